/** Two versions of an entry point, with an export on each line. */
export type Case = [title: string, before: string, after: string];

/** A case whose versions differ only in what takes the place of `$`. */
function change(title: string, code: string, before: string, after: string): Case {
  return [title, code.replace("$", before), code.replace("$", after)];
}

const FUNCTION = "function f$;";
const PASSED = "interface A { $ }\nfunction f(a: A): void;";
const RETURNED = "interface A { $ }\nfunction f(): Promise<A[]>;";
const IMPLEMENTED = "interface A { $ }";
const HANDED = "interface Ctx { $ }\ninterface Backend { run(ctx: Ctx): void }";
const CLASS = "class A { m(): void; $ }\nfunction f(a: A): void;";
const ABSTRACT = "abstract class A { abstract m(): void; $ }";
const DATA = "class A { $ }";

/** The title is the one break that the check must report. */
export const BREAKS: Case[] = [
  ["b: was removed", "const a: 1;\nconst b: 1;", "const a: 1;"],
  ["A: is now only a type", "class A {}", "interface A {}"],
  ["A: is no longer a type", "type A = 1;\nconst A: 1;", "const A: 1;"],
  ["A: became abstract", "class A {}", "abstract class A {}"],
  change('a: changed from "x" to "y"', "const a = $;", '"x"', '"y"'),
  change(
    "E.B: was removed, or made private",
    "enum E { $ }\nfunction f(): E;",
    "A, B, C",
    "A, C = 2",
  ),
  change('A: no longer takes "b"', "type A = $;\nfunction f(a: A): void;", '1 | 2 | "b"', "1 | 2"),
  change("A<T>: lost its default", "interface A<$> { a: T }", "T = 1", "T"),
  change("A<U>: is a new required type parameter", "interface A<$> { a: T }", "T", "T, U"),
  [
    "f: lost the overload (a: number): void",
    "function f(a: string): void;\nfunction f(a: number): void;",
    "function f(a: string): void;",
  ],

  change("f(a): became required", FUNCTION, "(a?: 1): void", "(a: 1 | undefined): void"),
  change("f(b): is a new required parameter", FUNCTION, "(a: 1): void", "(a: 1, b: 1): void"),
  change("f(b): was removed", FUNCTION, "(a: 1, b?: 1): void", "(a: 1): void"),
  change("f(a): was removed", FUNCTION, "(...a: 1[]): void", "(a?: 1): void"),
  change("f(a): no longer takes 2", FUNCTION, "(a: 1 | 2): void", "(a: 1): void"),
  change(
    "f(a): changed from readonly 1[] to 1[]",
    FUNCTION,
    "(a: readonly 1[]): void",
    "(a: 1[]): void",
  ),
  change(
    "f(a).b: became required",
    FUNCTION,
    "(a: Hidden & { b?: 1 }): void",
    "(a: Hidden & { b: 1 }): void",
  ),
  change(
    "f(a): its type is no longer in a report",
    FUNCTION,
    "(a: string): void",
    "(a: Hidden): void",
  ),
  change(
    "f(a)(b): may now be 2",
    FUNCTION,
    "(a: (b: 1) => void): void",
    "(a: (b: 1 | 2) => void): void",
  ),
  change(
    "f<T>: changed from unknown to string",
    FUNCTION,
    "<T>(a: T): T",
    "<T extends string>(a: T): T",
  ),
  change("f(): changed from T to U", FUNCTION, "<T, U>(a: T, b: U): T", "<T, U>(a: T, b: U): U"),
  change("f(): may now be undefined", FUNCTION, "(): string", "(): string | undefined"),
  change("f(): may now be null", FUNCTION, "(): Hidden", "(): Hidden | null"),
  change("f(): changed from 1 to number", FUNCTION, "(): Promise<1>", "(): Promise<number>"),
  change(
    "f(): is no longer a type guard",
    FUNCTION,
    "(a: unknown): a is 1",
    "(a: unknown): boolean",
  ),

  change("A.b: was removed, or made private", PASSED, "a?: 1; b?: 1", "a?: 1"),
  change("A.a: became required", PASSED, "a?: 1", "a: 1"),
  change("A.a: no longer takes 2", PASSED, "a?: 1 | 2", "a?: 1"),
  change("A.b: is a new required member", PASSED, "a: 1", "a: 1; b: 1"),
  change("K.b: is a new required member", "interface K { $ }\nconst K: new () => K;", "", "b: 1"),
  change("A[string]: was removed", PASSED, "a: 1; [key: string]: 1", "a: 1"),
  change("A.a: became optional", RETURNED, "a: 1", "a?: 1"),
  change('A.a: may now be "b"', RETURNED, 'a: "a"', 'a: "a" | "b"'),
  change("A.a: became readonly", RETURNED, "a: 1", "readonly a: 1"),
  change("A.m(a): no longer takes 2", RETURNED, "m(a: 1 | 2): void", "m(a: 1): void"),
  change("A.n: is a new required member", IMPLEMENTED, "m(): void", "m(): void; n(): void"),
  change("A.m(): no longer takes 2", IMPLEMENTED, "m(): 1 | 2", "m(): 1"),
  change("Ctx.a: may now be 2", HANDED, "a: 1", "a: 1 | 2"),

  change("A.n: was removed, or made private", CLASS, "n(): void", "private n(): void"),
  change("A.s: was removed, or made private", CLASS, "static s(): void", ""),
  change("A.n: became protected", CLASS, "n(): void", "protected n(): void"),
  change("A.g: became readonly", CLASS, "get g(): 1; set g(to: 1);", "get g(): 1;"),
  change("A.constructor(a): is a new required parameter", CLASS, "", "constructor(a: 1);"),
  change("A.n: is a new abstract member", ABSTRACT, "", "abstract n(): void"),
  change("A.n: became abstract", ABSTRACT, "n(): void", "abstract n(): void"),
  change("A.n(a): may now be 2", ABSTRACT, "abstract n(a: 1): void", "abstract n(a: 1 | 2): void"),
  change("A.c: is a new required member", DATA, "a?: 1", "a?: 1; c: 1"),
  change("A.b: became optional", DATA, "b: 1", "b?: 1"),
  change('A.a: no longer takes "b"', DATA, 'a?: "a" | "b"', 'a?: "a"'),
];

export const HARMLESS: Case[] = [
  [
    "a new export, and another order",
    "const a: 1;\nconst b: 1;",
    "const c: 1;\nconst b: 1;\nconst a: 1;",
  ],
  ["a type that became a value", "interface A { a: 1 }", "class A { a: 1 }"],
  ["a new overload", "function f(a: 1): 1;", "function f(a: 2): 2;\nfunction f(a: 1): 1;"],
  [
    "a member moved to a base",
    "interface A { a: 1 }",
    "interface B { a: 1 }\ninterface A extends B {}",
  ],
  [
    "a name for an inline type",
    "function f(a: { b: 1 }): void;",
    "interface A { b: 1 }\nfunction f(a: A): void;",
  ],
  change("comments and order", PASSED, "a: 1 | 2; b: 1", "/* (undocumented) */ b: 1; a: 2 | 1"),
  change("a new enum member", "enum E { $ }\nfunction f(e: E): void;", "A, B", "A, B, C"),
  change("a new optional parameter", FUNCTION, "(a: 1): void", "(a: 1, b?: 1): void"),
  change("renamed parameters", FUNCTION, "<T>(a: T): T[]", "<U>(b: U): U[]"),
  change("a wider parameter", FUNCTION, "(a: 1[]): void", "(a?: readonly number[]): void"),
  change("a narrower result", FUNCTION, "(): string | undefined", "(): string"),
  change("a result where there was none", FUNCTION, "(): void", "(): number"),
  change("more for a callback", FUNCTION, "(a: () => void): void", "(a: (b: 1) => void): void"),
  change("another unexported type", FUNCTION, "(a?: Fleets): Planner[]", "(a?: Fleet<1>): Plans[]"),
  change("an unexported type, spelled out", RETURNED, "a?: Hidden", "a?: 1 | 2"),
  change("a new optional field", PASSED, "a: 1", "a: 1; b?: 1"),
  change("an option that became optional", PASSED, "a: 1", "a?: 1"),
  change("a new field of a result", RETURNED, "a: 1", "a: 1; b: 1"),
  change(
    "a type that holds ever new instances of itself",
    "interface A<T> { a: A<T[]>; $ }",
    "",
    "b?: 1",
  ),
  change("a new optional method to implement", IMPLEMENTED, "m(): void", "m(): void; n?(): void"),
  change("more in what an implementation is handed", HANDED, "a: 1", "a: 1; m(): void"),
  change("new members of a concrete class", CLASS, "", "n(): void; readonly a: 1; static s(): 1"),
  change("a new concrete method of an abstract class", ABSTRACT, "", "n(): void"),
  change("a new optional status field", DATA, "a?: 1", "a?: 1; b?: 1"),
  change("a new enum value in a resource", DATA, 'a?: "a" | "b"', 'a?: "a" | "b" | "c"'),
];
