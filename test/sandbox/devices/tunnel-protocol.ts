import type { Http2Stream } from "node:http2";
import type { Socket } from "node:net";
import { join } from "node:path";
import { loadSync, type MethodDefinition, type ServiceDefinition } from "@grpc/proto-loader";
import { frame, readFrames } from "./grpc.ts";

export interface Control {
  offer?: { operation?: number; accepted?: boolean; id?: string; type?: string };
  session?: { tag: number };
}

interface Chunk {
  tag?: number;
  data?: Buffer;
  close?: boolean;
}

const definitions = loadSync(join(import.meta.dirname, "tunnel.proto"));
const service = definitions["grpctunnel.Tunnel"] as ServiceDefinition;
export const REGISTER = service.Register as MethodDefinition<Control, Control>;
export const TUNNEL = service.Tunnel as MethodDefinition<Chunk, Chunk>;

/** Joins a tunnel session, at either end, to a TCP connection. The first chunk names the session. */
export function splice(stream: Http2Stream, tag: number, socket: Socket): void {
  const send = (chunk: Chunk): void => {
    if (stream.writable) stream.write(frame(TUNNEL.requestSerialize({ tag, ...chunk })));
  };
  send({});
  socket.on("data", (data: Buffer) => send({ data })).on("error", () => socket.destroy());
  socket.once("close", () => {
    send({ close: true });
    stream.end();
  });
  readFrames(stream, (message) => {
    const { data, close } = TUNNEL.responseDeserialize(message);
    if (data) socket.write(data);
    if (close) socket.end();
  });
  stream.once("close", () => socket.destroy());
}
