/** The style sheet of `htmlSentence`, with the colours and fonts of the reports as custom properties, light and dark. */
export const HTML_STYLES: string = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f7f5f0, #16181c);
  --card: light-dark(#fffefc, #1e2126);
  --ink: light-dark(#23262b, #e6e3dc);
  --muted: light-dark(#656a73, #9da2ab);
  --line: light-dark(#e3dfd5, #33373f);
  --accent: light-dark(#1d6672, #79c3cf);
  --right: light-dark(#2c7050, #7fc8a0);
  --missed: light-dark(#8f5c00, #e6b45c);
  --wrong: light-dark(#b23a30, #f09188);
  --serif: "Charis SIL", Charter, "Iowan Old Style", "Sitka Text", Georgia, serif;
  --sans: Inter, system-ui, -apple-system, "Segoe UI", sans-serif;
  --mono: "JetBrains Mono", ui-monospace, Menlo, Consolas, monospace;
}
.sentence { margin: 0; font: 1.125rem/2.1 var(--serif); overflow-wrap: anywhere; }
.sentence mark {
  --tone: light-dark(oklch(0.46 0.11 var(--hue)), oklch(0.8 0.1 var(--hue)));
  padding: 0.14em 0.32em; border-radius: 0.3em; color: inherit;
  background: color-mix(in srgb, var(--tone) 13%, transparent);
}
.sentence mark:has(mark) { padding-block: 0.26em; background: none; box-shadow: 0 2px 0 var(--tone); border-radius: 0; }
.sentence mark:has(mark mark) { padding-block: 0.44em; }
.sentence small { font: 600 0.6em/1 var(--sans); letter-spacing: 0.04em; user-select: none; white-space: nowrap; }
.sentence mark > small { margin-inline-start: 0.5em; color: var(--tone); vertical-align: 0.15em; }
.sentence.tagged { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em 0.45em; line-height: 1.3; }
.tagged .token { display: inline-flex; flex-direction: column; align-items: center; gap: 0.2em; }
.tagged .token small { color: var(--muted); font-weight: 500; min-height: 1em; }
.sentence.tagged mark { display: inline-flex; flex-wrap: wrap; align-items: center; gap: 0.4em; padding: 0.32em 0.45em; }
.sentence.tagged mark:has(mark) { padding-block: 0.2em; border-radius: 0.45em; box-shadow: inset 0 0 0 1px var(--tone); }
.sentence.tagged mark > small { margin: 0; align-self: start; padding-top: 0.3em; }
.sentence mark.right { --tone: var(--muted); }
.sentence mark.missed { --tone: var(--missed); outline: 1.5px dashed var(--tone); outline-offset: -1px; }
.sentence mark.wrong { --tone: var(--wrong); outline: 1.5px solid var(--tone); outline-offset: -1px; }
.versus { display: grid; grid-template-columns: auto minmax(0, 1fr); align-items: baseline; gap: 0.5rem 0.9rem; margin: 0; }
.versus dt { font: 500 0.75rem var(--sans); color: var(--muted); }
.versus dd { margin: 0; }
`;

/** What a whole page adds to that. */
export const PAGE_STYLES = `
* { box-sizing: border-box; }
body { max-width: 68rem; margin: 0 auto; padding: clamp(1rem, 4vw, 3rem); background: var(--page); color: var(--ink); font: 0.9375rem/1.5 var(--sans); }
h1, h2, h3 { margin: 0; font-family: var(--serif); font-weight: 600; line-height: 1.25; overflow-wrap: anywhere; }
h1 { font-size: 1.9rem; }
h2 { font-size: 1.3rem; }
h3 { font-size: 1.1rem; }
header p, .hint { margin: 0.3rem 0 0; color: var(--muted); overflow-wrap: anywhere; }
.hint { margin-bottom: 0.9rem; font-size: 0.85rem; }
section, article { margin-top: 1.25rem; padding: clamp(0.9rem, 3vw, 1.5rem); border: 1px solid var(--line); border-radius: 0.7rem; background: var(--card); }
article { display: grid; gap: 0.7rem; }
article:empty::before { content: "There is no text."; color: var(--muted); }
.system { margin-top: 2.75rem; }
.system > summary { font: 600 1.5rem var(--serif); overflow-wrap: anywhere; }
summary { cursor: pointer; }
section summary { margin-top: 0.9rem; color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
button { padding: 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
code { font: 0.85em var(--mono); }
.note { margin: 1rem 0 0; padding: 0.5rem 0.9rem; border-left: 3px solid var(--missed); background: var(--card); overflow-wrap: anywhere; }
.verdict { margin: 0; font: 1.25rem/1.4 var(--serif); }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr)); gap: 1.2rem 1rem; margin: 0; }
.figures dt, .figures small { display: block; color: var(--muted); font: 0.8rem/1.4 var(--sans); overflow-wrap: anywhere; }
.figures dd { margin: 0; font: 600 1.8rem/1.35 var(--serif); }
.figures > :first-child dd { color: var(--accent); }
.verdict ~ .figures dd { color: inherit; }
.settings { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0.3rem 1.5rem; margin: 0.8rem 0 0; }
.settings dt { color: var(--muted); }
.settings dd { margin: 0; overflow-wrap: anywhere; }
.scroll { overflow: auto; }
.scroll:has(.sortable) { max-height: 31rem; background: linear-gradient(var(--card) 0 0) bottom / 100% 1.5rem no-repeat local, linear-gradient(transparent, var(--line)) bottom / 100% 1.5rem no-repeat; }
.sortable { width: 100%; border-spacing: 0; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
.sortable :is(th, td) { padding: 0.35rem 0.6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
.sortable .text { text-align: left; }
.sortable td.text:first-child { font-weight: 600; }
.sortable small { margin-left: 0.6rem; color: var(--muted); font-weight: 400; }
.sortable th { position: sticky; top: 0; background: var(--card); color: var(--muted); font-weight: 500; }
.sortable th button::after { content: " ↕"; opacity: 0.4; }
.sortable [aria-sort] { color: var(--ink); }
.sortable [aria-sort="ascending"] button::after { content: " ↑"; opacity: 1; }
.sortable [aria-sort="descending"] button::after { content: " ↓"; opacity: 1; }
.bar { display: inline-block; width: 4rem; height: 0.35rem; margin-left: 0.6rem; border-radius: 1rem; vertical-align: 0.1em; background: linear-gradient(90deg, var(--accent) var(--share), var(--line) 0); }
.gain { color: var(--right); }
.loss { color: var(--wrong); }
.heat { --cell: 2.7rem; margin: 0 auto; border-spacing: 1px; font-size: 0.8rem; font-variant-numeric: tabular-nums; }
.heat.dense { --cell: 1.25rem; font-size: 0.625rem; }
.heat th { color: var(--muted); font-weight: 500; white-space: nowrap; }
.heat thead th { padding: 0 0 0.4rem; vertical-align: bottom; }
.heat.dense thead span { writing-mode: vertical-rl; rotate: 180deg; }
.heat tbody th { position: sticky; left: 0; padding: 0 0.5rem 0 0; background: var(--card); text-align: right; }
.heat tr:hover th { color: var(--ink); }
.heat td { min-width: var(--cell); height: min(var(--cell), 2rem); padding: 0; border-radius: 2px; background: color-mix(in srgb, var(--line) 28%, transparent); }
.heat thead td { position: sticky; left: 0; z-index: 1; background: var(--card); }
.heat button { --tone: var(--wrong); display: block; width: 100%; height: min(var(--cell), 2rem); border-radius: 2px; background: color-mix(in srgb, var(--tone) var(--heat), var(--card)); }
.heat button.right { --tone: var(--accent); }
.heat button.hot { color: var(--card); }
.heat button:hover { outline: 2px solid var(--ink); }
[popover] { width: min(34rem, 100vw - 1.5rem); max-height: min(30rem, 80vh); padding: 1rem 1.2rem; border: 1px solid var(--line); border-radius: 0.7rem; background: var(--card); color: inherit; box-shadow: 0 0.6rem 2rem #0004; }
.examples { margin: 0.3rem 0 0; padding: 0; list-style: none; }
.examples .sentence { padding: 0.2rem 0; font-size: 1rem; line-height: 1.7; }
[popover] li + li { border-top: 1px solid var(--line); }
.mistakes { margin: 0; padding: 0; list-style: none; }
.mistakes > li { padding: 0.7rem 0; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.mistakes b + small, h3 small { margin-left: 0.5rem; color: var(--muted); font: 0.8rem var(--sans); }
.curve { display: block; width: 100%; min-width: 34rem; font-size: 11px; fill: var(--muted); }
.curve line { stroke: var(--line); }
.curve polyline { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; }
.curve .test { color: var(--accent); }
.curve .train { color: var(--missed); stroke-dasharray: 5 3; }
.curve g text { fill: currentColor; font-weight: 600; }
.curve rect { fill: transparent; }
.curve rect:hover { fill: color-mix(in srgb, var(--accent) 20%, transparent); }
@media (width < 40rem) {
  .bar, .sortable small { display: none; }
  .sortable { font-size: 0.75rem; }
  .sortable :is(th, td) { padding-inline: 0.25rem; }
  .sortable th:not([aria-sort]) button::after { content: none; }
}
@media print { .scroll:has(.sortable) { max-height: none; } }
`;
