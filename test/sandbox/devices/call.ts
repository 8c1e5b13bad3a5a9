import type { IncomingHttpHeaders, ServerHttp2Stream } from "node:http2";
import { gunzipSync } from "node:zlib";
import { frame, GRPC_INVALID_ARGUMENT, readFrames } from "./grpc.ts";

/** The server's side of one gRPC call. */
export class Call {
  /** Names the connection that it came over. */
  readonly peer: string;
  readonly #stream: ServerHttp2Stream;
  readonly #headers: IncomingHttpHeaders;

  constructor(stream: ServerHttp2Stream, headers: IncomingHttpHeaders, peer: string) {
    this.peer = peer;
    this.#stream = stream;
    this.#headers = headers;
    // A client that vanishes resets the stream, and "close" follows.
    stream.on("error", () => {});
  }

  /** A header's text. Node reads header bytes as Latin-1, and clients write UTF-8. */
  header(name: string): string | undefined {
    const value = this.#headers[name];
    return typeof value === "string" ? Buffer.from(value, "latin1").toString() : undefined;
  }

  /** Calls back with the call's first message. */
  onRequest<T>(decode: (message: Buffer) => T, handle: (request: T) => void): void {
    let seen = false;
    readFrames(this.#stream, (message, compressed) => {
      if (seen || !this.#writable) return;
      seen = true;
      try {
        handle(decode(compressed ? gunzipSync(message) : message));
      } catch (error) {
        this.end(GRPC_INVALID_ARGUMENT, String(error));
      }
    });
  }

  onClose(listener: () => void): void {
    this.#stream.once("close", listener);
  }

  /** Drops the message if the client has stopped reading, as a device would. */
  send(message: Buffer): void {
    if (!this.#writable || this.#stream.writableNeedDrain) return;
    this.#respond();
    this.#stream.write(frame(message));
  }

  end(code: number, message = ""): void {
    if (!this.#writable) return;
    this.#respond();
    this.#stream.once("wantTrailers", () => {
      this.#stream.sendTrailers({ "grpc-status": code, "grpc-message": encodeURI(message) });
    });
    this.#stream.resume().end();
  }

  get #writable(): boolean {
    return !this.#stream.closed && !this.#stream.destroyed && !this.#stream.writableEnded;
  }

  #respond(): void {
    if (this.#stream.headersSent) return;
    const headers = { ":status": 200, "content-type": "application/grpc" };
    this.#stream.respond(headers, { waitForTrailers: true });
  }
}
