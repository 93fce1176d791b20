import type { ModelKind } from "../core/model.ts";
import { UposConverter } from "../english/upos.ts";
import { PerceptronTagger } from "../tag/perceptron.ts";
import { PunktSentenceTokenizer } from "../tokenize/punkt/tokenizer.ts";

/** Every class that a model file can hold. */
export const MODEL_KINDS: readonly ModelKind[] = [PerceptronTagger, UposConverter, PunktSentenceTokenizer];
