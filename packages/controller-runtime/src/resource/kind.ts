import type { KubeObject } from "./object.ts";

/** What it takes to address a kind on the API server. */
export interface KindInfo {
  apiVersion: string;
  kind: string;
  plural: string;
  namespaced: boolean;
  /** False if it has no status subresource. */
  hasStatus?: boolean;
}

/** A kind of object: a `@Resource` class, or the result of {@link defineKind}. */
export type Kind<T extends KubeObject = KubeObject> = abstract new () => T;

const kinds = new WeakMap<object, KindInfo>();

export function registerKind(kind: object, info: KindInfo): void {
  kinds.set(kind, info);
}

/** Names a kind whose schema someone else owns, so that it can be read and applied. */
export function defineKind<T extends KubeObject>(info: KindInfo): Kind<T> {
  const kind = Object.defineProperty(class {}, "name", { value: info.kind });
  registerKind(kind, info);
  return kind as unknown as Kind<T>;
}

/** How the API server knows this kind. */
export function kindInfo(kind: Kind): KindInfo {
  const info = kinds.get(kind);
  if (!info) {
    throw new TypeError(
      `${kind.name} is not a kind: decorate it with @Resource, or use defineKind`,
    );
  }
  return info;
}
