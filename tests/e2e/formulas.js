// Problems made by construction, for tests and measurements.
const range = (n) => Array.from({ length: n }, (_, i) => i);

/** n + 1 pigeons in n holes: unsatisfiable, and out of reach of both engines for n = 13. */
export function pigeons(n) {
  const somewhere = range(n + 1).map((p) => `(${range(n).map((h) => `p${p}h${h}`).join("|")})`);
  const apart = range(n).flatMap((h) => range(n + 1).flatMap((p) => range(p).map((q) => `~(p${p}h${h}&p${q}h${h})`)));
  return [...somewhere, ...apart].join("&");
}

/** A chain that counts: satisfiable with π = 1, with no loop shorter than 2^bits. */
export function counter(bits) {
  const flips = (i) => `(b${i} <-> (${["true", ...range(i).map((j) => `b${j}`)].join("&")}))`;
  const rules = range(bits).map((i) => `(${flips(i)} -> [1]~b${i}) & (~${flips(i)} -> [1]b${i})`);
  return `<0>(${range(bits).map((i) => `b${i}`).join("&")}) & [0](${rules.join(" & ")})`;
}

/** Each atom follows from the one before, so saturating it leaves no choice. */
export const implications = (atoms) => ["p0", ...range(atoms - 1).map((i) => `(p${i} -> p${i + 1})`)].join(" & ");

/** Satisfiable, and has a dead end for whoever takes the first option three times. */
export const TRAP = "<0>~p & [0]([1]p | [1]q)";

/** Windows of length 32, nested 32 deep. */
export const TOWER = `<0>q & ${range(32).map((k) => `[${k}]`).join("")}p`;

/** A satisfiable formula of a little over 100 KB. */
export const LONG = Array.from({ length: 5000 }, (_, n) => `([1]p${n} | <0>~q)`).join(" & ");
