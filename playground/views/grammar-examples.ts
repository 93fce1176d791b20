import plain from "../../examples/grammars/owls.cfg?raw";
import probabilistic from "../../examples/grammars/owls.pcfg?raw";

const LOGIC = String.raw`# Number agrees, and each rule builds a meaning.
S[SEM=<?np(?vp)>] -> NP[NUM=?n, SEM=?np] VP[NUM=?n, SEM=?vp]
NP[NUM=?n, SEM=<?d(?c)>] -> Det[NUM=?n, SEM=?d] N[NUM=?n, SEM=?c]
N[NUM=?n, SEM=<\x.(?c(x) & ?p(x))>] -> N[NUM=?n, SEM=?c] PP[SEM=?p]
VP[NUM=?n, SEM=<\x.?np(\y.?v(x,y))>] -> V[NUM=?n, SEM=?v] NP[SEM=?np]
VP[NUM=?n, SEM=<\x.(?v(x) & ?p(x))>] -> VP[NUM=?n, SEM=?v] PP[SEM=?p]
PP[SEM=<\x.?np(\y.?p(x,y))>] -> P[SEM=?p] NP[SEM=?np]

Det[NUM=sg, SEM=<\P Q.exists x.(P(x) & Q(x))>] -> 'a'
Det[NUM=sg, SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'every'
Det[NUM=pl, SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'all'
N[NUM=sg, SEM=<owl>] -> 'owl'
N[NUM=pl, SEM=<owl>] -> 'owls'
N[NUM=sg, SEM=<vole>] -> 'vole'
N[NUM=sg, SEM=<barn>] -> 'barn'
V[NUM=sg, SEM=<see>] -> 'sees'
V[NUM=pl, SEM=<see>] -> 'see'
P[SEM=<in>] -> 'in'
`;

const TELESCOPE = "I saw the owl with a telescope\nthe owl slept\nthe owl saw with";

/** The view opens on the first. */
export const GRAMMAR_EXAMPLES: readonly { title: string; grammar: string; sentences: string }[] = [
  {
    title: "Features and logic",
    grammar: LOGIC,
    sentences: "every owl sees a vole in a barn\nall owls sees a vole\nall owls see a vole",
  },
  { title: "Context-free", grammar: plain, sentences: TELESCOPE },
  { title: "Probabilistic", grammar: probabilistic, sentences: TELESCOPE },
];
