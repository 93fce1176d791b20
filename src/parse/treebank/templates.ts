// The features of Zhu et al. (2013), with those of a span's edges and length from Hall et al. (2014).

const list = (text: string): string[] => text.trim().split(/\s*[,\n]\s*/);

/** What decides between shifting and the reductions. */
export const JOIN_TEMPLATES: readonly string[] = list(`
  s0.c s0.t, s0.c s0.w, s1.c s1.t, s1.c s1.w, s2.c s2.w, q0.w q0.t, q1.w q1.t, s0.c s0.suffix s0.t, s1.c s1.suffix s1.t
  s0.c s1.c, s0.stem s1.stem, s0.w s1.c s0.c, s0.c s1.w s1.c, s0.c s0.t s1.c s1.t, s0.c s0.t s1.stem, s0.w s1.t s1.c
  s0.stem q0.w, s0.w s0.c q0.t, s0.c q0.w, s0.c s0.t q0.t, q0.w q1.w, q0.w q1.t s0.c, q0.t q1.w, q0.t q0.suffix s0.c
  s1.stem q0.w, s1.w q0.t s0.c, s1.c q0.w s0.c
  s0.c s1.c s2.c, s0.w s1.c s2.c, s0.c s1.w s2.c, s0.c s1.c s2.w, s0.c s1.c s2.c s3.c, s0.t s1.t s2.t
  s0.c s1.c q0.t, s0.w s1.c q0.t, s0.c s1.c s2.c q0.t, s0.c s1.c q0.t q1.t, s0.c q0.t q1.t q2.t, q0.t q1.t q2.t q3.t
  s0.c s0.rule, s1.c s1.rule s0.c, s0.c s0.rule s1.c, s0.c s0.rule q0.t
  s0.c s0.first.w s1.c, s0.c s0.first.t s1.c s1.last.t, s0.c s0.last.w q0.t, s0.c s1.c s1.first.w
  s0.c s1.c s1.last.w, s0.c s1.c s1.before.w
  s0.c s0.first.t s0.last.t q0.t, s1.c s1.first.t s0.last.t q0.t, s1.before.t s1.first.t s0.c s1.c
  s0.c s0.length s1.c, s0.c s1.c s1.length, s0.c s0.marks s1.marks q0.t, s0.c s1.c distance
  s0.w s0.other.w s1.stem, s0.w s0.other.w s1.c, s0.c s1.c s1.right.c s0.right.c, s1.other.w s0.w s1.c
  s2.stem s0.w s1.t, s2.c s2.t s1.w s0.t, s0.c s0.left.c s0.other.t s1.c, s1.c s1.rule s0.w
  s0.c s0.t s1.c s1.rule, s0.c s1.c s1.t q0.t, s0.c s1.c s2.c s2.t, s0.c s0.rule s1.c s1.rule, s0.c s1.c s2.c s3.w
  s0.c s1.c s1.first.w q0.w, s0.c s1.c s1.first.t s1.before.t s0.first.t
  s0.c q0.t next.verb, s0.c s1.c next.verb, s0.c q0.t next.mark, s0.c q0.w next.link, s0.c s1.c q0.t next.link
`);

/** What decides on the chain above an item. */
export const WRAP_TEMPLATES: readonly string[] = list(`
  s0.c s0.t, s0.c s0.w, s0.c s0.suffix s0.t, s0.c s0.rule, s0.c s0.first.w, s0.c s0.length s1.c
  s0.c s1.c, s0.c s1.w, s0.w s1.c s0.c, s0.w s1.stem, s0.c s0.t s1.c s1.t, s0.c s1.c s2.c, s0.t s1.stem s0.c
  s0.c s1.c s1.rule, s0.c s0.before.w, s0.c s0.before.t q0.t, s0.c q0.w, s0.w q0.t s0.c, s0.w q0.w, s0.c q0.t q1.t
  s0.c s1.c q0.t, s0.c q0.t q1.w, s0.c s0.t s1.c s2.stem, s0.c q0.t q1.t q2.t, s0.c s1.c next.verb
`);
