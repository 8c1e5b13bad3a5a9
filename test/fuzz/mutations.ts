import fc from "fast-check";

// The longer mode: FUZZ_RUNS=200000 SEED=7 npm test -- fuzz
export const RUNS = Number(process.env.FUZZ_RUNS ?? 1_500);
const SEED = Number(process.env.SEED ?? 1);

/** What parsers tend to trip over. */
const SPLINTERS = [
  ...Array.from(`{}[]"',:;=<>&*!|%#@\\/-?\n\r\t\0 `),
  ...'null true 1e999 -0 0x10 {} [] "" __proto__ constructor toString --- <<: &a *a !!binary \ufeff \ud800 \u2028 é'.split(
    " ",
  ),
];
/** One of these in place of a whole value keeps the syntax, and gets to the code behind it. */
const VALUES = [
  "null",
  "[]",
  "{}",
  "0",
  "true",
  '""',
  "[null]",
  '{"a":null}',
  '[[["x"]]]',
  '"__proto__"',
  "-1.5",
];
const VALUE = /(?<=[:,[-] ?)(?:"[^"\n]*"|[\w./-]+|\[[^[\]]*\]|\{[^{}]*\})(?=[,\]}\n])/g;

const mutation = fc.record({
  kind: fc.constantFrom("insert", "cut", "repeat", "truncate", "value", "value", "value"),
  at: fc.nat(),
  length: fc.nat(40),
  splinter: fc.constantFrom(...SPLINTERS),
  value: fc.constantFrom(...VALUES),
  times: fc.constantFrom(1, 1, 1, 2, 200, 5_000),
});
type Mutation = typeof mutation extends fc.Arbitrary<infer T> ? T : never;

function mutate(text: string, { kind, at, length, splinter, value, times }: Mutation): string {
  const values = kind === "value" ? [...text.matchAll(VALUE)] : [];
  const found = values[at % values.length];
  if (found) return text.slice(0, found.index) + value + text.slice(found.index + found[0].length);
  const cut = at % (text.length + 1);
  const [before, after] = [text.slice(0, cut), text.slice(cut)];
  if (kind === "truncate") return before;
  if (kind === "cut") return before + after.slice(length);
  return before + (kind === "repeat" ? after.slice(0, length) : splinter).repeat(times) + after;
}

/** Gives `use` sound samples that have been damaged in a few places. */
export function fuzz(
  samples: readonly string[],
  use: (text: string) => void | Promise<void>,
  runs = RUNS,
): Promise<void> {
  const damaged = fc
    .tuple(fc.constantFrom(...samples), fc.array(mutation, { minLength: 1, maxLength: 4 }))
    .map(([sample, mutations]) => mutations.reduce(mutate, sample));
  const property = fc.asyncProperty(damaged, async (text) => await use(text));
  return fc.assert(property, { seed: SEED, numRuns: Math.ceil(runs), includeErrorInReport: true });
}
