/**
 * A single value. `count` is an integer that is not negative. The last five are text that gNMIc
 * compiles or expands: `replacement` may name the groups of the `old` beside it, and
 * `target-template` is compiled only when `add-target` is set.
 */
export type Scalar =
  | "any"
  | "flag"
  | "integer"
  | "count"
  | "number"
  | "duration"
  | "text"
  | "regex"
  | "replacement"
  | "jq"
  | "template"
  | "target-template";

/** Settings by their keys, in any case. With `OTHERS` it is a map, whose keys keep their case. */
export interface Fields {
  readonly [key: string]: Shape;
}

/** What gNMIc decodes a setting into. `[shape]` is a list of those. */
export type Shape = Scalar | readonly [Shape] | Fields;

/** Stands for every key of a map that is not named. */
export const OTHERS = "*";

export function isList(shape: Shape): shape is readonly [Shape] {
  return Array.isArray(shape);
}

export function isFields(shape: Shape): shape is Fields {
  return typeof shape === "object" && !isList(shape);
}
