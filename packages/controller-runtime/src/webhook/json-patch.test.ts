import fc from "fast-check";
import { expect, test } from "vitest";
import { toJson } from "../json.ts";
import { jsonPatch } from "../testing/memory-patches.ts";
import { diff } from "./json-patch.ts";

const key = fc.constantFrom("a", "b", "", "0", "-", "a/b", "~", "~1", "constructor");
const value = fc.oneof(fc.constantFrom(null, false, 0, ""), fc.nat(2));
const document = fc.object({ key, values: [value], maxDepth: 3, maxKeys: 4 }).map(toJson);

test("the patch turns any document into any other, and is empty for an equal one", () => {
  const property = fc.property(document, document, (before, after) => {
    expect(JSON.parse(JSON.stringify(jsonPatch(before, diff(before, after))))).toEqual(after);
    expect(diff(before, toJson(before))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("only what changed is in the patch", () => {
  const before = { labels: { kept: "1", gone: "1" }, containers: [{ name: "a", image: "x" }] };
  const after = { labels: { kept: "1", "a.io/~": "" }, containers: [{ name: "a", image: "y" }] };
  expect(diff(before, after)).toEqual([
    { op: "remove", path: "/labels/gone" },
    { op: "add", path: "/labels/a.io~1~0", value: "" },
    { op: "replace", path: "/containers/0/image", value: "y" },
  ]);
});
