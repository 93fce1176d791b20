// Files into the page and out of it. None leaves the browser.

import { h } from "./dom.ts";

/** Hands `content` to the browser as a download. */
export function saveFile(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function fileInput(label: string, open: (file: File) => void): HTMLElement {
  const input = h("input", { type: "file", className: "unseen", ariaLabel: label });
  input.onchange = () => {
    const [file] = input.files ?? [];
    // Choosing the same file again, after it has been changed, must count as a change.
    input.value = "";
    if (file) open(file);
  };
  return input;
}

/** A button that asks for a file. */
export function filePicker(label: string, open: (file: File) => void): HTMLElement {
  return h("label", { className: "button quiet" }, fileInput(label, open), label);
}

/** Lets a file be dropped on `element`. Of several such elements, the innermost gets it. */
export function acceptDrops(element: HTMLElement, open: (file: File) => void): HTMLElement {
  const hover = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    element.classList.toggle("dropping", event.type === "dragover");
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) open(file);
  };
  return Object.assign(element, { ondragover: hover, ondragleave: hover, ondrop: hover });
}

/** A place to drop a file or to ask for one, which says what it holds. */
export function dropZone(label: string, holds: HTMLElement, open: (file: File) => void): HTMLElement {
  const invitation = h("span", {}, h("b", {}, label), "Drop a file here, or ", h("u", {}, "choose one"), ".");
  return acceptDrops(h("label", { className: "drop" }, fileInput(label, open), invitation, holds), open);
}
