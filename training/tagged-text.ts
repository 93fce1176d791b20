// The tagged sentences that the bundled tagger learns from, varied so that it copes with text as people write it.
import { classic, joinHyphens, type UdToken, udSentences } from "./dependencies.ts";
import type { PennToken } from "./harmonise.ts";
import { mascTrees } from "./masc.ts";

/** The spellings of a quote, by its tag and whether it is single: as typed, as in the Penn Treebank, and as typeset. */
const QUOTES = new Map([
  ["``", { double: ['"', "``", "“"], single: ["'", "`", "‘"] }],
  ["''", { double: ['"', "''", "”"], single: ["'", "'", "’"] }],
]);

const EMOTICON = /^[:;=]-?[()DP]$/;
const EMOJI = ["🙂", "👍", "❤️", "😂😂", "👩‍👩‍👧", "🇫🇷"];

/** The corpora have one style of quote each and no emoji, so sentence number `n` is given the `n`th style. */
function restyle<Token extends PennToken>(tokens: readonly Token[], n: number): Token[] {
  return tokens.map((token) => {
    const quotes = QUOTES.get(token.tag);
    if (quotes !== undefined)
      return { ...token, word: quotes[/^['`‘’]$/.test(token.word) ? "single" : "double"][n % 3]! };
    return EMOTICON.test(token.word) && n % 2 === 0 ? { ...token, word: EMOJI[(n / 2) % EMOJI.length]! } : token;
  });
}

/** A treebank's training part. One sentence in four keeps its hyphens split, for users who bring such tokens. */
export function udTraining(corpus: "ewt" | "gum"): UdToken[][] {
  return udSentences(corpus, "train").map((tokens, n) =>
    restyle(classic(n % 4 === 0 ? tokens : joinHyphens(tokens)), n),
  );
}

/** MASC's training part. One sentence in twelve loses its capitals, as much of the web has. */
function mascTraining(): PennToken[][] {
  return mascTrees("train").map((tree, n) => {
    const tokens = tree.pos().map(([word, tag]) => ({ word: n % 12 === 0 ? word.toLowerCase() : word, tag }));
    return restyle(tokens, n);
  });
}

/**
 * The sentences of each corpus, in the order of its documents. Web text is the hardest and counts double; the copies
 * stand side by side, so that any cut into folds keeps them together.
 */
export function taggedCorpora(): PennToken[][][] {
  return [mascTraining(), udTraining("gum"), udTraining("ewt").flatMap((tokens) => [tokens, tokens])];
}
