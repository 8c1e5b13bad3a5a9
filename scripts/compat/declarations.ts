// What the comparison asks of a single type or symbol.
import { ModifierFlags, SyntaxKind, type Node } from "typescript/ast";
import { SymbolFlags, TypeFlags, type Signature, type Symbol, type Type } from "typescript/sync";
import { homeOf, OPAQUE } from "./report-modules.ts";

const NAMED = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Enum;

/** The parts of a declaration that are read here. Each kind of declaration has some of them. */
type Declared = Node & {
  modifierFlags?: ModifierFlags;
  questionToken?: Node;
  dotDotDotToken?: Node;
  typeParameters?: readonly Node[];
};

function declarationOf(symbol: Symbol | undefined): Declared | undefined {
  return symbol?.declarations[0]?.resolve();
}

export function has(symbol: Symbol | undefined, modifiers: ModifierFlags): boolean {
  return ((declarationOf(symbol)?.modifierFlags ?? 0) & modifiers) !== 0;
}

export function isOptional(member: Symbol): boolean {
  return (member.flags & SymbolFlags.Optional) !== 0;
}

export function isMethod(member: Symbol): boolean {
  return (member.flags & SymbolFlags.Method) !== 0;
}

export function isOpaque(type: Type): boolean {
  return (type.flags & TypeFlags.Any) !== 0 || type.getSymbol()?.name === OPAQUE;
}

export function isNullish(type: Type): boolean {
  return (type.flags & (TypeFlags.Null | TypeFlags.Undefined)) !== 0;
}

export function isClass(type: Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class) !== 0;
}

/** A class that is only fields, as a resource's is. Users write its instances as literals. */
export function isData(type: Type): boolean {
  const members = membersOf(type).values();
  const constructor = type.getSymbol()?.getMembers().values().some(isConstructor);
  return isClass(type) && !constructor && members.every((it) => homeOf(it) && !isMethod(it));
}

function isConstructor(member: Symbol): boolean {
  return (member.flags & SymbolFlags.Constructor) !== 0;
}

/** A class or an interface of a library, such as `Promise`. Its members are not ours to compare. */
export function isForeign(type: Type): boolean {
  const symbol = type.getSymbol();
  return type.isTupleType() || (!!symbol && (symbol.flags & NAMED) !== 0 && !homeOf(symbol));
}

export function isObject(type: Type): boolean {
  return type.isIntersectionType() ? type.getTypes().every(isObject) : type.isObjectType();
}

/** Such as `gnmic-api ClusterSpec`, if a report declares the type. */
export function nameOf(type: Type): string | undefined {
  // `typeof E` has the symbol of the enum E, and does not go the way that its members do.
  if (type.isObjectType() && (type.getSymbol()?.flags ?? 0) & SymbolFlags.Enum) return undefined;
  const symbol = [type.getAliasSymbol(), type.getSymbol()].find(
    (it) => it && it.flags & NAMED && homeOf(it),
  );
  // A report adds a number to a name that is also a global's.
  return symbol && `${homeOf(symbol)} ${symbol.name.replace(/_\d+$/, "")}`;
}

/** The members that users can reach, by name. */
export function membersOf(type: Type): Map<string, Symbol> {
  const reachable = type
    .getProperties()
    .filter((it) => !(it.flags & SymbolFlags.Prototype) && !has(it, ModifierFlags.Private));
  return new Map(reachable.map((it) => [it.name.replace(/^__@(\w+)@\d+$/, "[$1]"), it]));
}

export function alternativesOf(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

export function requiredParameters(signature: Signature): number {
  const declared = signature.getParameters().map(declarationOf);
  return declared.filter((it) => !it?.questionToken && !it?.dotDotDotToken).length;
}

/** Tells a type parameter from those in scope with it, whatever it is called. */
export function positionOf(parameter: Type): string {
  const node = declarationOf(parameter.getSymbol());
  const owner: Declared | undefined = node?.parent;
  const outer = owner?.parent.kind === SyntaxKind.SourceFile;
  return `${outer ? "outer" : "inner"} ${node && owner?.typeParameters?.indexOf(node)}`;
}

export function typeParametersOf(type: Type): readonly Type[] {
  const all = type.isClassOrInterface()
    ? type.getLocalTypeParameters()
    : type.getAliasTypeArguments();
  return nameOf(type) ? all.filter((it) => it.isTypeParameter()) : [];
}
