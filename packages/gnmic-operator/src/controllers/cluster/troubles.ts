import {
  Event,
  isApiError,
  keyOf,
  type Client,
  type Clock,
  type Context,
  type ObjectKey,
  type Pod,
  type StatefulSet,
} from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { troubleIn, troubleOf, type Trouble } from "@gnmic-ts/gnmic-plan/internal";
import { isReady } from "./pods.ts";

/** A pod is missing, or starting, for a moment even when all is well. */
const ASK_AFTER_MS = 3_000;
const ASK_AT_LEAST_EVERY_MS = 30_000;

interface Inquiry {
  /** Of the pod and the template, so that an old answer never speaks of a new one. */
  subject: string;
  since: number;
  askAt: number;
  trouble?: Trouble | undefined;
}

/** Finds out why pods do not run. Events are listed on demand, as a watch would hold everyone's. */
export class Troubles {
  /** By Cluster, then by ordinal. */
  readonly #inquiries = new Map<string, Map<number, Inquiry>>();

  constructor(
    private readonly client: Client,
    private readonly clock: Clock,
  ) {}

  /** What is known now, by ordinal. It asks nothing. */
  known(
    cluster: ObjectKey,
    set: StatefulSet | undefined,
    pods: readonly Pod[],
  ): Map<number, Trouble> {
    const before = this.#inquiries.get(keyOf(cluster));
    const inquiries = new Map<number, Inquiry>();
    const troubles = new Map<number, Trouble>();
    for (const [ordinal, pod] of expectedPods(set, pods)) {
      if (pod && (pod.metadata.deletionTimestamp || isReady(pod))) continue;
      const subject = `${pod?.metadata.uid} ${set?.status?.updateRevision}`;
      const last = before?.get(ordinal);
      const now = this.clock.now();
      const inquiry =
        last?.subject === subject ? last : { subject, since: now, askAt: now + ASK_AFTER_MS };
      const stated = pod && troubleOf(pod);
      if (!stated) inquiries.set(ordinal, inquiry);
      const trouble = stated ?? inquiry.trouble;
      if (trouble) troubles.set(ordinal, trouble);
    }
    this.#inquiries.set(keyOf(cluster), inquiries);
    return troubles;
  }

  /** Reads the Events of the pods whose status does not explain them, for the next reconcile. */
  async inquire(
    cluster: ObjectKey,
    set: StatefulSet | undefined,
    pods: readonly Pod[],
    ctx: Context<Cluster>,
  ): Promise<void> {
    const expected = expectedPods(set, pods);
    for (const [ordinal, inquiry] of this.#inquiries.get(keyOf(cluster)) ?? []) {
      const now = this.clock.now();
      if (set && now >= inquiry.askAt) {
        const pod = expected.get(ordinal);
        const before = inquiry.trouble?.message;
        inquiry.askAt = now + Math.min(now - inquiry.since, ASK_AT_LEAST_EVERY_MS);
        inquiry.trouble = troubleIn(
          await this.#warnings(pod ?? set, ctx),
          `${set.metadata.name}-${ordinal}`,
          !pod,
        );
        if (inquiry.trouble?.message !== before) ctx.requeueAfter(0);
      }
      ctx.requeueAfter(inquiry.askAt - now);
    }
  }

  forget(cluster: ObjectKey): void {
    this.#inquiries.delete(keyOf(cluster));
  }

  async #warnings(
    { metadata }: Pod | StatefulSet,
    { signal, log }: Context<Cluster>,
  ): Promise<Event[]> {
    const fields = { "involvedObject.uid": metadata.uid ?? "", type: "Warning" };
    try {
      return (await this.client.list(Event, { namespace: metadata.namespace, fields, signal }))
        .items;
    } catch (error) {
      if (!isApiError(error, 403)) throw error;
      log.warn("Cannot tell why a pod does not start without the right to list Events");
      return [];
    }
  }
}

function expectedPods(
  set: StatefulSet | undefined,
  pods: readonly Pod[],
): Map<number, Pod | undefined> {
  const byName = new Map(pods.map((pod) => [pod.metadata.name, pod]));
  return new Map(
    Array.from({ length: set?.spec?.replicas ?? 0 }, (_, at) => [
      at,
      byName.get(`${set?.metadata.name}-${at}`),
    ]),
  );
}
