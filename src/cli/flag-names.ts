// The library's messages name its options: `maxTrees` as it stands, and one that is a plain word as "the option sep".

/** The options that a flag of the same name sets. */
const SAME_NAME = `beamSize chunkColumn chunkTypes columns confidence depth encoding feature index lists loop max maxChartSize maxGrowth
  maxLength maxRules maxScopings maxSentence maxStates maxSteps maxTrees maxUnpackedBytes maxWords minAcc minScore
  retag sep skipLines tagColumn tagger tagset task useTags`;

/** The flag for each way in which a message names an option. */
export const FLAG_NAMES: ReadonlyMap<string, string> = new Map([
  ...SAME_NAME.split(/\s+/).map((name) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return [/[A-Z]/.test(name) ? name : `the option ${name}`, flag] as const;
  }),
  ["downloadDir", "--dir"],
  ["the option format", "--input"],
  ["the reader's tagset", "--source-tagset"],
]);

/** What is quoted, or is part of a path, is the user's own text. */
const MENTION = /"(?:[^"\\\n]|\\.)*"|the (?:option|reader's) \w+|(?<!\S)[a-z]+[A-Z]\w*(?![\w/\\]|\.\w)/g;

/** A message of the library's, as the command line says it. */
export function withFlagNames(message: string): string {
  return message.replace(MENTION, (mention) => FLAG_NAMES.get(mention) ?? mention);
}
