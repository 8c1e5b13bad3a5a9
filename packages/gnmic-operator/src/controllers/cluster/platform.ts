import {
  HttpClient,
  StatefulSet,
  type Client,
  type Clock,
  type Context,
} from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import { statefulSetName } from "@gnmic-ts/gnmic-plan";
import { OPENSHIFT_MARK } from "@gnmic-ts/gnmic-plan/internal";

const OPENSHIFT_GROUP = "security.openshift.io";
/** No plan waits longer for the answer, and only the first ones wait at all. */
const PATIENCE_MS = 2_000;
const RETRY_MS = 10_000;

/** What it takes to ask the API server. */
export interface Server {
  client: Client;
  clock: Clock;
}

const detections = new WeakMap<Client, Detection>();

/**
 * Whether a Cluster's pods run on OpenShift. Its StatefulSet remembers a yes, so neither a failure
 * nor a wrong no can change the pod template back.
 */
export async function onOpenShift(
  cluster: Cluster,
  ctx: Context<Cluster>,
  { client, clock }: Server,
): Promise<boolean> {
  const stored = await ctx.get(StatefulSet, statefulSetName(cluster.metadata.name));
  if (stored?.metadata.annotations?.[OPENSHIFT_MARK] === "true") return true;
  if (!(client instanceof HttpClient)) return false;
  const detection = detections.get(client) ?? new Detection(client, clock);
  detections.set(client, detection);
  const answer = await detection.answer(ctx);
  if (answer === undefined) ctx.requeueAfter(RETRY_MS);
  return answer ?? false;
}

/** Asks until it has an answer, and keeps that. */
class Detection {
  #answer: boolean | undefined;
  #first: Promise<void> | undefined;
  #askedAt = -Infinity;
  #warned = false;

  constructor(
    private readonly client: HttpClient,
    private readonly clock: Clock,
  ) {}

  async answer({ log }: Context<Cluster>): Promise<boolean | undefined> {
    if (this.#answer === undefined && this.clock.now() - this.#askedAt >= RETRY_MS) {
      const done = new AbortController();
      void this.#ask(log).finally(() => done.abort());
      this.#first ??= this.clock.sleep(PATIENCE_MS, done.signal);
    }
    await this.#first;
    return this.#answer;
  }

  async #ask(log: Context<Cluster>["log"]): Promise<void> {
    this.#askedAt = this.clock.now();
    try {
      const served = await this.client.servesGroup(OPENSHIFT_GROUP);
      this.#answer ||= served;
      if (served) log.info("This is OpenShift, which assigns the pods their user");
    } catch (error) {
      if (!this.#warned)
        log.warn("Cannot tell whether this is OpenShift; will keep asking", { error });
      this.#warned = true;
    }
  }
}
