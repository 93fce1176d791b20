import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { button, notice } from "./controls.ts";
import { box, fill, h } from "./dom.ts";
import type { Problem, Stretch } from "./jobs/job.ts";

/** A notation's tokens. Each is coloured by the name of the group that matches it. */
export const CHUNK_TOKENS = /(?<word><[^<>]*>)|(?<comment>#.*)|(?<symbol>^\s*[^\s:<{}#]+:)|(?<operator>[{}])/g;
export const GRAMMAR_TOKENS =
  /(?<word>'[^']*'|"[^"]*")|(?<comment>#.*)|(?<formula><(?:<->|->|[^<>])*>|\[[\d.e-]+\])|(?<variable>\?\w+)|(?<operator>->|\||%\s*\w+)|(?<symbol>^\s*[^\s[]+)/g;

const LISTED_PROBLEMS = 8;

/** Marks a change that the page made, not the user. */
const byPage = Annotation.define<true>();

function colouring(tokens: RegExp): Extension {
  const decorator = new MatchDecorator({
    regexp: tokens,
    decoration: ({ groups = {} }) =>
      Decoration.mark({ class: `code-${Object.keys(groups).find((name) => groups[name])}` }),
  });
  return ViewPlugin.define(
    (view) => ({
      marks: decorator.createDeco(view),
      update(update) {
        this.marks = decorator.updateDeco(update, this.marks);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}

/** An editor of grammars, which marks their problems in place and lists them beneath. Tab leaves it, as it does any field. */
export class Editor {
  readonly element: HTMLElement;
  readonly #view: EditorView;
  readonly #problems = h("div", { className: "problems", ariaLive: "polite" });
  readonly #spotlight = new Compartment();

  constructor(name: string, text: string, tokens: RegExp, onEdit: () => void) {
    this.#view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        colouring(tokens),
        this.#spotlight.of([]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": name }),
        // A dropped file is opened by the view, whatever its encoding, and not pasted in.
        EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.types.includes("Files") }),
        EditorState.transactionExtender.of(({ docChanged }) =>
          docChanged ? { effects: this.#spotlight.reconfigure([]) } : null,
        ),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((change) => change.docChanged && !change.annotation(byPage))) onEdit();
        }),
      ],
    });
    this.element = box("editor", this.#view.dom, this.#problems);
  }

  get value(): string {
    return this.#view.state.doc.toString();
  }

  /** The user can undo this, and so get back a grammar that an example or a link replaced. */
  set value(text: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    if (text !== this.value) this.#view.dispatch({ changes, annotations: byPage.of(true) });
  }

  showProblems(problems: readonly Problem[]): void {
    const { state } = this.#view;
    const diagnostics = problems.map(({ start, end, severity, message }) => {
      return { from: Math.min(start, state.doc.length), to: Math.min(end, state.doc.length), severity, message };
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
    const listed = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, LISTED_PROBLEMS);
    const items = listed.map(({ from, severity, message }) => {
      const place = button(`Line ${state.doc.lineAt(from).number}`, () => this.#goTo(from), "quiet");
      return notice(severity, place, " ", message);
    });
    const rest = problems.length - listed.length;
    fill(this.#problems, items, rest > 0 && notice("warning", `${rest} more are marked in the text.`));
  }

  /** Lights up one stretch until the text changes; without one, none. */
  spotlight(stretch?: Stretch): void {
    const marks = stretch ? [Decoration.mark({ class: "code-spotlight" }).range(stretch.start, stretch.end)] : [];
    this.#view.dispatch({ effects: this.#spotlight.reconfigure(EditorView.decorations.of(Decoration.set(marks))) });
  }

  #goTo(offset: number): void {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) }, scrollIntoView: true });
    this.#view.focus();
  }
}
