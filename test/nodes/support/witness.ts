import { setTimeout as sleep } from "node:timers/promises";
import { CREDENTIALS } from "../../e2e/support/manifests.ts";
import { type Device, dialIn, startDevice } from "../../sandbox/devices/index.ts";
import { unusedPort } from "./ports.ts";

const REDIAL_MS = 1000;

/** One stream at a device. Times are by `performance.now()`. */
export interface Span {
  /** The collector's address. */
  from: string;
  start: number;
  end?: number;
  /** Whether another stream was open when this one began. */
  doubled: boolean;
}

/** A device, and the record of who has streamed from it. */
export class Witness {
  readonly device: Device;
  readonly spans: Span[];
  /** Whether it dials the collectors, and so cannot be moved. */
  tunnelled = false;
  #hangUp: (() => void) | undefined;
  #stopped = false;

  private constructor(device: Device, spans: Span[]) {
    this.device = device;
    this.spans = spans;
  }

  static async start(name: string, host: string): Promise<Witness> {
    const spans: Span[] = [];
    const device = await startDevice({
      name,
      host,
      port: unusedPort(),
      ...CREDENTIALS,
      onSubscribe: (call) => {
        const [from = ""] = call.peer.split(" ");
        const span: Span = { from, start: performance.now(), doubled: spans.some(isOpen) };
        spans.push(span);
        call.onClose(() => (span.end ??= performance.now()));
      },
    });
    return new Witness(device, spans);
  }

  get open(): Span[] {
    return this.spans.filter(isOpen);
  }

  /** The streams that began after a time. */
  openedSince(time: number): Span[] {
    return this.spans.filter(({ start }) => start > time);
  }

  /** The longest wait for a stream after one that ended since then, in milliseconds. */
  longestGap(since: number): number {
    const gaps = this.spans.map(({ end }, index) =>
      end === undefined || end < since
        ? 0
        : (this.spans[index + 1]?.start ?? performance.now()) - end,
    );
    return Math.max(0, ...gaps);
  }

  /** Ends the streams of collectors that have died without a word, which TCP is slow to notice. */
  writeOff(addresses: readonly string[], at: number): void {
    for (const span of this.open) if (addresses.includes(span.from)) span.end = at;
  }

  /** Dials a tunnel server, and again a second after each failure or hang-up. */
  async keepDialling(server: string): Promise<void> {
    this.tunnelled = true;
    while (!this.#stopped) {
      const closed = Promise.withResolvers<void>();
      this.#hangUp = await dialIn(this.device, server, undefined, closed.resolve).catch(
        () => undefined,
      );
      if (this.#hangUp && !this.#stopped) await closed.promise;
      this.#hangUp?.();
      await sleep(REDIAL_MS);
    }
  }

  stop(): Promise<void> {
    this.#stopped = true;
    this.#hangUp?.();
    return this.device.stop();
  }
}

function isOpen({ end }: Span): boolean {
  return end === undefined;
}
