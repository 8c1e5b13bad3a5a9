import { toJson } from "../json.ts";
import type { CustomResourceDefinition } from "./builtin.ts";
import { kindInfo, type Kind } from "./kind.ts";
import type { KubeObject, ObjectMeta } from "./object.ts";
import { crdFor } from "./resource.ts";
import { misuse } from "./schema.ts";

/**
 * What a conversion returns: the object's own fields. A status that it leaves out is carried over.
 * Of the metadata, only these two can change.
 */
export type Converted<T extends KubeObject> = Omit<T, keyof KubeObject> & {
  metadata?: Pick<ObjectMeta, "labels" | "annotations">;
};

/** How one version relates to the hub, through which every conversion goes. */
export interface VersionOptions<Hub extends KubeObject, T extends KubeObject> {
  toHub(this: void, object: T): Converted<Hub>;
  fromHub(this: void, object: Hub): Converted<T>;
  /** Has objects stored in this version, and not in the hub's. Those that exist are migrated. */
  stored?: boolean;
  /** With false, clients can no longer use it. Default: true. */
  served?: boolean;
  /** A warning for whoever uses it. */
  deprecated?: string;
}

type Spoke = VersionOptions<KubeObject, KubeObject> & { kind: Kind };

/** The versions of one kind: a `@Resource` class for each, and the conversions between them. */
export class Versions<Hub extends KubeObject = KubeObject> {
  readonly #spokes: Spoke[] = [];

  /** The hub is the version that the others convert to, and usually the one that is reconciled. */
  constructor(readonly hub: Kind<Hub>) {}

  /** The hub, and then the others. */
  get kinds(): Kind[] {
    return [this.hub, ...this.#spokes.map(({ kind }) => kind)];
  }

  add<T extends KubeObject>(kind: Kind<T>, options: VersionOptions<Hub, T>): this {
    const identity = (it: Kind): string => {
      const { group, names, scope } = crdFor(it).spec;
      return `${names.kind} (${names.plural}.${group}, ${scope})`;
    };
    const { apiVersion } = kindInfo(kind);
    if (identity(kind) !== identity(this.hub)) {
      const fix = `give its @Resource the "kind", group, plural and scope of ${identity(this.hub)}`;
      throw misuse(kind.name, `${fix}, not ${identity(kind)}`);
    }
    if (this.kinds.some((other) => kindInfo(other).apiVersion === apiVersion))
      throw misuse(kind.name, `another class is ${apiVersion} already`);
    if (options.stored && this.#spokes.some(({ stored }) => stored))
      throw misuse(kind.name, "only one version can be stored");
    this.#spokes.push({ ...options, kind } as Spoke);
    return this;
  }

  /** One CRD with every version. The operator adds its conversion webhook. */
  crd(): CustomResourceDefinition {
    const crd = crdFor(this.hub);
    for (const own of crd.spec.versions) own.storage = !this.#spokes.some(({ stored }) => stored);
    for (const { kind, stored = false, served = true, deprecated } of this.#spokes) {
      const warning = deprecated !== undefined && {
        deprecated: true,
        deprecationWarning: deprecated,
      };
      for (const version of crdFor(kind).spec.versions)
        crd.spec.versions.push({ ...version, storage: stored, served, ...warning });
    }
    return crd;
  }

  /** A copy of an object of any of the versions, in this one. */
  convert<T extends KubeObject>(object: KubeObject, to: Kind<T>): T {
    const wanted = kindInfo(to).apiVersion;
    const [from, onto] = [this.#spokeOf(object.apiVersion), this.#spokeOf(wanted)];
    if (object.apiVersion === wanted) return toJson(object) as T;
    const hub = from ? step(object, from.toHub, this.hub) : object;
    return (onto ? step(hub, onto.fromHub, to) : hub) as T;
  }

  /** Undefined for the hub. */
  #spokeOf(apiVersion: string): Spoke | undefined {
    const { kind, apiVersion: own } = kindInfo(this.hub);
    const spoke = this.#spokes.find((it) => kindInfo(it.kind).apiVersion === apiVersion);
    if (spoke || apiVersion === own) return spoke;
    throw new TypeError(`${kind} has no version ${apiVersion}`);
  }
}

function step(object: KubeObject, convert: Spoke["toHub"], to: Kind): KubeObject {
  const { apiVersion, kind } = kindInfo(to);
  const draft = toJson(object);
  const { metadata = draft.metadata, ...fields } = convert(draft);
  const { labels, annotations } = { ...object.metadata, ...metadata };
  return toJson({
    status: (object as { status?: unknown }).status,
    ...fields,
    apiVersion,
    kind,
    metadata: { ...object.metadata, labels, annotations },
  });
}
