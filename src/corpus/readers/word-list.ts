import { lineBlocks } from "../../formats/blocks.ts";
import { blocksOf, type Choice, CorpusReader, optionsOf } from "../reader.ts";
import type { CorpusView } from "../view.ts";

/** Reads lists with an entry on each line. */
export class WordListCorpusReader extends CorpusReader {
  /** The entries, without the blanks around them, and without those that begin with `ignoreLinesStartswith`. */
  words(...choice: Choice<{ readonly ignoreLinesStartswith?: string | undefined }>): CorpusView<string> {
    const mark = optionsOf(choice).ignoreLinesStartswith;
    return this.view(choice, (pieces) =>
      blocksOf(lineBlocks(pieces), ({ text }) => (mark && text.startsWith(mark) ? [] : [text.trim()])),
    );
  }
}
