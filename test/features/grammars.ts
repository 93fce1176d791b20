export const AGREEMENT = `% start S
S -> NP[NUM=?n, CASE=nom] VP[NUM=?n]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n]
VP[NUM=?n] -> IV[NUM=?n] | TV[NUM=?n, OBJ=?c] NP[CASE=?c]
NP[NUM=sg, CASE=nom] -> 'she'
NP[NUM=sg, CASE=acc] -> 'her'
Det[NUM=sg] -> 'this'
Det[NUM=pl] -> 'these'
N[NUM=sg] -> 'dog'
N[NUM=pl] -> 'dogs'
IV[NUM=sg] -> 'barks'
IV[NUM=pl] -> 'bark'
TV[NUM=sg, OBJ=acc] -> 'sees'`;

export const COMMANDS = String.raw`% start S
S[SEM=<?np(?v)>] -> V[SEM=?v] NP[SEM=?np]
NP[SEM=<\R.?b(\y.?a(\x.(in(x,y) & R(x))))>] -> NP[SEM=?a] 'in' NP[SEM=?b]
NP[SEM=<\R.exists x.(?n(x) & R(x))>] -> 'the' N[SEM=?n]
NP[SEM=?n] -> N[SEM=?n]
V[SEM=<\x.open(x)>] -> 'open'
N[SEM=<\x.door(x)>] -> 'door'
N[SEM=<\x.hall(x)>] -> 'hall'
N[SEM=<\x.barn(x)>] -> 'barn'`;

export const STORAGE = String.raw`% start S
S[SEM=[CORE=<?v(?a,?b)>, STORE=(?s+?t)]] -> NP[SEM=[CORE=?a, STORE=?s]] V[SEM=?v] NP[SEM=[CORE=?b, STORE=?t]]
NP[SEM=[CORE=<@x>, STORE=(<bo(?d(?n),@x)>+?s)]] -> D[SEM=?d] N[SEM=[CORE=?n, STORE=?s]]
N[SEM=[CORE=<\x.friend(x,?b)>, STORE=?s]] -> 'friend' 'of' NP[SEM=[CORE=?b, STORE=?s]]
N[SEM=[CORE=<owl>, STORE=()]] -> 'owl'
N[SEM=[CORE=<vole>, STORE=()]] -> 'vole'
D[SEM=<\P Q.all x.(P(x) -> Q(x))>] -> 'every'
D[SEM=<\P Q.exists x.(P(x) & Q(x))>] -> 'a'
V[SEM=<hunt>] -> 'hunts'`;
