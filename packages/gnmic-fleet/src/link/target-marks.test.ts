import { expect, it } from "vitest";
import { nudged } from "./target-marks.ts";

it.each([
  [[], 10e9],
  [[undefined, 5e9], 10e9],
  [[10e9, undefined], 10e9 + 1],
  [[10e9 + 7, 10e9 + 3], 10e9 + 8],
  [[10e9 + 999_999, 10e9], 10e9 + 1],
])("nudges a timeout of 10 s past %j", (inUse, expected) => {
  expect(nudged(10e9, inUse)).toBe(expected);
});
