import fc from "fast-check";
import { expect, test } from "vitest";
import { parseListing } from "./target-listing.ts";

const reply = (entries: unknown) => Buffer.from(`${JSON.stringify(entries)}\n`);
const entry = (name: string, state = "running") => ({ name, config: {}, state: { state } });

test("only new and changed entries are parsed, in whatever order they come", () => {
  const first = parseListing(reply([entry("a"), entry("b"), entry("c"), entry("d")]));
  const digests = new Map(first.map(({ name, digest }) => [name, digest]));

  const next = [entry("d"), entry("b", "failed"), entry("e"), entry("a")];
  const listed = parseListing(reply(next), (name) => digests.get(name));
  expect(listed.map(({ name, report }) => [name, report])).toEqual([
    ["d", undefined],
    ["b", next[1]],
    ["e", next[2]],
    ["a", undefined],
  ]);
});

test("whatever an entry holds, the reply reads as JSON would", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom('},{"name":"', "]", '"'));
  const named = fc.array(fc.record({ name: text }, { noNullPrototype: true }), { maxLength: 3 });
  const config = fc.oneof(text, named, fc.jsonValue());
  const entries = fc.array(fc.record({ name: text, config }), { maxLength: 4 });
  const property = fc.property(entries, fc.boolean(), (given, indented) => {
    const body = Buffer.from(JSON.stringify(given, undefined, indented ? 1 : 0));
    const expected = JSON.parse(body.toString());
    const first = parseListing(body);
    expect(first.map(({ report }) => report)).toEqual(expected);

    const again = parseListing(body, (name) => first.find((it) => it.name === name)?.digest);
    const reports = again.map(
      ({ name, report }) => report ?? first.find((it) => it.name === name)?.report,
    );
    expect(reports).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a reply that was cut short is an error, never a shorter list", () => {
  const whole = reply([{ ...entry("a"), config: { tags: ["x"] } }, entry("b")]);
  const digests = new Map(parseListing(whole).map(({ name, digest }) => [name, digest]));
  for (let length = 0; length < whole.length - 1; length++) {
    const cut = whole.subarray(0, length);
    expect(() => parseListing(cut, (name) => digests.get(name))).toThrow(SyntaxError);
  }
});
