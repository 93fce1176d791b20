/** What a report does in the browser: it sorts tables, sets examples beside their cell, and gives the heat map arrow keys. */
export const REPORT_SCRIPT = `
function sortBy(heading) {
  const body = heading.closest("table").tBodies[0];
  const isText = heading.classList.contains("text");
  const ascending = heading.ariaSort ? heading.ariaSort === "descending" : isText;
  const key = (row) => row.cells[heading.cellIndex].dataset.key;
  const order = isText ? (a, b) => key(a).localeCompare(key(b), "en") : (a, b) => key(a) - key(b);
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = ascending ? "ascending" : "descending";
  for (const row of [...body.rows].sort((a, b) => (ascending ? order(a, b) : order(b, a)))) body.append(row);
}

function placeExamples(button) {
  const examples = button.popoverTargetElement;
  const cell = button.getBoundingClientRect();
  const left = Math.max(8, Math.min(cell.left - 40, document.documentElement.clientWidth - examples.offsetWidth - 8));
  const above = cell.top - examples.offsetHeight - 6;
  const top = cell.bottom + examples.offsetHeight + 6 > innerHeight && above > 0 ? above : cell.bottom + 6;
  examples.style.cssText = "position:absolute;margin:0;inset:" + (top + scrollY) + "px auto auto " + (left + scrollX) + "px";
}

function moveInHeatMap(button, down, right) {
  const { rows } = button.closest("table");
  let [row, column] = [button.closest("tr").rowIndex, button.parentNode.cellIndex];
  for (let cell; (cell = rows[(row += down)]?.cells[(column += right)]); ) {
    const next = cell.querySelector("button");
    if (next === null) continue;
    [button.tabIndex, next.tabIndex] = [-1, 0];
    return next.focus();
  }
}

addEventListener("click", ({ target }) => {
  const heading = target.closest(".sortable th");
  if (heading) sortBy(heading);
  if (target.matches(".heat button")) requestAnimationFrame(() => placeExamples(target));
});

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
addEventListener("keydown", (event) => {
  if (!(event.key in ARROWS && event.target.matches(".heat button"))) return;
  event.preventDefault();
  moveInHeatMap(event.target, ...ARROWS[event.key]);
});
`;
