import { expect, test } from "vitest";
import { importFaults } from "./rules.ts";
import { specifiersIn } from "./specifiers.ts";

const faultsOf = (...lines: string[]) =>
  importFaults(
    lines.map((line) => line.split(" ")).map(([file, it]) => ({ file: file!, specifier: it! })),
  ).map((fault) => fault.split(":\n")[0]);
const within = (...lines: string[]) => faultsOf(...lines.map((line) => `gnmic-plan/src/${line}`));

test("every form of import counts", () => {
  const source = `// é
    import type { A } from "./a.ts";
    import "./b.ts";
    export * from "./c.ts";
    export type { D } from "./d.ts";
    const text = 'import "./none.ts"';
    await import("./e.ts");`;
  expect(specifiersIn(source)).toEqual(["./a.ts", "./b.ts", "./c.ts", "./d.ts", "./e.ts"]);
});

test("a circle between files is refused", () => {
  expect(within("a.ts ./b.ts", "b.ts ./c.ts", "c.ts ./a.ts")).toEqual([
    "a circle, a.ts > b.ts > c.ts > a.ts",
  ]);
});

test("a circle between folders is refused, though no file is in one", () => {
  expect(within("x/a.ts ../y/deep/b.ts", "y/c.ts ../x/d.ts")).toEqual(["a circle, x > y > x"]);
  expect(within("a.ts ./x/b.ts", "x/c.ts ../a.ts")).toEqual(["a circle, a.ts > x > a.ts"]);
});

test("a folder may be used by one file beside it, and use another", () => {
  expect(within("a.ts ./x/b.ts", "x/b.ts ../c.ts", "a.ts ./c.ts", "x/b.test.ts ../a.ts")).toEqual(
    [],
  );
});

test.for([
  ["controller-runtime", "gnmic-api"],
  ["gnmic-plan", "gnmic-fleet"],
  ["gnmic-fleet", "gnmic-discovery"],
  ["gnmic-discovery", "gnmic-fleet"],
  ["gnmic-discovery", "gnmic-tools"],
  ["gnmic-tools", "gnmic-operator"],
])("%s may not import %s", ([own, other]) => {
  expect(faultsOf(`${own}/src/a.test.ts @gnmic-ts/${other}/internal`)).toEqual([
    `${own}/src/a.test.ts: ${own} may not import ${other}`,
  ]);
});

test("a package further along is imported by its name, and never by a path", () => {
  expect(faultsOf("gnmic-tools/src/a.ts @gnmic-ts/gnmic-discovery/text")).toEqual([]);
  expect(within("a.ts ../../gnmic-api/src/index.ts")).toEqual([expect.stringContaining("by name")]);
});

test("a new package must be given its place", () => {
  expect(faultsOf("new/src/a.ts node:fs")).toEqual([expect.stringContaining("give new its place")]);
});
