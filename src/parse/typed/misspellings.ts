import type { UnknownWord } from "../diagnosis.ts";
import type { Lattice } from "./lattice.ts";
import type { PhraseTable } from "./phrase-table.ts";
import type { Phrase } from "./vocabulary.ts";

/** Some tokens, and the words or entries that they are most like. */
interface Slip {
  readonly first: number;
  readonly end: number;
  /** The edits for each character. */
  readonly rate: number;
  readonly texts: string[];
}

/** The most tokens in a name that is looked for. */
const LONGEST_NAME = 8;
/** Nobody mistypes more characters than this as one name. */
const LONGEST_QUERY = 100;
const MOST_SUGGESTIONS = 3;
/** Each search reads a part of every list, so a long text in the wrong language gets few. */
const MOST_SEARCHES = 10;

/** The phrases nearest to any stretch that holds the token `suspect`. `tablesAt` gives those that can begin at a token. */
function nearest(
  { typed }: Lattice,
  suspect: number,
  floor: number,
  tablesAt: (first: number) => readonly PhraseTable<Phrase>[],
): Slip | undefined {
  let best: Slip | undefined;
  for (let first = suspect; first >= Math.max(floor, suspect + 1 - LONGEST_NAME); first--) {
    /** The end of each stretch, by the length of its key. */
    const ends = new Map<number, number>();
    let query = "";
    for (let token = first; token < Math.min(typed.length, first + LONGEST_NAME); token++) {
      const part = typed.keyPart(first, token);
      if (query.length + part.length > LONGEST_QUERY) break;
      query += part;
      if (token >= suspect) ends.set(query.length, token + 1);
    }
    for (const table of ends.size > 0 ? tablesAt(first) : []) {
      for (const { item, length, distance } of table.near(query, [...ends.keys()])) {
        const [end, rate] = [ends.get(length)!, distance / Math.max(length, item.key.length)];
        if (distance === 0) continue;
        if (best === undefined || rate < best.rate) best = { first, end, rate, texts: [] };
        const isAsGood = rate === best.rate && first === best.first && end === best.end;
        if (isAsGood && best.texts.length < MOST_SUGGESTIONS && !best.texts.includes(item.text))
          best.texts.push(item.text);
      }
    }
  }
  return best;
}

/**
 * The words that the grammar lacks, each with what it may be a slip for. A misspelt name counts as one, however many
 * words it has. `furthest` is the first token that cannot follow: an unknown one before it has passed for free text.
 */
export function findMisspellings(
  lattice: Lattice,
  furthest: number,
  tablesAt: (first: number) => readonly PhraseTable<Phrase>[],
): UnknownWord[] {
  const { typed, vocabulary } = lattice;
  const hasFreeText = vocabulary.open.some(({ kind }) => kind === "words");
  const known = lattice.known();
  const found: UnknownWord[] = [];
  for (let [token, floor, searches] = [0, 0, 0]; token < typed.length; token++) {
    if (known[token] && token !== furthest) continue;
    const near = searches++ < MOST_SEARCHES ? nearest(lattice, token, floor, tablesAt) : undefined;
    // A word that the grammar has is suspect only as a part of a longer name.
    const slip = near !== undefined && (!known[token] || near.end - near.first > 1) ? near : undefined;
    if (slip === undefined && (known[token] || (hasFreeText && token !== furthest))) continue;
    const { first = token, end = token + 1, texts = [] } = slip ?? {};
    const offsets = { start: typed.token(first).start, end: typed.token(end - 1).end };
    found.push({ word: typed.slice(offsets), index: first, suggestions: texts, ...offsets });
    [token, floor] = [end - 1, end];
  }
  return found;
}
