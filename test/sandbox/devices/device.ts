import { isIPv6, type Socket } from "node:net";
import type { Call } from "./call.ts";
import { DataTree, type PathBehaviour } from "./data-tree.ts";
import { CAPABILITIES, SUBSCRIBE } from "./gnmi.ts";
import { GRPC_CANCELLED, GRPC_OK, GRPC_UNAUTHENTICATED, GRPC_UNIMPLEMENTED } from "./grpc.ts";
import { Port } from "./port.ts";
import { ServedStream, type Stream } from "./subscription.ts";
import { type DeviceTls, grpcTransport, peerOf } from "./transport.ts";

/**
 * - `up`: healthy.
 * - `down`: refuses connections.
 * - `silent`: accepts TCP and says nothing.
 * - `mute`: speaks gRPC, but never answers Capabilities.
 */
export type Behaviour = "up" | "down" | "silent" | "mute";

export interface DeviceOptions {
  name: string;
  /** Default 127.0.0.1. */
  host?: string;
  /** Default: a free one. */
  port?: number;
  /** Each of the two is checked, on every call, only if it is set. */
  username?: string;
  password?: string;
  /** Whether a refusal quotes the credentials that were sent, as a careless device's does. */
  echoes?: boolean;
  /** Default `off`. */
  tls?: DeviceTls;
  /** Default `up`. */
  behaviour?: Behaviour;
  /** Told of each Subscribe stream as it opens. */
  onSubscribe?: (call: Call) => void;
}

const CAPABILITY_RESPONSE = CAPABILITIES.responseSerialize({
  supportedEncodings: ["JSON", "BYTES", "PROTO", "ASCII", "JSON_IETF"],
  version: "0.10.0",
});

/** A gNMI server that records who streams from it. */
export class Device {
  readonly name: string;
  readonly #host: string;
  readonly #port: Port;
  readonly #username: string | undefined;
  readonly #echoes: boolean;
  readonly #onSubscribe: DeviceOptions["onSubscribe"];
  readonly #sockets = new Set<Socket>();
  readonly #streams = new Map<Call, ServedStream>();
  readonly #tree = new DataTree();
  readonly #blackHoles = new Set<string>();
  readonly #deadCalls = new Set<Call>();
  #password: string | undefined;
  #behaviour: Behaviour = "up";
  #serve: ((socket: Socket) => void) | undefined;
  #changing: Promise<void> = Promise.resolve();
  #stopped = false;
  #peakStreams = 0;
  #opened = 0;

  private constructor(options: DeviceOptions) {
    const { name, host = "127.0.0.1", port = 0, username, password, echoes = false } = options;
    this.#echoes = echoes;
    this.#onSubscribe = options.onSubscribe;
    this.name = name;
    this.#host = host;
    this.#port = new Port(host, port, (socket) => this.#accept(socket));
    this.#username = username;
    this.#password = password;
  }

  static async start(options: DeviceOptions): Promise<Device> {
    const device = new Device(options);
    device.#serve = await grpcTransport(options.tls ?? "off", (call) => device.#answer(call));
    await device.#port.listen();
    await device.setBehaviour(options.behaviour ?? "up");
    return device;
  }

  /** `host:port`. */
  get address(): string {
    return `${isIPv6(this.#host) ? `[${this.#host}]` : this.#host}:${this.#port.number}`;
  }

  /** The Subscribe streams that are open now, but for the dead ones. */
  get streams(): Stream[] {
    return [...this.#streams.values()].map(({ stream }) => stream);
  }

  /** How many streams clients hold open on connections that have gone black. */
  get deadStreams(): number {
    return this.#deadCalls.size;
  }

  /** The most streams that were open at once. */
  get peakStreams(): number {
    return this.#peakStreams;
  }

  /** How many streams were opened. */
  get opened(): number {
    return this.#opened;
  }

  /** The TCP connections that are open now. */
  get connections(): number {
    return this.#sockets.size;
  }

  /** Counts afresh: none opened, and the peak is what is open now. */
  resetCounts(): void {
    this.#opened = 0;
    this.#peakStreams = this.#streams.size;
  }

  /** Applies to new calls. Open streams go on, as on a real device. */
  setPassword(password: string | undefined): void {
    this.#password = password;
  }

  /** Applies to this path and all beneath it, on open streams and new ones. */
  setPath(path: string, behaviour: PathBehaviour): void {
    this.#tree.setBehaviour(path, behaviour);
    for (const served of this.#streams.values()) served.review();
  }

  /** Changes what on-change and suppress-redundant subscriptions read there. It starts as 1. */
  setValue(path: string, value: number): void {
    this.#tree.setValue(path, value);
    for (const served of this.#streams.values()) served.review();
  }

  /**
   * As a firewall that has dropped its state: no call on a connection that is open now gets anything
   * more, and new connections work. HTTP/2 pings are still answered.
   */
  blackHoleConnections(): void {
    for (const socket of this.#sockets) {
      const peer = peerOf(socket);
      this.#blackHoles.add(peer);
      socket.once("close", () => this.#blackHoles.delete(peer));
    }
    for (const call of this.#streams.keys()) this.#bury(call);
    this.#dropStreams();
  }

  /** Ends every stream with the gRPC status CANCELLED, and keeps the connections. */
  cancelStreams(): void {
    for (const call of this.#streams.keys()) call.end(GRPC_CANCELLED, "cancelled by the device");
    this.#dropStreams();
  }

  /** A change of behaviour drops every connection, as a reboot would. */
  setBehaviour(behaviour: Behaviour): Promise<void> {
    return this.#inTurn(async () => {
      if (this.#stopped || behaviour === this.#behaviour) return;
      this.#behaviour = behaviour;
      await (behaviour === "down" ? this.#port.refuse() : this.#port.listen());
      this.#disconnect();
    });
  }

  stop(): Promise<void> {
    return this.#inTurn(async () => {
      this.#stopped = true;
      this.#port.close();
      this.#disconnect();
    });
  }

  #inTurn(change: () => Promise<void>): Promise<void> {
    return (this.#changing = this.#changing.then(change, change));
  }

  #disconnect(): void {
    for (const socket of this.#sockets) socket.destroy();
    this.#dropStreams();
  }

  #dropStreams(): void {
    for (const served of this.#streams.values()) served.stop();
    this.#streams.clear();
  }

  #bury(call: Call): void {
    this.#deadCalls.add(call);
    call.onClose(() => this.#deadCalls.delete(call));
  }

  #accept(socket: Socket): void {
    this.#sockets.add(socket);
    socket.on("error", () => socket.destroy()).once("close", () => this.#sockets.delete(socket));
    if (this.#behaviour === "silent") socket.resume();
    else this.#serve?.(socket);
  }

  #refusalOf(call: Call): string {
    const sent = ["username", "password", "authorization"].map((name) => call.header(name));
    return `wrong username or password${this.#echoes ? `: ${sent.join(" ")}` : ""}`;
  }

  #answer(call: Call): void {
    const method = call.header(":path");
    if (this.#blackHoles.has(call.peer)) {
      if (method === SUBSCRIBE.path) this.#bury(call);
      return;
    }
    if (method === CAPABILITIES.path && this.#behaviour === "mute") return;
    if (!this.#admits(call)) return call.end(GRPC_UNAUTHENTICATED, this.#refusalOf(call));
    if (method === SUBSCRIBE.path) return this.#subscribe(call);
    if (method !== CAPABILITIES.path) return call.end(GRPC_UNIMPLEMENTED, "unknown method");
    call.send(CAPABILITY_RESPONSE);
    call.end(GRPC_OK);
  }

  #admits(call: Call): boolean {
    return (
      (this.#username === undefined || this.#username === call.header("username")) &&
      (this.#password === undefined || this.#password === call.header("password"))
    );
  }

  #subscribe(call: Call): void {
    call.onRequest(SUBSCRIBE.requestDeserialize, ({ subscribe = {} }) => {
      if (this.#blackHoles.has(call.peer)) return this.#bury(call);
      const finished = (): void => {
        served.stop();
        this.#streams.delete(call);
      };
      const served = new ServedStream(call, subscribe, this.#tree, finished);
      this.#streams.set(call, served);
      this.#opened += 1;
      this.#peakStreams = Math.max(this.#peakStreams, this.#streams.size);
      call.onClose(finished);
      this.#onSubscribe?.(call);
      served.review();
    });
  }
}
