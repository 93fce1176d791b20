import type { Layers } from "../../english/layers.ts";
import { formatSentence } from "../../formats/write.ts";
import { onOneLine, placeIn } from "../../sentence/offsets.ts";
import type { Annotator, InputSentence } from "./annotator.ts";

/** The formats in which the layers of a sentence can be written. */
export type LayerFormat = "tokens" | "tagged" | "chunked" | "conll" | "conllu" | "penn" | "jsonl";

/** An annotator that writes each sentence with the layers that `layersOf` finds in it. */
export function layerWriter(format: LayerFormat, layersOf: (sentence: InputSentence) => Layers): Annotator {
  let count = 0;
  return {
    render(sentence) {
      const { conllu } = sentence;
      const source = format === "conllu" && (conllu ? { conllu } : { id: "" });
      const options = { columns: "all", dialect: "annotated", tagColumn: "xpos", exactSpacing: false } as const;
      return formatSentence({ ...placeIn(sentence), ...source, ...layersOf(sentence) }, format, options);
    },
    ...(format === "conllu" && {
      finish: (text) => text.replace(/^# sent_id =$/gm, (comment) => `${comment} ${++count}`),
    }),
  };
}

/** A sentence as it was written, with one space for each run of white space. */
export function textOnOneLine({ text, starts, ends }: InputSentence): string {
  return onOneLine(text.slice(starts[0], ends[ends.length - 1]));
}
