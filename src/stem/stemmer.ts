/** Cuts words down to stems, which related words share. A stem need not be a word. */
export interface Stemmer {
  stem(word: string): string;
}
