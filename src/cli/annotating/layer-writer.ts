import { formatSentence, type WritableFormat } from "../../formats/write.ts";
import type { CorpusSentence } from "../../sentence/sentence.ts";
import type { Annotator } from "./annotator.ts";

/** Writes each sentence with all the layers that it has. */
export function layerWriter(
  format: WritableFormat,
): Pick<Annotator, "finish"> & { render(sentence: CorpusSentence): string } {
  const options = { columns: "all", dialect: "annotated", tagColumn: "xpos", exactSpacing: false } as const;
  if (format !== "conllu") return { render: (sentence) => formatSentence(sentence, format, options) };
  // A thread cannot know how many sentences came before, so it leaves the number out.
  let count = 0;
  return {
    render: (sentence) => formatSentence(sentence.conllu ? sentence : { ...sentence, id: "" }, format, options),
    finish: (text) => text.replace(/^# sent_id =$/gm, (comment) => `${comment} ${++count}`),
  };
}
