/** One figure of ours, beside the peers' figures for the same job in the same run. */
export interface Row {
  readonly measure: string;
  /** `%` is a score; a unit that ends in `/s` is a rate; any other (`s`, `ms`, `MB`) is a cost. */
  readonly unit: string;
  readonly ours: number;
  readonly peers?: Readonly<Record<string, number>>;
}

/** A file in `suites/` exports one of these as its default. */
export type Suite = () => Iterable<Row> | AsyncIterable<Row>;

const significant = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

function quantity(value: number, unit: string): string {
  return unit === "%" ? value.toFixed(2) : `${significant(value)} ${unit}`;
}

/** The row as a line of a Markdown table. Beside a peer's rate or cost stands how many times better ours is. */
export function formatRow({ measure, unit, ours, peers = {} }: Row): string {
  const others = Object.entries(peers).map(([name, theirs]) => {
    const ratio = unit.endsWith("/s") ? ours / theirs : theirs / ours;
    return `${name} ${quantity(theirs, unit)}${unit === "%" ? "" : ` (${significant(ratio)}×)`}`;
  });
  return `| ${measure} | ${quantity(ours, unit)} | ${others.join("; ")} |`;
}
