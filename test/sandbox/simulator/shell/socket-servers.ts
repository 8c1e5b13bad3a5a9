import type { Answer, Destination, Servers } from "../core/outputs/servers.ts";
import { send } from "./http-request.ts";
import { influxRequest } from "./influxdb.ts";
import { natsLink } from "./nats-link.ts";
import { remoteWriteRequest } from "./remote-write.ts";
import { tcpLink } from "./tcp-link.ts";

/**
 * Reaches real servers, on loopback only; any other address is as one that is down. It does not speak
 * the protocols of `kafka`, `otlp` and `clickhouse`, and takes an open port for a healthy server.
 */
export const socketServers: Servers = {
  connect(to, listener) {
    try {
      return (to.type === "nats" || to.type === "jetstream" ? natsLink : tcpLink)(to, listener);
    } catch (error) {
      setImmediate(() => listener.closed((error as Error).message));
      return { write: () => false, close: () => {} };
    }
  },

  post(to, parcels, answered) {
    try {
      if (to.type === "influxdb") return send(influxRequest(to, parcels), answered);
      if (to.type !== "prometheus_write") return knock(to, answered);
      return send(remoteWriteRequest(to.config, parcels), answered);
    } catch {
      setImmediate(() => answered("unreachable"));
      return () => {};
    }
  },
};

function knock(to: Destination, answered: (answer: Answer) => void): () => void {
  const link = tcpLink(to, {
    ready: () => {
      answered(200);
      link.close();
    },
    closed: () => answered("unreachable"),
  });
  return () => link.close();
}
