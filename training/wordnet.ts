// Reads the database files of WordNet 3.0, whose formats are described in its manual page wndb(5).
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = process.env.WNSEARCHDIR ?? "/usr/share/wordnet";

export const PARTS_OF_SPEECH = ["noun", "verb", "adj", "adv"] as const;
export type PartOfSpeech = (typeof PARTS_OF_SPEECH)[number];

/** The words that share one sense. */
export interface Synset {
  /** With their own capitals, and spaces between the parts of a phrase. */
  readonly words: readonly string[];
  /** The lexicographer file, a broad class of meaning such as "noun.person" or "verb.motion". */
  readonly file: string;
  /** Whether it is one individual, as Hudson Bay is. Most organisations are not marked so, though they have capitals. */
  readonly isInstance: boolean;
  readonly definition: string;
  /** Sentences and mere phrases, most of them without a first capital or a full stop. */
  readonly examples: readonly string[];
}

/** The lexicographer files, in the order of their numbers. */
const FILES = `adj.all adj.pert adv.all noun.Tops noun.act noun.animal noun.artifact noun.attribute noun.body
  noun.cognition noun.communication noun.event noun.feeling noun.food noun.group noun.location noun.motive noun.object
  noun.person noun.phenomenon noun.plant noun.possession noun.process noun.quantity noun.relation noun.shape noun.state
  noun.substance noun.time verb.body verb.change verb.cognition verb.communication verb.competition verb.consumption
  verb.contact verb.creation verb.emotion verb.motion verb.perception verb.possession verb.social verb.stative
  verb.weather adj.ppl`.split(/\s+/);

/** By the digit that follows the "%" of a sense key. */
const SENSE_TYPES: Record<string, PartOfSpeech> = { 1: "noun", 2: "verb", 3: "adj", 4: "adv", 5: "adj" };

/** The lines of a file, without those of the licence, which are indented. */
function linesOf(name: string): string[] {
  const path = join(FOLDER, name);
  if (!existsSync(path))
    throw new Error(`${path} is missing. Install Debian's wordnet-base, or set WNSEARCHDIR to WordNet's dict folder.`);
  return readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => /^\S/.test(line));
}

const spaced = (word: string): string => word.replaceAll("_", " ");

/** Every base form, in lower case, with how often its senses were met in WordNet's sense-tagged texts: mostly never. */
export function baseForms(part: PartOfSpeech): Map<string, number> {
  const counts = new Map(linesOf(`index.${part}`).map((line) => [spaced(line.slice(0, line.indexOf(" "))), 0]));
  for (const line of linesOf("cntlist.rev")) {
    const [key, , count] = line.split(" ");
    const [word, sense] = spaced(key!).split("%") as [string, string];
    if (SENSE_TYPES[sense[0]!] === part && counts.has(word)) counts.set(word, counts.get(word)! + Number(count));
  }
  return counts;
}

/** The base forms of each inflected form that WordNet's suffix rules get wrong, such as "axes" and "panicked". */
export function exceptions(part: PartOfSpeech): Map<string, string[]> {
  const bases = new Map<string, string[]>();
  for (const line of linesOf(`${part}.exc`)) {
    const [form, ...rest] = line.trim().split(" ").map(spaced);
    bases.set(form!, [...(bases.get(form!) ?? []), ...rest]);
  }
  return bases;
}

export function synsets(part: PartOfSpeech): Synset[] {
  return linesOf(`data.${part}`).map((line) => {
    const [record, gloss] = line.split(" | ") as [string, string];
    const [, file, , wordCount, ...rest] = record.split(" ");
    // Each word is followed by a sense number, and an adjective may say where it stands, as in "galore(ip)".
    const words = Array.from({ length: Number.parseInt(wordCount!, 16) }, (_, i) =>
      rest[2 * i]!.replace(/\(\w+\)$/, ""),
    );
    return {
      words: words.map(spaced),
      file: FILES[Number(file)]!,
      isInstance: rest.includes("@i"),
      definition: gloss.split(/[;:]\s*"/)[0]!.trim(),
      examples: Array.from(gloss.matchAll(/[;:]\s*"([^"]+)"/g), ([, example]) => example!.trim()),
    };
  });
}

/** The examples of all synsets, each once. */
export function exampleSentences(): string[] {
  return [...new Set(PARTS_OF_SPEECH.flatMap(synsets).flatMap((synset) => synset.examples))];
}
