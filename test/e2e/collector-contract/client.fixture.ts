import { createParser } from "eventsource-parser";
import { expect, onTestFinished } from "vitest";
import { Scrape } from "../../sandbox/simulator/core/metrics/scrape.ts";
import { device, subscription, target } from "./world.fixture.ts";

type Sections = Record<string, Record<string, unknown>>;

export class CollectorClient {
  readonly address: string;
  readonly tunnelAddress: string;
  /** What the collector said as it died, if it has. */
  readonly crash: () => string | undefined;
  #markers = 0;

  constructor(address: string, tunnelAddress: string, crash: () => string | undefined) {
    this.address = address;
    this.tunnelAddress = tunnelAddress;
    this.crash = crash;
  }

  async send(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const isRaw = typeof body === "string" || body instanceof Uint8Array;
    const response = await fetch(`http://${this.address}/api/v1${path}`, {
      method,
      headers,
      body: isRaw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: /^[[{]/.test(text) ? JSON.parse(text) : text };
  }

  async get(path: string) {
    return (await this.send("GET", path)).body;
  }

  async apply(body: Sections) {
    expect(await this.send("POST", "/config/apply", body)).toEqual({ status: 200, body: "" });
  }

  async post(kind: string, name: string, item: object) {
    const response = await this.send("POST", `/config/${kind}`, { ...item, name });
    expect(response).toEqual({ status: 200, body: "" });
  }

  /**
   * Sends the targets only once the rest has taken effect. In a single apply, a target can start
   * before its outputs exist, and a subscription that is handled after it restarts its stream.
   */
  async start({ targets = {}, ...rest }: Sections) {
    await this.apply(rest);
    await this.settleOutputs();
    await this.#settleSubscriptions();
    await this.apply({ ...rest, targets });
    await this.settle();
  }

  /** The running targets by name. */
  async targets(): Promise<Record<string, any>> {
    return Object.fromEntries((await this.get("/targets")).map((item: any) => [item.name, item]));
  }

  async state(name: string) {
    return (await this.targets())[name]?.state;
  }

  async metrics() {
    return new Scrape(await (await fetch(`http://${this.address}/metrics`)).text());
  }

  async received(target: string, subscription = "s") {
    return (await this.metrics()).received(target, subscription);
  }

  /** Waits for more responses of a healthy stream: a measure of time that a busy machine stretches. */
  async receives(more: number, target = "t", subscription = "s") {
    const received = () => this.received(target, subscription);
    await poll(received).toBeGreaterThanOrEqual((await received()) + more);
  }

  /** Waits until earlier target changes were handled, by sending one more down the same queue. */
  async settle() {
    const name = this.#marker();
    await this.post(
      "targets",
      name,
      target(await device({ behaviour: "down" }), { subscriptions: [] }),
    );
    await poll(() => this.state(name)).toBeDefined();
    await this.send("DELETE", `/config/targets/${name}`);
    await poll(() => this.targets()).not.toHaveProperty(name);
  }

  /** As `settle`, for outputs. */
  async settleOutputs() {
    const name = this.#marker();
    const { latest } = await this.events("outputs");
    await this.post("outputs", name, { type: "file" });
    await poll(() => latest[name]?.state).toBe("running");
    await this.send("DELETE", `/config/outputs/${name}`);
    await poll(() => latest[name]).toBeUndefined();
  }

  /** As `settle`, for subscriptions: a target lists a deleted one until its turn has come. */
  async #settleSubscriptions() {
    const name = this.#marker();
    const leaf = await device();
    await this.post("subscriptions", name, subscription(name, { outputs: ["nowhere"] }));
    await this.post("targets", name, target(leaf, { subscriptions: [name] }));
    await poll(() => this.state(name)).toHaveProperty(["subscriptions", name]);
    await this.send("DELETE", `/config/subscriptions/${name}`);
    await poll(() => this.get("/subscriptions")).not.toContainEqual(
      expect.objectContaining({ name }),
    );
    await this.send("DELETE", `/config/targets/${name}`);
  }

  /** Follows an event stream until the test ends. */
  async events(kind: string, store = "state") {
    const abort = new AbortController();
    onTestFinished(() => abort.abort());
    const url = `http://${this.address}/api/v1/sse/${kind}?store=${store}`;
    const response = await fetch(url, { signal: abort.signal });
    const all: any[] = [];
    const latest: Record<string, any> = {};
    const parser = createParser({
      onEvent: ({ event, data }) => {
        const parsed = { event, ...JSON.parse(data) };
        all.push(parsed);
        latest[parsed.name] = event === "delete" ? undefined : parsed.object;
      },
    });
    const sink = new WritableStream<string>({ write: (text) => parser.feed(text) });
    response
      .body!.pipeThrough(new TextDecoderStream())
      .pipeTo(sink)
      .catch(() => {});
    return { all, latest };
  }

  #marker() {
    return `marker-${++this.#markers}`;
  }
}

export function poll<T>(read: () => T) {
  return expect.poll(read, { interval: 15 });
}
