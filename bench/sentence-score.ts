import { readFileSync } from "node:fs";

/** The `# text` lines of each paragraph of a CoNLL-U file. */
export function readParagraphs(path: string): string[][] {
  const paragraphs: string[][] = [[]];
  for (const line of readFileSync(path, "utf8").split("\n")) {
    if (/^# new(?:doc|par)\b/.test(line)) paragraphs.push([]);
    else if (line.startsWith("# text = ")) paragraphs.at(-1)!.push(line.slice("# text = ".length));
  }
  return paragraphs.filter((sentences) => sentences.length > 0);
}

/** Where each sentence lies among the characters that are not white space. */
function placesOf(sentences: readonly string[]): string[] {
  let end = 0;
  const lengths = sentences.map((sentence) => sentence.replace(/\s/g, "").length);
  return lengths
    .filter((length) => length > 0)
    .map((length) => {
      end += length;
      return `${end - length}-${end}`;
    });
}

/** The F1, as a percentage, of the sentences found in each paragraph. Only a sentence with both ends right counts. */
export function sentenceF1(gold: readonly string[][], found: readonly string[][]): number {
  let hits = 0;
  let total = 0;
  for (const [i, sentences] of gold.entries()) {
    const right = new Set(placesOf(sentences));
    const guessed = placesOf(found[i]!);
    hits += guessed.filter((place) => right.has(place)).length;
    total += right.size + guessed.length;
  }
  return (200 * hits) / total;
}
