import { SyntagmaError, show } from "../../core/errors.ts";
import type { ModelFields, ModelReader } from "../../core/model.ts";

// Where a word has been seen, and in which case. The values are those of NLTK's files.
export const UPPER_AT_START = 2;
export const UPPER_INSIDE = 4;
export const UPPER_ELSEWHERE = 8;
export const LOWER_AT_START = 16;
export const LOWER_INSIDE = 32;
export const LOWER_ELSEWHERE = 64;
export const UPPER_ANYWHERE: number = UPPER_AT_START | UPPER_INSIDE | UPPER_ELSEWHERE;
export const LOWER_ANYWHERE: number = LOWER_AT_START | LOWER_INSIDE | LOWER_ELSEWHERE;

/** What Punkt knows of a language. Words are in lower case, and `##number##` stands for any number. */
export interface PunktParameters {
  /** Without their final period. */
  readonly abbreviations: ReadonlySet<string>;
  /** Pairs of words, with a space between them, that a period does not divide: `##number## juni`. */
  readonly collocations: ReadonlySet<string>;
  /** Words that often open a sentence. */
  readonly sentenceStarters: ReadonlySet<string>;
  /** For each word, the places in a sentence where it was seen in upper and in lower case, as NLTK's bit flags. */
  readonly orthography: ReadonlyMap<string, number>;
}

/** The text of each file in one language's folder of NLTK's `punkt_tab`. */
export interface NltkPunktFiles {
  readonly "abbrev_types.txt": string;
  readonly "collocations.tab": string;
  readonly "sent_starters.txt": string;
  readonly "ortho_context.tab": string;
}

/** `read` gives the text of each file, and what messages call it. */
export function readNltkParameters(
  read: (name: keyof NltkPunktFiles) => { file: string; text: string },
): PunktParameters {
  const rows = (name: keyof NltkPunktFiles, shape: RegExp, expected: string): string[][] => {
    const { file, text } = read(name);
    return text.split(/\r\n?|\n/).flatMap((row, index) => {
      if (row.trim() === "") return [];
      const cells = shape.exec(row.trim())?.slice(1);
      if (cells !== undefined) return [cells];
      const reason = `The line ${show(row)} should be ${expected}. Mend it, or download punkt_tab again.`;
      throw new SyntagmaError("MALFORMED_ROW", reason, { file, line: index + 1, value: row });
    });
  };
  const words = (file: keyof NltkPunktFiles) => new Set(rows(file, /^([^\t]+)$/, "one word").flat());
  const pairs = rows("collocations.tab", /^([^\t]+)\t([^\t]+)$/, "two words with a tab between them");
  const flags = rows(
    "ortho_context.tab",
    /^([^\t]+)\t(\d\d?|1[01]\d|12[0-7])$/,
    "a word, a tab and a number below 128",
  );
  return {
    abbreviations: words("abbrev_types.txt"),
    collocations: new Set(pairs.map((pair) => pair.join(" "))),
    sentenceStarters: words("sent_starters.txt"),
    orthography: new Map(flags.map(([word, bits]) => [word!, Number(bits)])),
  };
}

export function parametersToFields(parameters: PunktParameters): ModelFields {
  return {
    abbreviations: [...parameters.abbreviations],
    collocations: [...parameters.collocations],
    sentenceStarters: [...parameters.sentenceStarters],
    words: [...parameters.orthography.keys()],
    orthography: Uint8Array.from(parameters.orthography.values()),
  };
}

export function parametersFromFields(fields: ModelReader): PunktParameters {
  const words = fields.strings("words");
  const flags = fields.array("orthography", Uint8Array);
  fields.check(words.length === flags.length, "its words and their cases differ in number");
  return {
    abbreviations: new Set(fields.strings("abbreviations")),
    collocations: new Set(fields.strings("collocations")),
    sentenceStarters: new Set(fields.strings("sentenceStarters")),
    orthography: new Map(words.map((word, i) => [word, flags[i]!])),
  };
}
