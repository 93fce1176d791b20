import { checkString, ignoreIndex } from "../core/arguments.ts";
import { SyntagmaError, show, within } from "../core/errors.ts";
import { ChunkScore, type ChunkScoreOptions } from "./score.ts";

/**
 * Scores the input of `conlleval`: a row a token, with the word first and the gold and the guessed chunk tag last, and
 * an empty row or the word `-X-` between sentences. `formatConllEval()` then gives that scorer's report.
 */
export function conllEval(text: string, options: ChunkScoreOptions = {}): ChunkScore {
  const score = new ChunkScore(ignoreIndex(options));
  let rows: string[][] = [];
  [...checkString("text", text).split(/\r\n|[\r\n]/), ""].forEach((line, index) => {
    const cells = line.trim().split(/[ \t]+/);
    if (cells[0] !== "" && cells[0] !== "-X-") {
      if (cells.length < 3) {
        const reason = `The row ${show(line)} is too short. Give the word, the gold tag and the guessed tag.`;
        throw new SyntagmaError("BAD_CHUNK_TAG", reason, { value: line, line: index + 1 });
      }
      rows.push(cells);
    } else if (rows.length > 0) {
      const column = (at: number) => rows.map((row) => row.at(at)!);
      within({ line: index + 1 - rows.length }, () => score.scoreTags(column(-2), column(-1), { tokens: column(0) }));
      rows = [];
    }
  });
  return score;
}
