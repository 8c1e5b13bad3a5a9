import { beforeAll, describe, expect, test } from "vitest";
import { BREAKS, HARMLESS, type Case } from "./api-breaks.fixture.ts";
import { apiBreaks } from "./api-breaks.ts";
import { releasedApi, type Api, type EntryPoint } from "./entry-points.ts";

const entryPoint = (code: string, more: Partial<EntryPoint> = {}): EntryPoint => ({
  report: `## API Report\n\n\`\`\`ts\n${code}\n\`\`\`\n`,
  values: [...code.matchAll(/(?:class|function|const|enum) (\w+)/g)].map(([, name]) => name!),
  unions: {},
  ...more,
});
const api = (code: string, more?: Partial<EntryPoint>): Api => ({
  "@gnmic-ts/p": entryPoint(code, more),
});

/** Each case is an entry point, named by its index, so that one run of the compiler judges all. */
function breaksByCase(cases: Case[]): string[][] {
  const side = (column: 1 | 2): Api =>
    Object.fromEntries(
      cases.map((it, at) => [`@gnmic-ts/${at}`, entryPoint(it[column].replace(/^/gm, "export "))]),
    );
  const all = apiBreaks(side(1), side(2));
  return cases.map((_, at) =>
    all.filter((it) => it.startsWith(`${at} `)).map((it) => it.replace(`${at} `, "")),
  );
}

describe("a small change", () => {
  const cases = [...BREAKS, ...HARMLESS];
  let found: string[][];
  beforeAll(() => void (found = breaksByCase(cases)));

  test.for(BREAKS)("fails with %s", (it) => {
    expect(found[cases.indexOf(it)]).toEqual([it[0]]);
  });

  test.for(HARMLESS)("passes if it is %s", (it) => {
    expect(found[cases.indexOf(it)]).toEqual([]);
  });
});

test("an entry point may come, and may not go", () => {
  const one = api("export const a: 1;");
  const two = { ...one, "@gnmic-ts/p/more": entryPoint("export const b: 1;") };

  expect(apiBreaks(one, two)).toEqual([]);
  expect(apiBreaks(two, one)).toEqual(["p/more: the entry point was removed"]);
});

test("a class that is exported as a type fails, though its report is the same", () => {
  const code = "export class A {}";

  expect(apiBreaks(api(code), api(code, { values: [] }))).toEqual(["p A: is now only a type"]);
});

test("a union that is made of an unexported list may not lose a member", () => {
  const verbs = (...Verb: string[]) =>
    api("export type Verb = (typeof VERBS)[number];", { unions: { Verb } });

  expect(apiBreaks(verbs("get", "list"), verbs("get", "list", "watch"))).toEqual([]);
  expect(apiBreaks(verbs("get", "list"), verbs("get"))).toEqual(['p Verb: no longer takes "list"']);
});

test("an export may move to another package, if that one has a report", () => {
  const code = "export interface A { a: 1 }";
  const moved = api("import { A } from '@gnmic-ts/q';\nexport { A }");

  expect(apiBreaks(api(code), { ...moved, "@gnmic-ts/q": entryPoint(code) })).toEqual([]);
  expect(apiBreaks(api(code), moved)).toEqual(["p A: its type is no longer in a report"]);
});

test("an unexported type may move to an entry point that has no report", () => {
  const code = "export class A { constructor(fleets: Fleets); }";
  const moved = api(`import { Fleets } from '@gnmic-ts/q/internal';\n${code}`);

  expect(apiBreaks(api(code), moved)).toEqual([]);
});

test("a report with no code, or with code that does not parse, is an error", () => {
  expect(() => apiBreaks(api(""), api("", { report: "" }))).toThrow("not an API report");
  expect(() => apiBreaks(api(""), api("export class {{"))).toThrow("Cannot parse");
});

test("in real reports, each break is named once, and additions pass", () => {
  const after = releasedApi("58348d4");
  const edit = (name: string, from: string, to: string) => {
    const edited = after[`@gnmic-ts/${name}`]!;
    expect(edited.report).toContain(from);
    edited.report = edited.report.replace(from, to);
  };
  edit("gnmic-api", "balancedOver?: number[];", "balancedOver?: number[]; moves?: number;");
  edit("gnmic-operator", "source: TargetSource;", "source: TargetSource; attempt: number;");
  edit("controller-runtime", "rbac(installation", "pause(): void; rbac(installation");
  after["@gnmic-ts/gnmic-api"]!.unions.OutputType!.push("mqtt");

  edit("gnmic-api", "gnmiPort?: number;", "");
  edit("gnmic-operator", "ignoredFields?: readonly", "ignoredFields: readonly");
  edit("controller-runtime", "Counter<Label>;", "Gauge<Label>;");
  edit("controller-runtime", "requeueAfter(ms: number)", "requeueAfter(ms: 1000)");
  edit("controller-runtime", "readonly dryRun: boolean", "readonly dryRun?: boolean");
  after["@gnmic-ts/controller-runtime"]!.unions.Verb!.pop();

  expect(apiBreaks(releasedApi("58348d4"), after)).toEqual([
    "controller-runtime Admission.dryRun: became optional",
    "controller-runtime Context.requeueAfter(ms): changed from number to 1000",
    "controller-runtime Metrics.counter(): changed from Counter<Label> to Gauge<Label>",
    'controller-runtime Verb: no longer takes "watch"',
    "gnmic-api ClusterApi.gnmiPort: was removed, or made private",
    "gnmic-operator Inventory.ignoredFields: became required",
  ]);
});
