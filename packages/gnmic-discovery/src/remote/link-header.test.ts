import fc from "fast-check";
import { expect, test } from "vitest";
import { nextLink } from "./link-header.ts";

test.each([
  ['</a>; rel="prev", </b?x=1,2;3>; rel="next"', "/b?x=1,2;3"],
  ["<?page=2>;REL=Next", "?page=2"],
  ['</a>; title="x, </b>; rel=next"; rel="last next"', "/a"],
  ['</a>; rel="next-archive", </b>; title=next', undefined],
  ["", undefined],
])("the next link of %j is %j", (header, next) => {
  expect(nextLink(header)).toBe(next);
});

test("the next link is found among any others, whatever their titles", () => {
  const other = fc.string().map((title) => `</other>; title=${JSON.stringify(title)}; rel=prev`);
  const property = fc.property(
    fc.array(other),
    fc.webPath(),
    fc.array(other),
    (before, path, after) => {
      expect(nextLink([...before, `<${path}>; rel="next"`, ...after].join(", "))).toBe(path);
    },
  );
  fc.assert(property, { seed: 1 });
});
