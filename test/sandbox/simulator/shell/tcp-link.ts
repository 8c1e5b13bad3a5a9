import { connect } from "node:net";
import type { ConnectionListener } from "../core/dialer.ts";
import { addressOf, type Destination, hostAndPort, type Link } from "../core/outputs/servers.ts";
import { loopbackAddress } from "./loopback.ts";
import { records } from "./records.ts";

/** A TCP connection. Only a `tcp` output writes to it; for others it shows that the port is open. */
export function tcpLink(to: Destination, listener: ConnectionListener): Link {
  const socket = connect(loopbackAddress(hostAndPort(addressOf(to))))
    .on("connect", () => listener.ready())
    .on("error", () => {})
    .on("close", () => listener.closed("EOF"))
    .resume();
  return {
    write: (parcel) => {
      if (to.type !== "tcp" || !socket.writable) return socket.writable;
      const delimiter = (to.config.delimiter as string | undefined) ?? "";
      for (const record of records(parcel, to.config, "json")) socket.write(record + delimiter);
      return true;
    },
    close: () => void socket.destroy(),
  };
}
