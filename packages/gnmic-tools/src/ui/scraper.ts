import { setTimeout as sleep } from "node:timers/promises";
import { isApiError, Pod, type HttpClient } from "@gnmic-ts/controller-runtime";
import { Reader } from "../live/reader.ts";
import { Rates } from "./rates.ts";

const EVERY_MS = 4000;
/** Not so often, as each refusal is a line in the cluster's audit log. */
const AFTER_FAILURE_MS = 60_000;
const OPERATORS = {
  labels: {
    matchLabels: {
      "app.kubernetes.io/name": "gnmic-operator",
      "control-plane": "controller-manager",
    },
  },
};
const USUAL_NAMESPACE = "gnmic-system";

/** Reads the operator's metrics again and again: at a URL, or else from its pods. */
export class Scraper {
  readonly rates: Rates = new Rates();
  /** Why there are no rates. */
  trouble: string | undefined;
  scrapes = 0;
  #pods: Pod[] | undefined;

  constructor(
    private readonly client: HttpClient,
    private readonly url: URL | undefined,
  ) {}

  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        const text = await (this.url ? fromUrl(this.url, signal) : this.#fromPods(signal));
        this.rates.record(text, Date.now());
        this.trouble = undefined;
      } catch (error) {
        this.rates.record("", Date.now());
        this.#pods = undefined;
        this.trouble = isApiError(error, 403)
          ? "you may not get pods/proxy of the operator"
          : (error as Error).message;
      }
      this.scrapes++;
      await sleep(this.trouble ? AFTER_FAILURE_MS : EVERY_MS, undefined, { signal }).catch(
        () => {},
      );
    }
  }

  /** Only the one that leads has the totals. */
  async #fromPods(signal: AbortSignal): Promise<string> {
    this.#pods ??= await this.#operators();
    const results = await Promise.allSettled(
      this.#pods.map(({ metadata, spec }) => {
        const port = spec?.containers
          .flatMap(({ ports = [] }) => ports)
          .find(({ name }) => name === "metrics");
        return this.client.proxy(metadata, port?.containerPort ?? 8080, "/metrics", { signal });
      }),
    );
    const texts = results.flatMap((it) => (it.status === "fulfilled" ? it.value : []));
    const failure = results.find((it) => it.status === "rejected");
    if (texts.length === 0) throw failure?.reason;
    if (failure) this.#pods = undefined;
    return texts.join("\n");
  }

  async #operators(): Promise<Pod[]> {
    for (const namespace of [undefined, USUAL_NAMESPACE, this.client.defaultNamespace]) {
      const pods = await new Reader(this.client, namespace).listIfAllowed(Pod, OPERATORS);
      const running = pods.filter(({ status }) => status?.phase === "Running");
      if (running.length > 0) return running;
    }
    throw new Error("no pod of the operator is among those that you may list");
  }
}

async function fromUrl(url: URL, signal: AbortSignal): Promise<string> {
  const limit = AbortSignal.any([signal, AbortSignal.timeout(10_000)]);
  const response = await fetch(url, { signal: limit }).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error(`${url.origin} ${response ? `answers ${response.status}` : "does not answer"}`);
}
