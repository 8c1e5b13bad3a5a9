import { performServerHandshake } from "node:http2";
import type { Socket } from "node:net";
import { createServer, type Server } from "node:tls";
import { Call } from "./call.ts";
import { selfSigned } from "./self-signed.ts";

/** PEM text. With `clientCa`, a client must present a certificate that it signed. */
export interface DeviceCertificates {
  cert: string | Buffer;
  key: string | Buffer;
  clientCa?: string | Buffer;
}

/** `on` is TLS with a self-signed certificate; `either` also takes plaintext on the same port. */
export type DeviceTls = "off" | "on" | "either" | DeviceCertificates;

const TLS_HANDSHAKE_BYTE = 0x16;

/** Returns a function that serves gRPC on an accepted socket. */
export async function grpcTransport(
  tls: DeviceTls,
  onCall: (call: Call) => void,
): Promise<(socket: Socket) => void> {
  const plain = (socket: Socket): void => {
    const peer = peerOf(socket);
    performServerHandshake(socket)
      .on("stream", (stream, headers) => onCall(new Call(stream, headers, peer)))
      .on("error", () => socket.destroy());
  };
  if (tls === "off") return plain;

  const certificates = typeof tls === "string" ? await selfSigned() : tls;
  let server: Server | undefined;
  const secure = (socket: Socket): void => {
    server ??= tlsServer(certificates).on("secureConnection", plain);
    server.emit("connection", socket);
  };
  if (tls !== "either") return secure;

  return (socket) => {
    socket.once("data", (first: Buffer) => {
      socket.pause().unshift(first);
      (first[0] === TLS_HANDSHAKE_BYTE ? secure : plain)(socket);
    });
  };
}

/** Names a connection, whether by its TCP socket or by the TLS socket on top of that. */
export function peerOf({ remoteAddress, remotePort }: Socket): string {
  return `${remoteAddress} ${remotePort}`;
}

function tlsServer({ cert, key, clientCa }: DeviceCertificates): Server {
  const requestCert = clientCa !== undefined;
  return createServer({ cert, key, ca: clientCa, requestCert, ALPNProtocols: ["h2"] });
}
