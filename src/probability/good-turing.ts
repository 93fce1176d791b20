// Gale and Sampson, "Good-Turing frequency estimation without tears" (1995).

/** All the samples that share a count. */
interface CountClass {
  readonly count: number;
  readonly samples: number;
}

/** Two estimates differ at the 5% level if they are this many standard deviations apart. */
const SIGNIFICANT = 1.96;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The slope of the line of best fit, on log scales, through the classes' sizes, each spread over the gap around it. */
function slopeOf(classes: readonly CountClass[]): number {
  const xs = classes.map(({ count }) => Math.log(count));
  const ys = classes.map(({ count, samples }, i) => {
    const below = classes[i - 1]?.count ?? 0;
    const above = classes[i + 1]?.count ?? 2 * count - below;
    return Math.log((2 * samples) / (above - below));
  });
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const variance = mean(xs.map((x) => (x - meanX) ** 2));
  return variance === 0 ? 0 : mean(xs.map((x, i) => (x - meanX) * (ys[i]! - meanY))) / variance;
}

/**
 * The adjusted count of each class, given how many samples have each count. Turing's own estimate serves for the low
 * counts, while it differs significantly from the one read off the fitted line; the line serves from there on.
 */
export function goodTuringCounts(samplesByCount: ReadonlyMap<number, number>): (CountClass & { adjusted: number })[] {
  const classes = Array.from(samplesByCount, ([count, samples]) => ({ count, samples }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => a.count - b.count);
  const slope = slopeOf(classes);
  let usesLine = false;
  return classes.map(({ count, samples }) => {
    const fitted = (count + 1) * (1 + 1 / count) ** slope;
    const ratio = (samplesByCount.get(count + 1) ?? 0) / samples;
    const turing = (count + 1) * ratio;
    const deviation = (count + 1) * Math.sqrt((ratio / samples) * (1 + ratio));
    usesLine ||= ratio === 0 || Math.abs(turing - fitted) <= SIGNIFICANT * deviation;
    return { count, samples, adjusted: usesLine ? fitted : turing };
  });
}
