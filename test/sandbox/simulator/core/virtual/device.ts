import { DataTree, type PathBehaviour } from "../../../devices/data-tree.ts";
import type { Behaviour } from "../../../devices/device.ts";
import { Feed } from "../../../devices/feed.ts";
import type { SubscriptionList } from "../../../devices/gnmi.ts";
import type { TargetConfig } from "../config.ts";
import {
  type CallListener,
  type CallRequest,
  type Connection,
  type ConnectionListener,
  dialError,
} from "../dialer.ts";
import type { Timing } from "./timing.ts";

export interface VirtualStream {
  /** The config that the collector connected with. */
  readonly target: TargetConfig;
  readonly request: SubscriptionList;
}

interface OpenStream extends VirtualStream {
  readonly over: ConnectionListener;
  /** Absent until the request has arrived. */
  feed?: Feed;
}

const LEAF = { elem: [{ name: "in-octets" }] };

/**
 * A device with no sockets, controlled like a simulated one. Each reading of a path is one response
 * with one value. It has no timers: it sends the samples that are due when someone looks for them.
 */
export class VirtualDevice {
  readonly address: string;
  peakStreams = 0;
  opened = 0;
  readonly #timing: Timing;
  readonly #tree = new DataTree();
  readonly #connections = new Set<ConnectionListener>();
  readonly #blackHoles = new WeakSet<ConnectionListener>();
  readonly #streams = new Map<CallListener, OpenStream>();
  readonly #dead = new Map<CallListener, { over: ConnectionListener }>();
  #behaviour: Behaviour = "up";
  #password: string | undefined;

  constructor(address: string, timing: Timing) {
    this.address = address;
    this.#timing = timing;
  }

  /** The streams that are open now, but for the dead ones. */
  get streams(): VirtualStream[] {
    return [...this.#streams.values()];
  }

  /** How many streams collectors hold open on connections that have gone black. */
  get deadStreams(): number {
    return this.#dead.size;
  }

  resetCounts(): void {
    this.opened = 0;
    this.peakStreams = this.#streams.size;
  }

  /** Checked on new calls, if set. */
  setPassword(password: string | undefined): void {
    this.#password = password;
  }

  /** Applies to this path and all beneath it, on open streams and new ones. */
  setPath(path: string, behaviour: PathBehaviour): void {
    this.#tree.setBehaviour(path, behaviour);
    this.#review();
  }

  /** Changes what on-change and suppress-redundant subscriptions read there. It starts as 1. */
  setValue(path: string, value: number): void {
    this.#tree.setValue(path, value);
    this.#review();
  }

  /** No call on a connection that is open now gets anything more, and new connections work. */
  blackHoleConnections(): void {
    this.catchUp();
    for (const peer of this.#connections) this.#blackHoles.add(peer);
    for (const [call, stream] of this.#streams) this.#dead.set(call, stream);
    this.#streams.clear();
  }

  cancelStreams(): void {
    this.catchUp();
    const error = { code: "Canceled", message: "cancelled by the device" };
    for (const call of this.#streams.keys()) this.#timing.later(() => call.end(error));
    this.#streams.clear();
  }

  /** A change of behaviour drops every connection. */
  setBehaviour(behaviour: Behaviour): void {
    if (behaviour === this.#behaviour) return;
    this.#behaviour = behaviour;
    for (const peer of this.#connections) {
      this.#hangUp(peer);
      this.#timing.later(() => peer.closed("error reading from server: EOF"));
    }
  }

  /** Sends the samples that are due. */
  catchUp(): void {
    for (const { feed } of this.#streams.values()) feed?.catchUp(this.#timing.now());
  }

  accept(target: TargetConfig, peer: ConnectionListener): Connection {
    if (this.#behaviour === "down") {
      this.#timing.later(() => peer.closed(dialError(this.address, "connect: connection refused")));
    } else {
      this.#connections.add(peer);
      if (this.#behaviour !== "silent") this.#timing.later(() => peer.ready());
    }
    return {
      call: (request, call) => {
        if (this.#connections.has(peer)) this.#answer(request, call, target, peer);
        return () => {
          this.#streams.delete(call);
          this.#dead.delete(call);
        };
      },
      close: () => this.#hangUp(peer),
    };
  }

  #review(): void {
    for (const { feed } of this.#streams.values()) feed?.review(this.#timing.now());
  }

  #hangUp(peer: ConnectionListener): void {
    this.catchUp();
    this.#connections.delete(peer);
    for (const calls of [this.#streams, this.#dead]) {
      for (const [call, { over }] of calls) if (over === peer) calls.delete(call);
    }
  }

  #answer(
    request: CallRequest,
    call: CallListener,
    target: TargetConfig,
    over: ConnectionListener,
  ): void {
    if (this.#blackHoles.has(over)) {
      if (request !== "capabilities") this.#dead.set(call, { over });
      return;
    }
    if (request === "capabilities" && this.#behaviour === "mute") return;
    if (this.#password !== undefined && this.#password !== target.password) {
      const error = { code: "Unauthenticated", message: "wrong username or password" };
      return this.#timing.later(() => call.end(error));
    }
    if (request === "capabilities") return this.#timing.later(() => call.end());
    const stream = { target, request, over };
    this.#streams.set(call, stream);
    this.opened += 1;
    this.peakStreams = Math.max(this.peakStreams, this.#streams.size);
    this.#timing.later(() => this.#streams.has(call) && this.#serve(call, stream));
  }

  #serve(call: CallListener, stream: OpenStream): void {
    const feed = new Feed(stream.request, this.#tree, {
      reading: (path, value, times) => {
        const now = this.#timing.now();
        const prefix = { ...path, target: stream.request.prefix?.target };
        const update = [{ path: LEAF, val: { uintVal: value ?? Math.floor(now) } }];
        call.response({ update: { timestamp: now * 1e6, prefix, update } }, times);
      },
      sync: () => call.response({ syncResponse: true }),
    });
    stream.feed = feed;
    call.lagging?.(() => this.#streams.has(call) && feed.catchUp(this.#timing.now()));
    feed.review(this.#timing.now());
  }
}
