import { connect, type NatsConnection } from "@nats-io/transport-node";
import type { ConnectionListener } from "../core/dialer.ts";
import { addressOf, type Destination, hostAndPort, type Link } from "../core/outputs/servers.ts";
import { loopbackAddress } from "./loopback.ts";
import { records } from "./records.ts";

/** One connection to a NATS server. The core does all the reconnecting. */
export function natsLink(to: Destination, listener: ConnectionListener): Link {
  const { host, port } = loopbackAddress(hostAndPort(addressOf(to)));
  const { username: user, password: pass } = to.config as Record<string, string | undefined>;
  let connection: NatsConnection | undefined;
  const connecting = connect({
    servers: host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`,
    user,
    pass,
    reconnect: false,
    ignoreClusterUpdates: true,
    timeout: 2_000,
  });
  void connecting
    .then((connected) => {
      connection = connected;
      listener.ready();
      return connected.closed();
    })
    .catch(() => {})
    .then(() => listener.closed("EOF"));
  return {
    write: (parcel, subject) => {
      if (!connection || connection.isClosed()) return false;
      for (const record of records(parcel, to.config, "event")) connection.publish(subject, record);
      return true;
    },
    close: () => void connecting.then((connected) => connected.close()).catch(() => {}),
  };
}
