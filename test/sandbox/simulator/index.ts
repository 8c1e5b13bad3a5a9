import { once } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import { SystemClock } from "@gnmic-ts/controller-runtime";
import {
  Collector,
  type CollectorOptions,
  type Counts,
  type Race,
  VirtualNetwork,
} from "./core/index.ts";
import { apiServer, type ApiTls } from "./shell/api-server.ts";
import { FileSink } from "./shell/file-sink.ts";
import { grpcDialer } from "./shell/grpc-dialer.ts";
import { loopbackAddress } from "./shell/loopback.ts";
import { PrometheusSink } from "./shell/prometheus-sink.ts";
import { socketServers } from "./shell/socket-servers.ts";
import { TunnelServer } from "./shell/tunnel-server.ts";

export type { ApiTls, Counts };

export interface SimulatorOptions extends Pick<
  CollectorOptions,
  "lossless" | "unlucky" | "onExit"
> {
  /** A loopback address. An output that listens on a bare `:port` gets it too. */
  host: string;
  /** 0 takes a free one. */
  port: number;
  tls?: ApiTls;
  /** The loopback `host:port` at which devices can dial in. */
  tunnelAddress?: string;
  /** False pretends that every device and server is healthy, and opens no connection. Default true. */
  dial?: boolean;
}

/** A simulated gNMIc collector, serving its API in this process. */
export interface Simulator {
  readonly port: number;
  readonly counts: Readonly<Counts>;
  /** The targets that it runs, by name. */
  readonly running: ReadonlyMap<string, unknown>;
  /** As SIGSTOP: connections are accepted and streams stay open, but nothing is answered. */
  freeze(): void;
  thaw(): void;
  /** As SIGKILL: every stream and connection ends. It does not call `onExit`. */
  stop(): Promise<void>;
}

// Real gNMIc drops one or two streams in a hundred when their subscription is edited.
const RACES_PER_LOSS = 75;

/** A close that can hang always does: in real gNMIc, about one in three. */
function usualLuck(): (race: Race) => boolean {
  let count = 0;
  return (race) => race === "close" || ++count % RACES_PER_LOSS === 0;
}

export async function startSimulator(options: SimulatorOptions): Promise<Simulator> {
  const { host, port } = loopbackAddress(`${options.host}:${options.port}`);
  const clock = new SystemClock();
  const network = new VirtualNetwork({ clock });
  const collector = new Collector({
    unlucky: options.lossless ? undefined : usualLuck(),
    ...options,
    clock,
    dialer: options.dial === false ? network.dialer : grpcDialer,
    servers: {
      ...(options.dial === false ? network.servers : socketServers),
      local: (type, process) => {
        if (type === "prometheus") return new PrometheusSink(process, host);
        return type === "file" ? new FileSink(process) : undefined;
      },
    },
  });

  const sockets = new Set<Socket>();
  const server = apiServer(collector, options.tls).on("connection", (socket) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  await once(server.listen(port, host), "listening");
  const closed = new Promise<void>((resolve) => server.once("close", resolve));
  collector.atExit(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });

  try {
    if (options.tunnelAddress) await TunnelServer.listen(collector, options.tunnelAddress);
  } catch (error) {
    collector.kill();
    throw error;
  }

  return {
    port: (server.address() as AddressInfo).port,
    counts: collector.counts,
    running: collector.running,
    freeze: () => collector.freeze(),
    thaw: () => collector.thaw(),
    stop: () => {
      collector.kill();
      return closed;
    },
  };
}
