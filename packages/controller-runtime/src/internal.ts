// Shared between the packages of this repository, with no promise to anyone else. All of it is
// pure, and loads no library.
export { ExitCode, printable } from "./command-line.ts";
export { compare } from "./compare.ts";
export { isRecord, timestamp, truncate } from "./json.ts";
export { conditionOf } from "./resource/condition-of.ts";
export { requirementsOf } from "./resource/selector.ts";
export { sameNames, sameStrings } from "./same.ts";
