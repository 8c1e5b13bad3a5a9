import { kindInfo, type Kind } from "./resource/kind.ts";

const VERBS = ["get", "list", "watch", "create", "update", "patch", "delete"] as const;

/** What RBAC calls an action. An apply takes `patch`, and `create` for an object that is new. */
export type Verb = (typeof VERBS)[number];

/** Something that the operator must be allowed to do. */
export interface Permission {
  kind: Kind;
  verbs: readonly Verb[];
  /** Such as `status` or `scale`. */
  subresource?: string | undefined;
  /** Only the objects of these names. Default: all. */
  names?: readonly string[] | undefined;
  /** Only here; `true` is the operator's own. Default: every namespace that it watches. */
  namespace?: string | true | undefined;
}

const declared = new WeakMap<object, Permission[]>();

/**
 * Adds to the operator's RBAC what a class does with an injected `Client` or `Cache`. It counts on
 * a controller, a service, a provided class, and whatever is injected into those.
 */
export function Needs(
  kind: Kind,
  verbs: readonly Verb[],
  options: Omit<Permission, "kind" | "verbs"> = {},
): (target: abstract new (...args: never[]) => unknown) => void {
  return (target) => {
    if (typeof target !== "function") {
      throw new TypeError(`@Needs in ${(target as object).constructor.name}: put it on the class`);
    }
    const permission = { ...options, kind, verbs };
    checkPermission(permission, `@Needs on ${target.name}`);
    declared.set(target, [...(declared.get(target) ?? []), permission]);
  };
}

/** What `@Needs` says of a class and its ancestors. */
export function needsOf(target: object | null): Permission[] {
  if (!target) return [];
  const parent = Object.getPrototypeOf(target) as object | null;
  return [...needsOf(parent), ...(declared.get(target) ?? [])];
}

export function checkPermission(
  { kind, verbs, names, namespace }: Permission,
  where: string,
): void {
  const refuse = (fix: string): never => {
    throw new TypeError(`${where}: ${fix}`);
  };
  try {
    kindInfo(kind);
  } catch {
    refuse("pass a @Resource class or the result of defineKind, and look for a circular import");
  }
  if (!Array.isArray(verbs) || verbs.length === 0 || !new Set(verbs).isSubsetOf(new Set(VERBS))) {
    refuse(`give a list of verbs out of ${VERBS.join(", ")}`);
  }
  // Each would otherwise be read as "all".
  if (names?.length === 0) refuse('name at least one object, or leave "names" out');
  if (namespace === "") refuse('name a namespace, or leave "namespace" out');
}
