import { RauboldError } from "../errors/error.js";
import { caret, show } from "../errors/wording.js";

const MOST_DAUGHTERS = 32;
const MOST_FINAL_PARTICLES = 64;
const DEEPEST_CHAIN = 16;
const LONGEST_DESCRIPTOR = 4000;

/** A name or a bare mass as typed, with what it decays to. */
export interface Term {
  readonly text: string;
  readonly daughters: readonly Term[];
}

interface Token {
  readonly kind: "name" | "arrow" | "open" | "close" | "end";
  readonly text: string;
  readonly position: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}" };
// A name may hold brackets of its own, as K*(892)0 does, and ends before an arrow, as in mu-->e- nu nu.
// A plus sign that stands alone only separates daughters.
const TOKEN = /\s+|\+(?=\s)|(-{1,2}>|=>|→|⟶)|([({])|([)}])|((?:(?!->|=>)[^\s(){}→⟶]|\([^\s(){}>→⟶]*\))+)/gy;

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const kind = (["arrow", "open", "close", "name"] as const).find((_, group) => match[group + 1]);
    if (kind) tokens.push({ kind, text: match[0], position: match.index });
  }
  return [...tokens, { kind: "end", text: "", position: text.length }];
}

function countFinal(term: Term): number {
  return term.daughters.reduce((sum, daughter) => sum + countFinal(daughter), 0) || 1;
}

export function parseDescriptor(text: string): Term {
  if (text.length > LONGEST_DESCRIPTOR) {
    throw new RauboldError(
      "TOO_LARGE",
      `The descriptor has ${text.length} characters; the limit is ${LONGEST_DESCRIPTOR}.`,
    );
  }
  const tokens = tokenize(text);
  let next = 0;

  function fail(problem: string, token: Token): never {
    throw new RauboldError("BAD_DESCRIPTOR", `${problem}${caret(text, token.position)}`);
  }

  function readStep(depth: number): Term {
    const parent = tokens[next++];
    if (parent.kind !== "name") fail('Expected a particle or a mass here, as in "H3L -> d p pi-".', parent);
    if (tokens[next].kind !== "arrow") fail(`Expected "->" after ${show(parent.text)}.`, tokens[next]);
    next++;
    const daughters: Term[] = [];
    while (tokens[next].kind === "name" || tokens[next].kind === "open") {
      const token = tokens[next++];
      daughters.push(token.kind === "name" ? { text: token.text, daughters: [] } : readBracket(token, depth + 1));
    }
    if (tokens[next].kind === "arrow")
      fail('A further decay goes in brackets, as in "A -> (B -> c d) e".', tokens[next]);
    if (daughters.length < 2 || daughters.length > MOST_DAUGHTERS) {
      fail(`A decay takes 2 to ${MOST_DAUGHTERS} daughters; ${show(parent.text)} has ${daughters.length}.`, parent);
    }
    return { text: parent.text, daughters };
  }

  function readBracket(open: Token, depth: number): Term {
    if (depth > DEEPEST_CHAIN) fail(`A chain may be at most ${DEEPEST_CHAIN} steps deep.`, open);
    const step = readStep(depth);
    const close = tokens[next++];
    if (close.kind === "end") fail("This bracket is never closed.", open);
    if (close.text !== CLOSERS[open.text]) fail(`Expected "${CLOSERS[open.text]}" to close "${open.text}".`, close);
    return step;
  }

  const root = readStep(1);
  if (tokens[next].kind !== "end") fail("This bracket was never opened.", tokens[next]);
  if (countFinal(root) > MOST_FINAL_PARTICLES) {
    fail(`A chain may end in at most ${MOST_FINAL_PARTICLES} particles; this one has ${countFinal(root)}.`, tokens[0]);
  }
  return root;
}
