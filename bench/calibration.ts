/** A prediction: how sure the model was, from 0 to 1, and whether it was right. */
export type Verdict = readonly [confidence: number, isRight: boolean];

const BINS = 10;

/** The mean gap between confidence and accuracy over ten bins of equal width, each weighted by its size (Guo et al. 2017). */
export function expectedCalibrationError(verdicts: readonly Verdict[]): number {
  const gaps = new Array<number>(BINS).fill(0);
  for (const [confidence, isRight] of verdicts) {
    gaps[Math.min(BINS - 1, Math.floor(confidence * BINS))]! += confidence - Number(isRight);
  }
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / verdicts.length;
}
