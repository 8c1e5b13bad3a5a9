import type { TargetConfig } from "./config.ts";
import {
  type CallError,
  type CallListener,
  type CallRequest,
  type Connect,
  type Connection,
  connectionError,
  dialError,
} from "./dialer.ts";
import type { Process } from "./process.ts";

export type ChannelState = "IDLE" | "CONNECTING" | "READY" | "TRANSIENT_FAILURE" | "SHUTDOWN";

// gRPC's own figures. A target's `timeout` covers only the TCP dial.
const HANDSHAKE_TIMEOUT_MS = 20_000;
const SHORTEST_DIAL_NS = 1_000;
const BACKOFF = { firstMs: 1000, factor: 1.6, longestMs: 120_000 };

const CLOSING: CallError = { code: "Canceled", message: "grpc: the client connection is closing" };

/** A gRPC channel: it redials with backoff until it connects, and after a loss only on demand. */
export class Channel {
  readonly #process: Process;
  readonly #target: TargetConfig;
  readonly #connect: Connect;
  readonly #onChange: () => void;
  readonly #calls = new Set<(error?: CallError) => void>();
  readonly #forgetAtExit: () => void;
  #waiting: ((error?: CallError) => void)[] = [];
  #state: ChannelState = "CONNECTING";
  #connection: Connection | undefined;
  #cancelTimer: (() => void) | undefined;
  #failure = "";
  #backoffMs = BACKOFF.firstMs;

  constructor(process: Process, target: TargetConfig, connect: Connect, onChange: () => void) {
    this.#process = process;
    this.#target = target;
    this.#connect = connect;
    this.#onChange = onChange;
    this.#forgetAtExit = process.atExit(() => this.#hangUp());
    this.#dial();
  }

  get state(): ChannelState {
    return this.#state;
  }

  /** Calls back, later, once a call can be made or is known to fail. */
  whenReady(callback: (error?: CallError) => void): void {
    if (this.#state === "IDLE") {
      this.#enter("CONNECTING");
      this.#dial();
    }
    this.#waiting.push(callback);
    this.#process.soon(() => this.#release());
  }

  /** Only from a `whenReady` callback that got no error. Returns a function that cancels. */
  call(request: CallRequest, listener: CallListener): () => void {
    let settle: (() => void) | undefined;
    const end = (error?: CallError): void => {
      settle?.();
      if (this.#calls.delete(end)) listener.end(error);
    };
    this.#calls.add(end);
    const cancel = this.#connection?.call(request, {
      response: (response, times) =>
        this.#process.run(() => this.#calls.has(end) && listener.response(response, times)),
      lagging: (catchUp) => (settle = this.#process.lagging(catchUp)),
      end: (error) => this.#process.run(() => end(error)),
    });
    return () => {
      settle?.();
      this.#calls.delete(end);
      cancel?.();
    };
  }

  close(): void {
    this.#forgetAtExit();
    this.#hangUp();
    this.#state = "SHUTDOWN";
    for (const end of this.#calls) end(CLOSING);
    this.#release();
  }

  #dial(): void {
    if ((this.#target.timeout ?? 0) < SHORTEST_DIAL_NS) {
      return this.#process.soon(() => this.#lost(dialTimeout(this.#target)));
    }
    const ifCurrent = (task: () => void): void =>
      this.#process.run(() => this.#connection === connection && task());
    const connection = this.#connect({
      ready: () => ifCurrent(() => this.#connected()),
      closed: (reason) => ifCurrent(() => this.#lost(reason)),
    });
    this.#connection = connection;
    this.#cancelTimer = this.#process.after(HANDSHAKE_TIMEOUT_MS, () =>
      this.#lost(connectionError(handshakeTimeout(this.#target))),
    );
  }

  #connected(): void {
    this.#cancelTimer?.();
    this.#backoffMs = BACKOFF.firstMs;
    this.#enter("READY");
  }

  #lost(reason: string): void {
    if (this.#state === "SHUTDOWN") return;
    this.#hangUp();
    this.#failure = reason;
    if (this.#state === "READY") {
      this.#enter("IDLE");
      for (const end of this.#calls) end({ code: "Unavailable", message: reason });
      return;
    }
    this.#cancelTimer = this.#process.after(this.#backoffMs, () => this.#dial());
    this.#backoffMs = Math.min(this.#backoffMs * BACKOFF.factor, BACKOFF.longestMs);
    this.#enter("TRANSIENT_FAILURE");
  }

  #hangUp(): void {
    this.#cancelTimer?.();
    this.#connection?.close();
    this.#connection = undefined;
  }

  #enter(state: ChannelState): void {
    if (state === this.#state) return;
    this.#state = state;
    this.#onChange();
    this.#release();
  }

  #release(): void {
    if (this.#state === "CONNECTING") return;
    const waiting = this.#waiting;
    this.#waiting = [];
    for (const callback of waiting) {
      if (this.#state === "READY") callback();
      else if (this.#state === "SHUTDOWN") callback(CLOSING);
      else callback({ code: "Unavailable", message: this.#failure });
    }
  }
}

function dialTimeout({ address = "", "tunnel-target-type": tunnel }: TargetConfig): string {
  return tunnel
    ? connectionError("transport: Error while dialing: context deadline exceeded")
    : dialError(address, "i/o timeout");
}

function handshakeTimeout({ insecure, address }: TargetConfig): string {
  return insecure
    ? `error reading server preface: read tcp ${address}: use of closed network connection`
    : "transport: authentication handshake failed: context deadline exceeded";
}
