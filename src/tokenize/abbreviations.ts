// The English words that decide whether a period ends a sentence. All are in lower case, without the final period.

import { checkList, checkString, invalidArgument } from "../core/arguments.ts";

/** Leads on to what follows, so that its period ends no sentence: `Dr. Who`, `cf. The Tempest`. */
const LEADING =
  "mr mrs ms messrs mme mlle mx dr drs prof profs rev revd fr msgr hon pres gov govs sen sens reps amb atty supt insp " +
  "gen lt lieut col maj capt cmdr cdr adm sgt cpl pvt pfc brig mt mts vs v cf viz e.g i.e eg ie approx incl excl esp attn p.s p.p.s";

/** May stand anywhere, the end of a sentence too. */
const FREE =
  "etc al inc corp co cos ltd bros plc llc pty cie mfg assn assoc dept depts div govt univ inst intl natl jr sr esq " +
  "st ste ave blvd rd hwy ln bldg apt ft sq yd yds lb lbs oz pt qt tsp tbsp doz hr hrs mins yr yrs wk wks mos mph " +
  "jan feb apr jun jul aug sep sept oct nov dec tue tues thu thur thurs fri " +
  "ala ariz calif colo conn fla ga kan kans ky md mich minn mont neb nev okla tenn tex va vt wis wisc wyo ont que " +
  "ibid eds misc avg dist asst mgr acct appt pkg tel ext resp ph.d ed.d m.sc b.sc m.phil d.phil ll.b ll.m";

/** Also an ordinary word, so an abbreviation only when capitalised: `Springfield, Ill.` */
const CAPITALISED = "mar mon wed sat sun ill mass miss wash ore ark del ind la pa mo rep det ed";

/** Also an ordinary word, so an abbreviation only before a number: `No. 5`, `fig. 2`. */
const NUMBERING =
  "no nos fig figs vol vols p pp ch chap sec sect secs art para eq eqn eqs ref refs op ex est ca c min max ver rm tab";

/** Words that are capitalised only to open a sentence, and so show that an abbreviation before them ended one. */
const STARTERS =
  "the a an this that these those there here it its he she they we you i his her their our my your " +
  "but and or so yet however also then thus still instead meanwhile moreover nevertheless therefore indeed now today " +
  "if when while although though because since after before as once unless until " +
  "in on at for from with by to of under among during despite according without " +
  "what who why how where which is are was were do does did has have had can could would should " +
  "some many most all both each every no not one other others another such any neither nobody everyone " +
  "please thanks thank let yes just even only later last next perhaps maybe";

/** Verbs that report a quotation, as in `"Why?" Ann asked.` */
const REPORTING = "said says asked asks cried shouted replied exclaimed whispered yelled demanded wondered called";

/** Words after which a number is more likely to go on with the sentence than to number an item of a list. */
const BEFORE_NUMBERS =
  "at to of by in on and or is are was were be than about under over age aged page chapter section article number " +
  "figure table january february march april may june july august september october november december $ £ €";

export type AbbreviationKind = "leading" | "free" | "capitalised" | "numbering";

/** The word lists, indexed. */
export interface Lexicon {
  readonly abbreviations: ReadonlyMap<string, AbbreviationKind>;
  readonly starters: ReadonlySet<string>;
  readonly reporting: ReadonlySet<string>;
  readonly beforeNumbers: ReadonlySet<string>;
}

const entries = (words: string, kind: AbbreviationKind) => words.split(" ").map((word) => [word, kind] as const);

let lexicon: Lexicon | undefined;

/** The English lists, indexed on first use. */
export function englishLexicon(): Lexicon {
  lexicon ??= {
    abbreviations: new Map([
      ...entries(NUMBERING, "numbering"),
      ...entries(CAPITALISED, "capitalised"),
      ...entries(FREE, "free"),
      ...entries(LEADING, "leading"),
    ]),
    starters: new Set(STARTERS.split(" ")),
    reporting: new Set(REPORTING.split(" ")),
    beforeNumbers: new Set(BEFORE_NUMBERS.split(" ")),
  };
  return lexicon;
}

/** A user's own abbreviations, in the form that the lists have. */
export function abbreviationKeys(abbreviations: Iterable<string>): Set<string> {
  const keys = checkList("abbreviations", abbreviations).map((abbreviation) => {
    const key = checkString("An abbreviation", abbreviation).trim().toLowerCase().replace(/\.$/, "");
    if (key !== "" && !/\s/.test(key)) return key;
    throw invalidArgument("An abbreviation", 'one word, such as "approx."', abbreviation);
  });
  return new Set(keys);
}
