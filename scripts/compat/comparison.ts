// Compares two versions of a type. Assignability alone would not do: it lets an optional member go,
// ignores `readonly`, lets a method's parameter narrow, and does not know who supplies a value.
import { ModifierFlags } from "typescript/ast";
import {
  TypeFlags,
  TypeFormatFlags,
  type Checker,
  type Signature,
  type Symbol,
  type Type,
} from "typescript/sync";
import * as d from "./declarations.ts";
import { homeOf } from "./report-modules.ts";

/**
 * Which way a value goes. Users supply what goes `in`, so its type may only widen. They receive what
 * comes `out`, so its type may only narrow. `stored` is `out` for a resource's field, which may gain
 * an enum value as its CRD does.
 */
export type Flow = "in" | "out" | "stored";

type Pair<T> = readonly [before: T, after: T];

/** Each method returns the breaks that it finds, as `path: what happened`. */
export class Comparison {
  readonly #checker: Checker;
  readonly #flows = new Map<string, Set<Flow>>();
  readonly #known = new Map<string, string[]>();
  readonly #open: string[] = [];

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  /** The ways in which a declared type has been seen to go so far. */
  flowsOf(name: string): Flow[] {
    return [...(this.#flows.get(name) ?? [])];
  }

  types(pair: Pair<Type>, flow: Flow, path: string): string[] {
    const [before, after] = pair;
    if (before.id === after.id) return [];
    if (d.isOpaque(before)) {
      const empty = flow === "in" ? [] : d.alternativesOf(after).filter(d.isNullish);
      return empty.map((it) => `${path}: may now be ${this.#print(it)}`);
    }
    if (d.isOpaque(after)) return [`${path}: its type is no longer in a report`];
    const name = d.nameOf(before);
    if (!name) return this.#shapes(pair, flow, path);

    // A break inside a declared type is that type's, wherever it is used.
    const at = name === d.nameOf(after) ? name : path;
    const key = [before.id, after.id, flow, at].join();
    const known = this.#known.get(key);
    // A generic type can hold ever new instances of itself.
    if (known || this.#open.filter((it) => it === name).length > 3) return known ?? [];
    this.#flows.set(name, new Set([...this.flowsOf(name), flow]));
    this.#known.set(key, []);
    this.#open.push(name);
    const breaks = [...new Set(this.#shapes(pair, flow, at))];
    this.#open.pop();
    this.#known.set(key, breaks);
    return breaks;
  }

  /** The fields of a type, without its methods, as users who receive one read them. */
  fields([before, after]: Pair<Type>, path: string): string[] {
    const now = d.membersOf(after);
    return [...d.membersOf(before)].flatMap(([name, was]) => {
      const is = now.get(name);
      return is && !d.isMethod(was) ? this.#member([was, is], "out", `${path}.${name}`) : [];
    });
  }

  typeParameters([before, after]: Pair<readonly Type[]>, path: string): string[] {
    if (after.length < before.length) return [`${path}: a type parameter was removed`];
    const unknown = this.#checker.getUnknownType();
    return after.flatMap((is, index) => {
      const was = before[index];
      if (!is.isTypeParameter()) return [];
      const at = `${path}<${this.#print(is)}>`;
      if (!was?.isTypeParameter()) {
        return is.getDefault() ? [] : [`${at}: is a new required type parameter`];
      }
      if (was.getDefault() && !is.getDefault()) return [`${at}: lost its default`];
      return this.types([was.getConstraint() ?? unknown, is.getConstraint() ?? unknown], "in", at);
    });
  }

  #shapes(pair: Pair<Type>, flow: Flow, path: string): string[] {
    const [before, after] = pair;
    if (pair.some((it) => it.isUnionType())) return this.#unions(pair, flow, path);
    if (pair.every(d.isObject) && !pair.some(d.isForeign)) return this.#objects(pair, flow, path);

    const [from, to] = flow === "in" ? [before, after] : [after, before];
    if (before.isTypeReference() && after.isTypeReference() && this.#sameContainer(from, to)) {
      const now = this.#checker.getTypeArguments(after);
      return this.#checker
        .getTypeArguments(before)
        .flatMap((was, index) => this.types([was, now[index] ?? was], flow, path));
    }
    if (this.#fits(from, to)) return [];
    return [`${path}: changed from ${this.#print(before)} to ${this.#print(after)}`];
  }

  /** Whether one fits the other as long as their type arguments do. */
  #sameContainer(from: Type, to: Type): boolean {
    if (!from.isTypeReference() || !to.isTypeReference()) return false;
    const names = [from, to].map((it) => it.getSymbol()?.name).join(" ");
    return from.getTarget().id === to.getTarget().id || /^(\w+) Readonly\1$/.test(names);
  }

  #fits(from: Type, to: Type): boolean {
    if (from.isTypeParameter() && to.isTypeParameter()) {
      return d.positionOf(from) === d.positionOf(to);
    }
    if (this.#checker.isTypeAssignableTo(from, to)) return true;
    // What is left of a generic, such as `keyof T`, is a new type in each version.
    return !d.isObject(from) && this.#print(from) === this.#print(to);
  }

  /** Each alternative that may be supplied needs one that takes it. */
  #unions([before, after]: Pair<Type>, flow: Flow, path: string): string[] {
    const [from, to] = flow === "in" ? [before, after] : [after, before];
    const takers = d.alternativesOf(to);
    return d.alternativesOf(from).flatMap((given) => {
      const isEnum = takers.some((it) => it.isStringLiteralType());
      if (flow === "stored" && isEnum && given.isStringLiteralType()) return [];
      const alike = takers.filter((it) => d.isObject(it) && d.isObject(given));
      const namesake = alike.filter((it) => d.nameOf(it) && d.nameOf(it) === d.nameOf(given));
      const [closest] = (namesake.length > 0 ? namesake : takers)
        .map((it) => ({
          alike: alike.includes(it),
          breaks: this.types(flow === "in" ? [given, it] : [it, given], flow, path),
        }))
        .filter((it) => it.alike || it.breaks.length === 0)
        .sort((a, b) => a.breaks.length - b.breaks.length);
      const verb = flow === "in" ? "no longer takes" : "may now be";
      return closest?.breaks ?? [`${path}: ${verb} ${this.#print(given)}`];
    });
  }

  #objects(pair: Pair<Type>, flow: Flow, path: string): string[] {
    const [before, after] = pair;
    const [old, now] = [d.membersOf(before), d.membersOf(after)];
    // Users write a data class as a literal. Any other class, they get from its constructor.
    const data = d.isData(before) && before.getConstructSignatures().length === 0;
    const byClass = d.isClass(before);

    const kept = [...old].flatMap(([name, was]) => {
      const is = now.get(name);
      if (!is) return [`${path}.${name}: was removed, or made private`];
      if (!homeOf(was) && was.declarations.length > 0 && !homeOf(is)) return [];
      const flows: Flow[] = data ? ["in", "stored"] : byClass ? this.#flowsInClass(was) : [flow];
      return flows.flatMap((each) => this.#member([was, is], each, `${path}.${name}`));
    });
    const added = [...now].flatMap(([name, is]) => {
      if (old.has(name)) return [];
      if (d.has(is, ModifierFlags.Abstract)) return [`${path}.${name}: is a new abstract member`];
      const supplied = byClass ? data && !d.isMethod(is) : flow === "in";
      return supplied && !d.isOptional(is) ? [`${path}.${name}: is a new required member`] : [];
    });
    const constructors = [before.getConstructSignatures(), after.getConstructSignatures()] as const;
    return [
      ...kept,
      ...added,
      ...this.#indexes(pair, flow, path),
      ...this.#overloads([before.getCallSignatures(), after.getCallSignatures()], flow, path),
      ...this.#overloads(constructors, flow, `${path}.constructor`),
    ];
  }

  /** Users implement a class's abstract and optional methods, and assign its writable fields. */
  #flowsInClass(member: Symbol): Flow[] {
    const supplied = d.isMethod(member)
      ? d.isOptional(member)
      : !this.#checker.isReadonlySymbol(member);
    return supplied || d.has(member, ModifierFlags.Abstract) ? ["in", "out"] : ["out"];
  }

  #member([was, is]: Pair<Symbol>, flow: Flow, path: string): string[] {
    const checker = this.#checker;
    const became = (test: (member: Symbol) => boolean): boolean => !test(was) && test(is);
    if (became((it) => checker.isReadonlySymbol(it))) return [`${path}: became readonly`];
    if (became((it) => d.has(it, ModifierFlags.Protected))) return [`${path}: became protected`];
    if (became((it) => d.has(it, ModifierFlags.Abstract))) return [`${path}: became abstract`];
    if (flow === "in" && became((it) => !d.isOptional(it))) return [`${path}: became required`];
    if (flow !== "in" && became(d.isOptional)) return [`${path}: became optional`];
    return this.types([checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(is)], flow, path);
  }

  #indexes([before, after]: Pair<Type>, flow: Flow, path: string): string[] {
    return before.getIndexInfos().flatMap((was) => {
      const at = `${path}[${this.#print(was.keyType)}]`;
      const is = after.getIndexInfos().find(({ keyType }) => keyType.id === was.keyType.id);
      if (!is) return [`${at}: was removed`];
      if (flow !== "in" && is.isReadonly && !was.isReadonly) return [`${at}: became readonly`];
      return this.types([was.valueType, is.valueType], flow, at);
    });
  }

  /** Each released overload needs one that stands in for it. */
  #overloads([before, after]: Pair<readonly Signature[]>, flow: Flow, path: string): string[] {
    return before.flatMap((was) => {
      const tries = after.map((is) => this.#signatures([was, is], flow, path));
      if (tries.some((breaks) => breaks.length === 0)) return [];
      if (before.length === 1 && tries.length === 1) return tries.flat();
      return [`${path}: lost the overload ${this.#checker.signatureToString(was)}`];
    });
  }

  #signatures(pair: Pair<Signature>, flow: Flow, path: string): string[] {
    const [was, is] = pair;
    const checker = this.#checker;
    const [before, after] = [was.getReturnType(), is.getReturnType()];
    // Nobody reads a result of void.
    const unread = (flow === "in" ? after : before).flags & TypeFlags.Void;
    const lostGuard =
      checker.getTypePredicateOfSignature(was) && !checker.getTypePredicateOfSignature(is);
    // A call infers the type arguments of a function that had none.
    const generics = [was.getTypeParameters(), is.getTypeParameters()] as const;
    return [
      ...(generics[0].length > 0 ? this.typeParameters(generics, path) : []),
      ...this.#parameters(pair, flow === "in" ? "out" : "in", path),
      ...(unread ? [] : this.types([before, after], flow, `${path}()`)),
      ...(lostGuard && flow !== "in" ? [`${path}(): is no longer a type guard`] : []),
    ];
  }

  #parameters([was, is]: Pair<Signature>, flow: Flow, path: string): string[] {
    const checker = this.#checker;
    const [before, after] = [was.getParameters(), is.getParameters()];
    return (before.length < after.length ? after : before).flatMap(({ name }, index) => {
      const at = `${path}(${before[index]?.name ?? name})`;
      const existed = index < before.length || was.hasRestParameter;
      if (flow === "in" && index >= d.requiredParameters(was) && index < d.requiredParameters(is)) {
        return [`${at}: ${existed ? "became required" : "is a new required parameter"}`];
      }
      if (!existed) return [];
      const lostRest = was.hasRestParameter && index === before.length - 1;
      if (!is.hasRestParameter && (lostRest || index >= after.length))
        return [`${at}: was removed`];
      const types = [
        checker.getParameterType(was, index),
        checker.getParameterType(is, index),
      ] as const;
      return this.types(types, flow, at);
    });
  }

  #print(type: Type): string {
    const flags =
      TypeFormatFlags.NoTruncation | (d.isObject(type) ? 0 : TypeFormatFlags.InTypeAlias);
    return this.#checker.typeToString(type, undefined, flags);
  }
}
