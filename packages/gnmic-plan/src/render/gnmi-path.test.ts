import { expect, test } from "vitest";
import { faults, planWith, subscription } from "../resources.fixture.ts";
import { pathFault } from "./gnmi-path.ts";

test.each([
  ["/a[k=v][l=x/y=z]/b", true],
  ["origin:/a//b/", true],
  [String.raw`/a[k=\[v\]]/b\[`, true],
  ["/a\\", true],
  ["/a[k=v]b", false],
  ["/a[k=v] ", false],
  ["/a/[k=v]", false],
  ["origin:/[k=v]", false],
  ["/a[k=[v]", false],
  ["/a[k=]", false],
  [String.raw`/a[k=v\\]`, false],
])("gNMIc parses %s: %s", (path, parses) => {
  expect(pathFault(path) === undefined).toBe(parses);
});

test("a bad path is the Subscription's fault, and is quoted", () => {
  const plan = planWith(subscription("ports", { paths: ["/a", "/b[k=v]c"] }));

  expect(faults(plan)).toContain("error Subscription/ports InvalidSpec");
  expect(JSON.stringify(plan.problems)).toContain(String.raw`spec.paths[1] \"/b[k=v]c\"`);
});
