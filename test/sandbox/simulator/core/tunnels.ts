import type { ConfigStore, MatchConfig, TargetConfig } from "./config.ts";
import {
  type Connection,
  connectionError,
  type ConnectionListener,
  type Dialer,
} from "./dialer.ts";
import { goRegExp } from "./go-regexp.ts";
import type { Process } from "./process.ts";
import { BACKLOG, Worker } from "./worker.ts";

/** A device that dials in. */
export interface TunnelDevice {
  id: string;
  /** Default `GNMI_GNOI`. */
  type?: string;
  /** Where the collector's dialer finds it. The collector never shows this. */
  address: string;
}

interface Registration extends Required<TunnelDevice> {
  /** How to break each connection that runs through its tunnel. */
  sessions: Set<() => void>;
}

/** Unlike a target of the API, one that dials in gets gNMIc's global defaults. */
const DEFAULTS: TargetConfig = {
  address: ":57400",
  username: "",
  password: "",
  token: "",
  timeout: 10e9,
  "retry-timer": 10e9,
  insecure: false,
  "skip-verify": false,
  "log-tls-secret": false,
  gzip: false,
  "buffer-size": 100,
};

/** Stores a target for each device that has dialled in and has a match, and dials it back. */
export class Tunnels {
  readonly #process: Process;
  readonly #store: ConfigStore;
  readonly #dialer: Dialer;
  readonly #devices = new Map<string, Registration>();
  #rounds = 0;

  constructor(process: Process, store: ConfigStore, dialer: Dialer) {
    this.#process = process;
    this.#store = store;
    this.#dialer = dialer;
    new Worker(process).follow(store["tunnel-target-matches"], () => this.#matchAll());
  }

  /** Returns a function that hangs up. Throws if a device of that id is there already. */
  register({ id, type = "GNMI_GNOI", address }: TunnelDevice): () => void {
    if (this.#devices.has(id)) throw new Error(`target ${id} is already registered`);
    const device = { id, type, address, sessions: new Set<() => void>() };
    this.#devices.set(id, device);
    this.#process.run(() => this.#match(device));
    return () => {
      if (this.#devices.get(id) !== device) return;
      this.#devices.delete(id);
      for (const drop of device.sessions) drop();
      this.#process.run(() => this.#store.targets.delete(id));
    };
  }

  /** Reaches any target: through its tunnel, if it has dialled in. */
  readonly dialer: Dialer = (target) => {
    const direct = this.#dialer(target);
    if (!target["tunnel-target-type"]) return direct;
    return (listener) => {
      const device = this.#devices.get(target.name ?? "");
      if (device) return this.#through(device, target, listener);
      const reason = connectionError("transport: Error while dialing: client not registered");
      this.#process.soon(() => listener.closed(reason));
      return { call: () => () => {}, close: () => {} };
    };
  };

  #through(device: Registration, target: TargetConfig, listener: ConnectionListener): Connection {
    const connection = this.#dialer({ ...target, address: device.address })(listener);
    const close = (): void => {
      device.sessions.delete(drop);
      connection.close();
    };
    const drop = (): void => {
      close();
      listener.closed("error reading from server: EOF");
    };
    device.sessions.add(drop);
    return { call: (request, call) => connection.call(request, call), close };
  }

  /** gNMIc's order is random, so a backlog that overflows loses other devices each time. */
  #matchAll(): void {
    const devices = [...this.#devices.values()];
    const first = (this.#rounds++ * BACKLOG) % devices.length;
    for (const device of [...devices.slice(first), ...devices.slice(0, first)]) this.#match(device);
  }

  #match({ id, type }: Registration): void {
    const { targets, "tunnel-target-matches": matches } = this.#store;
    const [, match] =
      [...matches.items]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .find(([, candidate]) => admits(candidate, id, type)) ?? [];
    if (!match) return void targets.delete(id);
    const files = match.config?.insecure ? {} : { "tls-cert": "", "tls-key": "" };
    targets.set(id, {
      ...DEFAULTS,
      ...files,
      ...match.config,
      name: id,
      "tunnel-target-type": type,
    });
  }
}

function admits(match: MatchConfig, id: string, type: string): boolean {
  try {
    return goRegExp(match.id ?? "").test(id) && goRegExp(match.type ?? "").test(type);
  } catch {
    return false;
  }
}
