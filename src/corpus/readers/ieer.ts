import { type IeerDocument, readIeerDocument } from "../../chunk/ieer-text.ts";
import type { ChunkTreeOptions } from "../../chunk/iob.ts";
import { within } from "../../core/errors.ts";
import { ieerBlocks, readIeer } from "../../formats/ieer.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import { blocksOf, type Choice, optionsOf } from "../reader.ts";
import type { CorpusView } from "../view.ts";
import { LayeredCorpusReader } from "./layered.ts";

/** Reads news stories with entities in IEER markup. It marks no sentences, so each headline and paragraph is one. */
export class IEERCorpusReader extends LayeredCorpusReader {
  /** The markup of each document. */
  docs(...choice: Choice): CorpusView<string> {
    return this.view(choice, (pieces) => blocksOf(ieerBlocks(pieces), ({ text }) => [text]));
  }

  /** The documents, with their headers, and their headlines and texts as trees. */
  parsedDocs(...choice: Choice<ChunkTreeOptions>): CorpusView<IeerDocument> {
    const options = { ...optionsOf(choice), rootLabel: optionsOf(choice).rootLabel ?? "DOCUMENT" };
    return this.view(choice, (pieces) =>
      blocksOf(ieerBlocks(pieces), (block) => [within(block, () => readIeerDocument(block.text, options))]),
    );
  }

  protected read(pieces: Iterable<string>): Iterable<CorpusSentence> {
    return readIeer(pieces);
  }
}
