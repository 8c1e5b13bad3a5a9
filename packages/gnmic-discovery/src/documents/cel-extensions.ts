// What the library lacks of CEL's extensions for strings, lists, sets, math and regular expressions.
import { isDeepStrictEqual } from "node:util";
import { Optional, type Environment } from "@marcbachmann/cel-js";
import { RE2JS } from "re2js";

type Functions = Record<string, (...args: never[]) => unknown>;
type Numeric = number | bigint;

const STRINGS: Functions = {
  "string.charAt(int): string": (text: string, at: bigint) =>
    part(Array.from(text).concat(""), at, at + 1n).join(""),
  "string.replace(string, string): string": (text: string, old: string, by: string) =>
    text.replaceAll(old, () => by),
  "string.replace(string, string, int): string": (
    text: string,
    old: string,
    by: string,
    n: bigint,
  ) => {
    let count = 0n;
    return text.replaceAll(old, (found) => (n < 0n || count++ < n ? by : found));
  },
  "string.reverse(): string": (text: string) => Array.from(text).reverse().join(""),
  "string.format(list): string": format,
  "string.matchRe(string): bool": matches,
  "matchRe(string, string): bool": matches,
};

const LISTS: Functions = {
  "list.slice(int, int): list": part,
  "list.flatten(): list": (list: unknown[]) => list.flat(),
  "list.flatten(int): list": (list: unknown[], depth: bigint) => list.flat(Number(depth)),
  "list.distinct(): list": (list: unknown[]) =>
    list.filter((value, at) => list.findIndex((other) => equal(value, other)) === at),
  "list.reverse(): list": (list: unknown[]) => list.toReversed(),
  "list.sort(): list": (list: Numeric[]) => list.toSorted((a, b) => (a < b ? -1 : Number(a > b))),
  "list.first(): optional<dyn>": (list: unknown[]) => Optional.of(list[0]),
  "list.last(): optional<dyn>": (list: unknown[]) => Optional.of(list.at(-1)),
};

const NAMESPACES: Record<string, Functions> = {
  strings: { "quote(string): string": (text: string) => JSON.stringify(text) },
  lists: {
    "range(int): list<int>": (n: bigint) => Array.from({ length: Number(n) }, (_, i) => BigInt(i)),
  },
  sets: {
    "contains(list, list): bool": containsAll,
    "equivalent(list, list): bool": (a: unknown[], b: unknown[]) =>
      containsAll(a, b) && containsAll(b, a),
    "intersects(list, list): bool": (a: unknown[], b: unknown[]) =>
      b.some((value) => containsAll(a, [value])),
  },
  math: {
    ...extreme("greatest", (a, b) => (b > a ? b : a)),
    ...extreme("least", (a, b) => (b < a ? b : a)),
    "abs(int): int": (n: bigint) => (n < 0n ? -n : n),
    "abs(double): double": Math.abs,
    "sign(int): int": (n: bigint) => BigInt(Math.sign(Number(n))),
    "sign(double): double": Math.sign,
    "ceil(double): double": Math.ceil,
    "floor(double): double": Math.floor,
    "round(double): double": (n: number) => Math.sign(n) * Math.round(Math.abs(n)),
    "trunc(double): double": Math.trunc,
    "sqrt(dyn): double": (n: Numeric) => Math.sqrt(Number(n)),
    "isNaN(double): bool": Number.isNaN,
    "isFinite(double): bool": Number.isFinite,
    "isInf(double): bool": (n: number) => Math.abs(n) === Infinity,
    "bitAnd(int, int): int": (a: bigint, b: bigint) => a & b,
    "bitOr(int, int): int": (a: bigint, b: bigint) => a | b,
    "bitXor(int, int): int": (a: bigint, b: bigint) => a ^ b,
    "bitNot(int): int": (n: bigint) => ~n,
    "bitShiftLeft(int, int): int": (n: bigint, by: bigint) =>
      by > 63n ? 0n : BigInt.asIntN(64, n << by),
    "bitShiftRight(int, int): int": (n: bigint, by: bigint) =>
      BigInt.asIntN(64, BigInt.asUintN(64, n) >> by),
  },
  regex: {
    "extract(string, string): optional<string>": (text: string, pattern: string) =>
      Optional.of(extractAll(text, pattern)[0]),
    "extractAll(string, string): list<string>": extractAll,
    "replace(string, string, string): string": replace,
    "replace(string, string, string, int): string": replace,
  },
};

/** Adds the functions to an environment. */
export function addExtensions(environment: Environment): void {
  const add = (signature: string, handler: Functions[string]): void =>
    void environment.registerFunction(signature, handler as (...args: unknown[]) => unknown);
  for (const [signature, handler] of Object.entries({ ...STRINGS, ...LISTS }))
    add(signature, handler);
  for (const [name, functions] of Object.entries(NAMESPACES)) {
    // To the library, a namespace is a constant whose type has methods.
    class Namespace {}
    const type = `${name}Namespace`;
    environment.registerType(type, Namespace).registerConstant(name, type, new Namespace());
    for (const [signature, handler] of Object.entries(functions)) {
      add(`${type}.${signature}`, (_namespace, ...args) => handler(...args));
    }
  }
}

function part<T>(list: T[], from: bigint, to: bigint): T[] {
  if (from < 0n || from > to || to > list.length) throw new RangeError("out of range");
  return list.slice(Number(from), Number(to));
}

function equal(a: unknown, b: unknown): boolean {
  const asNumber = (value: unknown): unknown => (typeof value === "bigint" ? Number(value) : value);
  return isDeepStrictEqual(asNumber(a), asNumber(b));
}

function containsAll(list: unknown[], wanted: unknown[]): boolean {
  return wanted.every((value) => list.some((other) => equal(value, other)));
}

function extreme(name: string, pick: (a: Numeric, b: Numeric) => Numeric): Functions {
  const of = (...args: (Numeric | Numeric[])[]): Numeric => args.flat().reduce(pick);
  const signatures = ["dyn", "dyn, dyn", "dyn, dyn, dyn", "dyn, dyn, dyn, dyn"];
  return Object.fromEntries(signatures.map((args) => [`${name}(${args}): dyn`, of]));
}

function format(template: string, values: unknown[]): string {
  let next = 0;
  return template.replace(/%(?:\.(\d+))?(.?)/g, (_clause, precision = "6", verb: string) => {
    if (verb === "%") return "%";
    if (next >= values.length) throw new RangeError("too few values");
    const value = values[next++] as Numeric;
    if (verb === "s" || verb === "d") return String(value);
    if (verb === "f") return Number(value).toFixed(Number(precision));
    const radix = { b: 2, o: 8, x: 16, X: 16 }[verb];
    if (!radix) throw new RangeError("unknown verb");
    const digits = BigInt(value).toString(radix);
    return verb === "X" ? digits.toUpperCase() : digits;
  });
}

const patterns = new Map<string, RE2JS>();

function compiled(pattern: string): RE2JS {
  if (patterns.size > 100) patterns.clear();
  const regex = patterns.get(pattern) ?? RE2JS.compile(pattern);
  patterns.set(pattern, regex);
  return regex;
}

function matches(text: string, pattern: string): boolean {
  return compiled(pattern).matcher(text).find();
}

/** Each match or, if the pattern has a group, what that caught. */
function extractAll(text: string, pattern: string): string[] {
  const matcher = compiled(pattern).matcher(text);
  if (matcher.groupCount() > 1) throw new RangeError("more than one group");
  const found: string[] = [];
  while (matcher.find()) found.push(matcher.group(matcher.groupCount()) ?? "");
  return found.filter((caught) => caught || matcher.groupCount() === 0);
}

/** `\1` in the replacement stands for a group. */
function replace(text: string, pattern: string, by: string, limit = -1n): string {
  const matcher = compiled(pattern).matcher(text);
  const expand = (_escape: string, name: string): string =>
    name === "\\" ? name : (matcher.group(Number(name)) ?? "");
  let result = "";
  let end = 0;
  for (let count = 0n; count !== limit && matcher.find(); count++) {
    result += text.slice(end, matcher.start()) + by.replace(/\\([\d\\])/g, expand);
    end = matcher.end();
  }
  return result + text.slice(end);
}
