import type { Index } from "../cache/view.ts";
import type { Logger } from "../log/logger.ts";
import type { Kind } from "../resource/kind.ts";
import { keyOf, type KubeObject, type ObjectKey } from "../resource/object.ts";
import { millisecondsOf, type Duration } from "../time/duration.ts";
import { Children } from "./children.ts";
import type { ApplyOptions, Conditions, Context, ListQuery, StatusOf } from "./context.ts";
import type { Source } from "./source.ts";
import { StatusDraft } from "./status-draft.ts";
import type { Turn } from "./turn.ts";

const FETCHES_AT_ONCE = 16;
const DAY_MS = 86_400_000;

/** The context of one reconcile. */
export class ReconcileContext implements Context<KubeObject> {
  readonly children: Children;
  readonly draft: StatusDraft;
  statusSkipped = false;
  requeueInMs: number | undefined;

  constructor(private readonly turn: Turn) {
    this.children = new Children(turn);
    this.draft = new StatusDraft(turn.object, turn.host.services.clock);
  }

  get status(): Partial<StatusOf<KubeObject>> {
    return this.draft.status as Partial<StatusOf<KubeObject>>;
  }

  get conditions(): Conditions {
    return this.draft;
  }

  get signal(): AbortSignal {
    return this.turn.signal;
  }

  get log(): Logger {
    return this.turn.log;
  }

  async get<R extends KubeObject>(kind: Kind<R>, name: string | ObjectKey): Promise<R | undefined> {
    const source = this.turn.host.sources.toRead(kind);
    const asked = typeof name === "string" ? { name } : name;
    const key = { namespace: this.#namespace(source, asked.namespace), name: asked.name };
    if (source.info.namespaced && !key.namespace) {
      throw new TypeError(`Say where ${source.info.kind} ${key.name} is: pass { namespace, name }`);
    }
    await this.turn.reach(source, key.namespace);
    return (await this.#read(source, key)) as R | undefined;
  }

  async list<R extends KubeObject>(kind: Kind<R>, query: ListQuery = {}): Promise<readonly R[]> {
    const source = this.turn.host.sources.toRead(kind);
    const namespace = this.#scope(source, query);
    await this.turn.reach(source, namespace);
    this.turn.checkActive();
    this.turn.track(source.interests.inList(namespace, query.labels));
    return (await this.#whole(source, source.list(namespace, query.labels))) as readonly R[];
  }

  async lookup<R extends KubeObject>(
    kind: Kind<R>,
    index: Index<R>,
    value: string,
    query: ListQuery = {},
  ): Promise<readonly R[]> {
    const source = this.turn.host.sources.toRead(kind);
    const namespace = this.#scope(source, query);
    const by = index as Index<KubeObject>;
    await this.turn.reach(source, namespace);
    this.turn.checkActive();
    const cached = source.lookup(by, value, namespace, query.labels);
    this.turn.track(source.interests.inIndex(by, value, namespace));
    return (await this.#whole(source, cached)) as readonly R[];
  }

  async apply<R extends KubeObject>(object: R, options: ApplyOptions = {}): Promise<R> {
    return (await this.children.apply(object, options)) as R;
  }

  keep(kind: Kind, name?: string): void {
    this.children.keep(this.turn.host.sources.toOwn(kind), name);
  }

  skipStatus(): void {
    this.statusSkipped = true;
  }

  event(type: "Normal" | "Warning", reason: string, message: string): void {
    this.turn.host.services.events.record(this.turn.object, { type, reason, message });
  }

  requeueAfter(duration: Duration): void {
    const ms = millisecondsOf(duration, "requeueAfter");
    if (typeof duration === "number" && ms > 0 && ms % 1e9 === 0) {
      const cure = 'parseDuration gives nanoseconds, so pass the text itself, such as "1m"';
      this.log.warn(`requeueAfter was given ${Math.round(ms / DAY_MS)} days. ${cure}`);
    }
    this.requeueInMs = Math.min(ms, this.requeueInMs ?? Infinity);
  }

  #scope(source: Source, { namespace, allNamespaces }: ListQuery): string | undefined {
    if (namespace && allNamespaces)
      throw new TypeError("Give namespace or allNamespaces, not both");
    return allNamespaces ? undefined : this.#namespace(source, namespace);
  }

  #namespace(source: Source, asked: string | undefined): string | undefined {
    return source.info.namespaced ? asked || this.turn.object.metadata.namespace : undefined;
  }

  async #whole(source: Source, cached: readonly KubeObject[]): Promise<readonly KubeObject[]> {
    if (!source.partial) return cached;
    const whole: (KubeObject | undefined)[] = [];
    for (let at = 0; at < cached.length; at += FETCHES_AT_ONCE) {
      const batch = cached.slice(at, at + FETCHES_AT_ONCE);
      whole.push(...(await Promise.all(batch.map(({ metadata }) => this.#read(source, metadata)))));
    }
    return whole.filter((object) => object !== undefined);
  }

  async #read(source: Source, key: ObjectKey): Promise<KubeObject | undefined> {
    this.turn.checkActive();
    this.turn.track(source.interests.inKey(keyOf(key)));
    const cached = source.get(key);
    return cached && source.whole(cached);
  }
}
