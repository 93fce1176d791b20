const CLASSES = {
  determiners: `a an the this that these those each every either neither some any no all both few many much more most
    less least several such other another own same`,
  pronouns: `i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her
    hers herself it its itself they them their theirs themselves anybody anyone anything everybody everyone everything
    nobody none nothing somebody someone something`,
  questionWords: "who whom whose what which when where why how whoever whatever whichever whenever wherever",
  prepositions: `about above across after against along among around at before behind below beside between beyond by
    down during except for from in into of off on onto out over per since through throughout to toward towards under
    until up upon via with within without`,
  conjunctions: "and or nor but yet so as because although though while whereas whether if unless than",
  auxiliaries: `be am is are was were been being have has had having do does did doing can cannot could may might must
    shall should will would ought`,
  adverbs:
    "not also again already even ever here there now then once only just quite rather too very thus however therefore",
  // What the tokenizers make of contractions, and the contractions whole.
  clitics: "'s 'm 're 've 'd 'll n't ca wo sha ai",
  contractions: `i'm i've i'd i'll we're we've we'd we'll you're you've you'd you'll he's he'd he'll she's she'd she'll
    it's it'd it'll they're they've they'd they'll that's there's what's who's let's isn't aren't wasn't weren't hasn't
    haven't hadn't don't doesn't didn't can't couldn't mustn't shan't shouldn't won't wouldn't ain't`,
};

/** The function words of English in lower case, with contractions whole and in pieces, and with either apostrophe. */
export function englishStopwords(): Set<string> {
  const words = Object.values(CLASSES).join(" ").split(/\s+/);
  return new Set(words.flatMap((word) => [word, word.replace("'", "’")]));
}
