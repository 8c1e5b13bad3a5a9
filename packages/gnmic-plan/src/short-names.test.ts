import { expect, test } from "vitest";
import {
  faults,
  input,
  LEAF,
  pipeline,
  planWith,
  processor,
  subscription,
  target,
} from "./resources.fixture.ts";

const allow = (condition: string) => processor("x", { type: "event-allow", config: { condition } });
const using = (processorRefs: string[], spec = {}) =>
  pipeline("p1", { outputs: { outputRefs: ["prom"], processorRefs }, ...spec });
const WARNED = ["warning Processor/x NameNeverMatches"];

test.each([
  ['.name == "ports"', "default/p1/ports"],
  ['.a > 1 and ("ports"!=.name)', "default/p1/ports"],
  ['.tags["subscription-name"] == "ports"', "default/p1/ports"],
  ['.tags."subscription-name" | IN("other", "ports")', "default/p1/ports"],
  ['.tags.source == "leaf1"', "default/leaf1"],
  ['.tags["source"] | startswith("leaf1")', "default/leaf1"],
  ['.tags.source | test("^leaf1$")', "default/leaf1"],
])("%s is told the name in the data", (condition, name) => {
  const plan = planWith(using(["x"]), allow(condition));

  expect(faults(plan)).toEqual(WARNED);
  expect(plan.problems[0]?.message).toContain(`is "${name}"`);
  expect(plan.problems[0]?.message).toContain("is lost");
});

test.each([
  '.name == "default/p1/ports"',
  '.name == "ports" or .name == "default/p1/ports"',
  '.name == "default/p1/" + "ports"',
  '.tags.name == "ports"',
  '.tags.source == "unselected"',
  '.tags.source | test("leaf1")',
  '.name | endswith("ports")',
  '(.name | split("/")[2]) == "ports"',
  'true # .name == "ports"',
])("%s is left alone", (condition) => {
  expect(faults(planWith(using(["x"]), allow(condition), target("unselected")))).toEqual([]);
});

test("the name may be a short one after a Processor that changes it, or from an Input", () => {
  const config = { "tag-names": ["^sou"], transforms: [{ "path-base": { "apply-on": "value" } }] };
  const parts = [
    allow('.tags.source == "leaf1"'),
    processor("cut", { type: "event-strings", config }),
  ];
  const relaying = using(["x"], { inputs: { inputRefs: ["bus"] } });

  expect(faults(planWith(using(["cut", "x"]), ...parts))).toEqual([]);
  expect(faults(planWith(using(["x", "cut"]), ...parts))).toEqual(WARNED);
  expect(faults(planWith(relaying, input("bus"), ...parts))).toEqual([]);
});

test("the steps of an event-combine are read, and an inlined Subscription has its parent's name", () => {
  const processors = [{ name: "x", condition: '.name == "inner"' }];
  const { problems } = planWith(
    using(["both"]),
    processor("both", { type: "event-combine", config: { processors } }),
    allow('.tags.source == "leaf1"'),
    subscription("ports", { mode: "STREAM", streamSubscriptions: ["inner"] }),
    subscription("inner"),
  );

  expect(problems).toMatchObject([
    { name: "both", message: expect.stringContaining('is "default/p1/ports"') },
    { name: "x" },
  ]);
});

test("a name of one's own is the name in the data", () => {
  const asking = [using(["x"]), allow('.name == "ports" and .tags.source == "leaf1"')];
  const named = (name: string, source: string) =>
    planWith(...asking, subscription("ports", { name }), target("leaf1", { source }, LEAF));

  expect(named("ports", "leaf1").problems).toEqual([]);
  expect(named("if_stats", "Leaf_1").problems).toMatchObject([
    { message: expect.stringContaining('is "Leaf_1"') },
    { message: expect.stringContaining('is "if_stats"') },
  ]);
});
