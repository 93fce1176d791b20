/** The taggers that the playground trains. The page lists them without loading their code. */
export const ALGORITHM_NAMES = {
  unigram: "Unigram",
  bigram: "Bigram",
  trigram: "Trigram",
  hmm: "Hidden Markov model",
  brill: "Brill",
  perceptron: "Perceptron",
} as const;

export type Algorithm = keyof typeof ALGORITHM_NAMES;
