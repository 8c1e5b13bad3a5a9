import { crdFor } from "@gnmic-ts/controller-runtime/resource";
import { KINDS } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { releases } from "./releases.ts";
import { schemasOf, type KindSchema, type Schema } from "./schema.ts";
import { releasedFixture } from "./stored-objects.ts";
import { tightened } from "./tightened.ts";

const kindWith = (field: Schema): KindSchema[] => {
  const schema = { properties: { spec: { properties: { list: { items: field } } } } };
  return [{ apiVersion: "a/v1", kind: "A", plural: "as", schema }];
};

test.each(releases())("no limit of a CRD is tighter than in %s", (release) => {
  expect(tightened(releasedFixture(release).schemas, schemasOf(KINDS.map(crdFor)))).toEqual([]);
});

test.each<[Schema, Schema, string]>([
  [{ maxLength: 64 }, { maxLength: 63 }, "maxLength went from 64 to 63"],
  [{}, { maxItems: 9 }, "maxItems went from none to 9"],
  [{ minimum: 0 }, { minimum: 1 }, "minimum went from 0 to 1"],
  [{}, { pattern: "^a" }, 'pattern went from none to "^a"'],
  [{}, { enum: ["a"] }, 'enum went from none to ["a"]'],
  [{ enum: ["a", "b"] }, { enum: ["a"] }, 'enum went from ["a","b"] to ["a"]'],
  [{}, { required: ["a"] }, 'required went from none to ["a"]'],
  [
    {},
    { "x-kubernetes-validations": [{ rule: "self == oldSelf" }] },
    "has a new rule for updates, self == oldSelf",
  ],
])("%j to %j is reported, and the way back is not", (loose, tight, expected) => {
  expect(tightened(kindWith(loose), kindWith(tight))).toEqual([`A spec.list[]: ${expected}`]);
  expect(tightened(kindWith(tight), kindWith(loose))).toEqual([]);
});

test("a field or a version that has gone is reported", () => {
  const before = kindWith({ properties: { a: {} } });

  expect(tightened(before, kindWith({}))).toEqual(["A spec.list[].a: was removed"]);
  expect(tightened(before, [])).toEqual(["A: a/v1 is no longer served"]);
});
