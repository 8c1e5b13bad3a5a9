import { kindInfo, type Kind } from "../resource/kind.ts";
import { keyOf, type KubeObject } from "../resource/object.ts";
import { kindId, type Declaration, type WatchedKind } from "./declaration.ts";
import { Interests } from "./interests.ts";
import { groupOf, ownerOf } from "./ownership.ts";
import type { Services } from "./services.ts";
import { Source } from "./source.ts";

/** The kinds that one controller declared, each wired to wake the objects that depend on it. */
export class Sources {
  readonly owned: readonly Source[];
  /** Who must run again when a namespace, which is the key, joins, is listed or leaves. */
  readonly namespaces: Interests = new Interests();
  readonly #all: readonly Source[];
  readonly #readable: Map<string, Source>;

  constructor(
    private readonly declaration: Declaration,
    /** Its own kind, as the controller watches it. */
    own: WatchedKind,
    services: Services,
    wake: (key: string) => void,
  ) {
    const { kind, owns, reads } = declaration;
    const source = (watched: WatchedKind, owned: boolean): Source => {
      const isOwnKind = kindId(watched.kind) === kindId(kind);
      const made: Source = new Source(watched, services, {
        changed: (object) => {
          // Or an object that lists its peers would be woken by its own status.
          const itself = isOwnKind ? keyOf(object.metadata) : undefined;
          for (const { readers } of made.interests.matching(object)) {
            for (const key of readers) if (key !== itself) wake(key);
          }
          const owner = owned ? this.ownerOf(object) : undefined;
          if (owner) wake(owner);
        },
        owns: (object) => owned && this.ownerOf(object) !== undefined,
      });
      return made;
    };
    const ownKindDeclared = [...owns, ...reads].some((one) => kindId(one.kind) === kindId(kind));
    const readable = ownKindDeclared ? reads : [...reads, own];
    this.owned = owns.map((watched) => source(watched, true));
    this.#all = [...this.owned, ...readable.map((watched) => source(watched, false))];
    this.#readable = new Map(this.#all.map((one) => [kindId(one.watched.kind), one]));
  }

  /** Resolves once every kind that is not lazy is cached. */
  async open(): Promise<void> {
    await Promise.all(this.#all.filter((one) => !one.watched.lazy).map((one) => one.watch.open()));
  }

  /** Whether a kind that every reconcile counts on is not yet complete in this namespace. */
  isListing(namespace: string): boolean {
    return this.#all.some(
      ({ watched, watch }) => !watched.lazy && watch.view?.isListing(namespace),
    );
  }

  toRead(kind: Kind): Source {
    return this.#readable.get(kindId(kind)) ?? this.#undeclared(kindInfo(kind).kind, "reads");
  }

  toOwn(kind: Kind | KubeObject): Source {
    const id = kindId(kind);
    const name = typeof kind === "function" ? kindInfo(kind).kind : kind.kind;
    return (
      this.owned.find((one) => kindId(one.watched.kind) === id) ?? this.#undeclared(name, "owns")
    );
  }

  /** A kind that is both owned and read may be cached twice, under different scopes. */
  sharing(kind: Kind): Source[] {
    return this.#all.filter((one) => kindId(one.watched.kind) === kindId(kind));
  }

  /** The key of a child's owner, if that is of the reconciled kind. */
  ownerOf(child: KubeObject): string | undefined {
    const owner = ownerOf(child);
    const { apiVersion, kind, namespaced } = kindInfo(this.declaration.kind);
    if (owner?.kind !== kind || owner.group !== groupOf(apiVersion)) return undefined;
    return namespaced ? keyOf(owner) : owner.name;
  }

  #undeclared(kind: string, list: "owns" | "reads"): never {
    const { className } = this.declaration;
    throw new TypeError(
      `${className} has not declared ${kind}: add it to "${list}" in @Controller`,
    );
  }
}
