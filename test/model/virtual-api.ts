import { EventEmitter, on } from "node:events";
import type { Clock } from "@gnmic-ts/controller-runtime";
import type { PodConfig, TargetConfig } from "@gnmic-ts/gnmic-plan";
import {
  CollectorRefusal,
  type CollectorApi,
  type ComponentEvent,
  type ComponentKind,
  type KnownDigests,
  type ListedTarget,
} from "../../packages/gnmic-fleet/src/api/collector-api.ts";
import { parseListing } from "../../packages/gnmic-fleet/src/api/target-listing.ts";
import type { ApiResponse } from "../sandbox/simulator/core/index.ts";
import type { VirtualPod } from "./virtual-pod.ts";

const TIMEOUT_MS = 10_000;

/** The API of a virtual pod. */
export class VirtualApi implements CollectorApi {
  readonly #streams = new Set<() => void>();
  #closed = false;

  constructor(
    private readonly pod: VirtualPod,
    private readonly clock: Clock,
  ) {}

  async ping(): Promise<void> {
    await this.#request("GET", "/healthz");
  }

  async storedConfig(): Promise<Partial<PodConfig>> {
    return JSON.parse((await this.#request("GET", "/config")).body);
  }

  async runningTargets(known?: KnownDigests): Promise<ListedTarget[]> {
    return parseListing(Buffer.from((await this.#request("GET", "/targets")).body), known);
  }

  async metrics(use: (body: Buffer) => void): Promise<void> {
    use(Buffer.from((await this.#request("GET", "/metrics")).body));
  }

  async apply(config: PodConfig): Promise<void> {
    await this.#request("POST", "/config/apply", config);
  }

  async restartTarget(name: string): Promise<void> {
    for (const state of ["disabled", "enabled"]) {
      await this.#request("POST", `/targets/${name}/state/${state}`, {}).catch(() => {});
    }
  }

  async forgetTarget(name: string): Promise<void> {
    await this.#request("DELETE", `/config/targets/${name}`);
  }

  async putTarget(config: TargetConfig): Promise<void> {
    await this.#request("POST", "/config/targets", config);
  }

  async componentEvents(kind: ComponentKind): Promise<AsyncIterable<ComponentEvent>> {
    const { stream } = await this.#request("GET", `/sse/${kind}?store=state`);
    const wire = new EventEmitter();
    const lines = on(wire, "text", { close: ["end"] });
    const disconnect = stream?.((text) => wire.emit("text", text));
    const end = (): void => {
      disconnect?.();
      wire.emit("end");
    };
    this.#streams.add(end);
    if (this.#closed || !this.pod.collector) end();
    this.pod.collector?.atExit(end);
    return parse(lines);
  }

  close(): void {
    this.#closed = true;
    for (const end of this.#streams) end();
  }

  async #request(method: string, path: string, value?: unknown): Promise<ApiResponse> {
    const { collector, cutOff } = this.pod;
    if (this.#closed) throw new Error("closed");
    if (!collector && !cutOff) throw new Error("connection refused");
    const timeout = Promise.withResolvers<never>();
    const cancel = this.clock.after(TIMEOUT_MS, () => timeout.reject(new Error("timed out")));
    const root = path === "/metrics" ? "" : "/api/v1";
    const request = { method, path: root + path, body: JSON.stringify(value) };
    const replies = collector && !cutOff ? [collector.request(request)] : [];
    const response = await Promise.race([timeout.promise, ...replies]).finally(cancel);
    if (response.status >= 300) throw new CollectorRefusal(response.body);
    return response;
  }
}

async function* parse(lines: AsyncIterable<string[]>): AsyncIterable<ComponentEvent> {
  for await (const [text] of lines) {
    const data = /^data: (.*)$/m.exec(text ?? "")?.[1];
    if (!data) continue;
    const event = JSON.parse(data);
    yield { type: event["event-type"], name: event.name, state: event.object };
  }
}
