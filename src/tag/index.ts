export { Tagger } from "./tagger.ts";
export { type TaggerLike, untag } from "./tagging.ts";
