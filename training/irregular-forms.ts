// The irregular forms of English, which a few hundred thousand words of text do not all show. The lists are model-written.
import type { LemmatizedToken } from "../src/stem/index.ts";

/** Base, past tense and past participle. Where there are two forms, the last is both. */
const VERBS = `arise arose arisen, awake awoke awoken, bear bore borne, beat beat beaten, become became become,
  befall befell befallen, beget begot begotten, begin began begun, behold beheld, bend bent, beseech besought, beset beset,
  bet bet, bid bade bidden, bind bound, bite bit bitten, bleed bled, blow blew blown, break broke broken, breed bred,
  bring brought, broadcast broadcast, build built, burn burnt, burst burst, buy bought, cast cast, catch caught,
  choose chose chosen, cling clung, come came come, cost cost, creep crept, cut cut, deal dealt, dig dug, dive dove dived,
  draw drew drawn, dream dreamt, drink drank drunk, drive drove driven, dwell dwelt, eat ate eaten, fall fell fallen,
  feed fed, feel felt, fight fought, find found, flee fled, fling flung, fly flew flown, forbid forbade forbidden,
  forecast forecast, foresee foresaw foreseen, foretell foretold, forget forgot forgotten, forgive forgave forgiven,
  forgo forwent forgone, forsake forsook forsaken, freeze froze frozen, get got gotten, give gave given, go went gone,
  grind ground, grow grew grown, hang hung, hear heard, hew hewed hewn, hide hid hidden, hit hit, hold held, hurt hurt,
  keep kept, kneel knelt, knit knit, know knew known, lay laid, lead led, lean leant, leap leapt, learn learnt, leave left,
  lend lent, let let, lie lay lain, light lit, lose lost, make made, mean meant, meet met, mislay mislaid, mislead misled,
  mistake mistook mistaken, misunderstand misunderstood, mow mowed mown, offset offset, outdo outdid outdone,
  outgrow outgrew outgrown, outrun outran outrun, overcome overcame overcome, overdo overdid overdone, overhear overheard,
  override overrode overridden, overrun overran overrun, oversee oversaw overseen, oversleep overslept,
  overtake overtook overtaken, overthrow overthrew overthrown, partake partook partaken, pay paid, plead pled,
  prove proved proven, put put, quit quit, read read, rebuild rebuilt, redo redid redone, remake remade, repay repaid,
  reset reset, resell resold, rethink rethought, rewind rewound, rewrite rewrote rewritten, rid rid, ride rode ridden,
  ring rang rung, rise rose risen, run ran run, saw sawed sawn, say said, see saw seen, seek sought, sell sold, send sent,
  set set, sew sewed sewn, shake shook shaken, shear sheared shorn, shed shed, shine shone, shoot shot, show showed shown,
  shrink shrank shrunk, shut shut, sing sang sung, sink sank sunk, sit sat, slay slew slain, sleep slept, slide slid,
  sling slung, slink slunk, slit slit, smell smelt, smite smote smitten, sneak snuck, sow sowed sown, speak spoke spoken,
  speed sped, spell spelt, spend spent, spill spilt, spin spun, spit spat, split split, spoil spoilt, spread spread,
  spring sprang sprung, stand stood, steal stole stolen, stick stuck, sting stung, stink stank stunk, strew strewed strewn,
  stride strode stridden, strike struck stricken, string strung, strive strove striven, swear swore sworn, sweep swept,
  swell swelled swollen, swim swam swum, swing swung, take took taken, teach taught, tear tore torn, tell told,
  think thought, throw threw thrown, thrust thrust, tread trod trodden, undergo underwent undergone, understand understood,
  undertake undertook undertaken, underwrite underwrote underwritten, undo undid undone, unwind unwound, uphold upheld,
  upset upset, wake woke woken, wear wore worn, weave wove woven, wed wed, weep wept, win won, wind wound,
  withdraw withdrew withdrawn, withhold withheld, withstand withstood, wring wrung, write wrote written`;

/** Singular and plural. One form alone is both. */
const NOUNS = `child children, foot feet, goose geese, louse lice, man men, mouse mice, ox oxen, tooth teeth, woman women,
  calf calves, dwarf dwarves, elf elves, half halves, hoof hooves, knife knives, leaf leaves, life lives, loaf loaves,
  scarf scarves, self selves, sheaf sheaves, shelf shelves, thief thieves, wharf wharves, wife wives, wolf wolves,
  alga algae, antenna antennae, formula formulae, larva larvae, nebula nebulae, vertebra vertebrae, alumnus alumni,
  cactus cacti, focus foci, fungus fungi, locus loci, nucleus nuclei, octopus octopi, radius radii, stimulus stimuli,
  syllabus syllabi, corpus corpora, genus genera, addendum addenda, bacterium bacteria, curriculum curricula,
  erratum errata, maximum maxima, memorandum memoranda, millennium millennia, minimum minima, ovum ova, quantum quanta,
  spectrum spectra, stratum strata, symposium symposia, automaton automata, criterion criteria, phenomenon phenomena,
  lemma lemmata, schema schemata, stigma stigmata, appendix appendices, index indices, matrix matrices, vertex vertices,
  vortex vortices, analysis analyses, axis axes, crisis crises, diagnosis diagnoses, ellipsis ellipses,
  emphasis emphases, hypothesis hypotheses, oasis oases, parenthesis parentheses, synopsis synopses, synthesis syntheses,
  thesis theses, cherub cherubim, plateau plateaux, tableau tableaux, quiz quizzes, bus buses, gas gases, lens lenses,
  bonus bonuses, campus campuses, census censuses, circus circuses, virus viruses, alias aliases, atlas atlases,
  bias biases, canvas canvases, echo echoes, embargo embargoes, hero heroes, mosquito mosquitoes, potato potatoes,
  tomato tomatoes, torpedo torpedoes, veto vetoes, volcano volcanoes, canoe canoes, oboe oboes, toe toes,
  brownie brownies, calorie calories, cookie cookies, pie pies, rookie rookies, selfie selfies, zombie zombies,
  ache aches, cache caches, niche niches, quiche quiches, moustache moustaches,
  aircraft, bison, deer, fish, moose, offspring, salmon, series, sheep, species, swine, trout`;

/** Positive, comparative and superlative. */
const ADJECTIVES = `good better best, bad worse worst, far farther farthest, far further furthest,
  old older oldest, old elder eldest`;

function tagged(list: string, tags: readonly string[]): LemmatizedToken[] {
  return list.split(",").flatMap((item) => {
    const forms = item.trim().split(/\s+/);
    return tags.map((tag, i): LemmatizedToken => [forms[i] ?? forms.at(-1)!, tag, forms[0]!]);
  });
}

/** Each form with its Penn tag and its lemma. */
export function irregularForms(): LemmatizedToken[] {
  return [
    ...tagged(VERBS, ["VB", "VBD", "VBN"]),
    ...tagged(NOUNS, ["NN", "NNS"]),
    ...tagged(ADJECTIVES, ["JJ", "JJR", "JJS"]),
  ];
}
