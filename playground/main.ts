// The frame of the page: its tabs, its address, and what survives a reload.

import { HTML_STYLES } from "syntagma/report";
import { button } from "./controls.ts";
import { box, h } from "./dom.ts";
import { applyDraft, encodeDraft, storeDraft, storedDraft } from "./drafts.ts";
import { acceptDrops } from "./files.ts";
import icon from "./icon.svg";
import { chunksView } from "./views/chunks.ts";
import { grammarView } from "./views/grammar.ts";
import { taggersView } from "./views/taggers.ts";
import { textView } from "./views/text.ts";
import type { CreateView, View } from "./views/view.ts";

/** Browsers refuse addresses that are not much longer. */
const LONGEST_LINK = 1_000_000;
const MESSAGE_MILLISECONDS = 5000;

/** A view with its place in the page. The view itself is made when it is first shown. */
class Tab {
  readonly id: string;
  readonly button: HTMLButtonElement;
  readonly panel: HTMLElement;
  readonly #create: CreateView;
  #view: View | undefined;

  constructor(id: string, title: string, create: CreateView) {
    this.id = id;
    this.#create = create;
    this.button = h("button", { role: "tab", id: `${id}-tab`, onclick: () => choose(this) }, title);
    this.panel = h("div", { role: "tabpanel", id: `${id}-panel`, ariaLabel: title });
    this.button.setAttribute("aria-controls", this.panel.id);
  }

  /** Shows the view, with the draft of a link in place of its own if one is given. */
  show(linked: string): void {
    if (this.#view !== undefined && linked === "") return;
    if (this.#view === undefined) {
      this.#view = this.#create(() => this.#edited());
      this.panel.append(this.#view.element);
      applyDraft(this.#view.fields, storedDraft(this.id));
    }
    applyDraft(this.#view.fields, linked);
    this.#view.refresh();
  }

  open(file: File): void {
    this.#view!.open(file);
  }

  draft(): string {
    return encodeDraft(this.#view!.fields);
  }

  /** Merely opening a link leaves the stored draft alone. With the first edit, the link's becomes the user's own. */
  #edited(): void {
    if (!storeDraft(this.id, this.draft()))
      say("This browser cannot keep so much, or keeps nothing. A reload will lose it.");
    if (location.hash.startsWith(`#${this.id}?`)) history.replaceState(null, "", `#${this.id}`);
    this.#view!.refresh();
  }
}

const TABS = [
  new Tab("text", "Text", textView),
  new Tab("chunks", "Chunk grammar", chunksView),
  new Tab("grammar", "Grammar and logic", grammarView),
  new Tab("taggers", "Taggers", taggersView),
];

const message = h("p", { className: "message", role: "status" });
let messageTimer: ReturnType<typeof setTimeout> | undefined;

function say(text: string): void {
  message.textContent = text;
  clearTimeout(messageTimer);
  messageTimer = setTimeout(() => message.replaceChildren(), MESSAGE_MILLISECONDS);
}

/** The address ends in `#view`, or for a shared link in `#view?draft`. A browser sends none of that to the server. */
function readAddress(): { tab: Tab; draft: string } {
  const [, id, draft = ""] = /^#?([^?]*)\??(.*)/.exec(location.hash)!;
  const tab = TABS.find((candidate) => candidate.id === id);
  return tab === undefined ? { tab: TABS[0]!, draft: "" } : { tab, draft };
}

function showAddressed(): void {
  const { tab, draft } = readAddress();
  for (const other of TABS) {
    other.button.ariaSelected = String(other === tab);
    other.button.tabIndex = other === tab ? 0 : -1;
    other.panel.hidden = other !== tab;
  }
  tab.show(draft);
}

function choose(tab: Tab): void {
  if (tab === readAddress().tab) return;
  history.pushState(null, "", `#${tab.id}`);
  showAddressed();
}

function moveAmongTabs(event: KeyboardEvent): void {
  const here = TABS.indexOf(readAddress().tab);
  const next = { ArrowLeft: here - 1, ArrowRight: (here + 1) % TABS.length, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  TABS.at(next)!.button.focus();
  choose(TABS.at(next)!);
}

async function share(): Promise<void> {
  const { tab } = readAddress();
  const draft = tab.draft();
  if (draft.length > LONGEST_LINK) return say("This is too long for a link.");
  history.replaceState(null, "", `#${tab.id}?${draft}`);
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied. It holds what you wrote in this view, but no corpus.");
  } catch {
    say("The link is in the address bar, for you to copy.");
  }
}

const brand = h("h1", {}, h("img", { src: icon, alt: "" }), "syntagma ", h("span", {}, "playground"));
const tabList = h(
  "div",
  { role: "tablist", ariaLabel: "Views", onkeydown: moveAmongTabs },
  TABS.map((tab) => tab.button),
);
document.head.prepend(h("style", {}, HTML_STYLES));
document.body.append(
  h("header", {}, box("masthead", brand, tabList, button("Share link", share))),
  h(
    "main",
    {},
    TABS.map((tab) => tab.panel),
  ),
  message,
);
acceptDrops(document.body, (file) => readAddress().tab.open(file));
addEventListener("hashchange", showAddressed);
showAddressed();
