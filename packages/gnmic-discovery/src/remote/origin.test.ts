import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { MIB } from "./limits.ts";
import { Origin, type OriginOptions } from "./origin.ts";
import { serve, type Handler } from "./remote.fixture.ts";

function open(address: string, options?: OriginOptions) {
  const url = new URL(`${address}/devices?key=hush`);
  const origin = new Origin({ url, headers: { authorization: "Token hush" } }, options);
  onTestFinished(() => origin.close());
  const { signal } = new AbortController();
  const get = (request = {}) => origin.fetch({ url, signal, ...request });
  return { get };
}

async function failureOf(handler: Handler) {
  const { origin } = await serve(handler);
  const error = await open(origin)
    .get()
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "Retry", reason: "FetchFailed" });
  return error.message.replace(`Cannot read ${origin}: `, "");
}

const encoded =
  (encoding: string, body: Buffer): Handler =>
  (_asked, response) =>
    response.writeHead(200, { "content-encoding": encoding }).end(body);

test.each([
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["br", brotliCompressSync],
])("%s is decompressed", async (encoding, compress) => {
  const { origin } = await serve(encoded(encoding, compress("[1]")));
  expect((await open(origin).get()).body.toString()).toBe("[1]");
});

test("a body over 64 MiB is refused: declared, endless or compressed", async () => {
  const chunk = Buffer.alloc(MIB, " ");
  function* endless() {
    for (;;) yield chunk;
  }
  const handlers: Handler[] = [
    (_asked, response) => response.writeHead(200, { "content-length": 64 * MIB + 1 }).write("["),
    (_asked, response) => Readable.from(endless()).pipe(response),
    encoded("gzip", Buffer.concat(Array(4096).fill(gzipSync(chunk)))),
  ];
  for (const handler of handlers) {
    expect(await failureOf(handler)).toBe("the reply is larger than 64 MiB");
  }
});

test("all pages together are bounded", async () => {
  const { origin } = await serve((_asked, response) => response.end(Buffer.alloc(MIB)));
  const { get } = open(origin, { maxReadBytes: 2 * MIB });
  await get();
  await get();
  await expect(get({ page: 3 })).rejects.toThrow(/page 3 .* together are larger than 2 MiB/);
});

test.each<[string, Handler]>([
  [
    "it answered 403 Forbidden; check the credentials",
    (_, to) => to.writeHead(403, "hush").end("hush"),
  ],
  ["it answered 302 Found", (_, to) => to.writeHead(302).end()],
  ["more than 5 redirects", (_, to) => to.writeHead(302, { location: "?key=hush" }).end()],
  ["cannot be decompressed", encoded("gzip", Buffer.from("hush hush"))],
  ["cannot be decompressed", encoded("gzip", gzipSync("hush").subarray(0, 14))],
  ["Content-Encoding other than", encoded("hush", Buffer.from("[]"))],
  ["other side closed", (_, to) => to.write("[hush", () => to.destroy())],
  ["HTTP/1.1 protocol", (_, to) => to.socket?.end("hush\r\n\r\n")],
])("an error says %j, and quotes nothing", async (cause, handler) => {
  const message = await failureOf(handler);
  expect(message).toContain(cause);
  expect(message).not.toContain("hush");
});

test.each<[string, Handler]>([
  ["its headers", () => {}],
  ["its body", (_asked, response) => response.write("[")],
])("a reply that withholds %s ends with the signal", async (_what, handler) => {
  const { origin } = await serve(handler);
  const failure = open(origin).get({ signal: AbortSignal.timeout(200) });
  await expect(failure).rejects.toThrow(`Cannot read ${origin}: timed out`);
});

test("a TLS handshake that is never answered ends with the signal", async () => {
  const timeout = new AbortController();
  const server = createServer((socket) => socket.once("data", () => timeout.abort()));
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { get } = open(`https://127.0.0.1:${(server.address() as AddressInfo).port}`);
  await expect(get({ signal: timeout.signal })).rejects.toThrow("timed out");
});

test("a redirect elsewhere is followed here, so the credentials stay", async () => {
  const other = await serve((_asked, response) => response.end("other"));
  const locations = [
    `${other.origin}/moved?a=1`,
    `${other.origin}//${new URL(other.origin).host}/again`,
  ];
  const home = await serve((_asked, response) => {
    const location = locations.shift();
    return location ? response.writeHead(302, { location }).end() : response.end("home");
  });
  const reply = await open(home.origin).get({ method: "POST", body: "query" });
  expect(reply.body.toString()).toBe("home");
  expect(home.requests[1]).toMatchObject({
    method: "POST",
    body: "query",
    url: new URL(`${home.origin}/moved?a=1`),
    headers: { authorization: "Token hush" },
  });
  expect(other.requests).toEqual([]);
});

test("a redirect that cannot be followed here names only its origin", async () => {
  const location = "https://user:hush@127.0.0.1:1/devices?key=hush";
  expect(await failureOf((_asked, response) => response.writeHead(301, { location }).end())).toBe(
    "there were more than 5 redirects. It redirects to https://127.0.0.1:1, but only the origin of the source's url is asked",
  );
});

test("a refused address is not dialled, whether written out or resolved", async () => {
  const server = await serve((_asked, response) => response.end());
  // Loopback stands in for the link-local range.
  const refuses = (address: string) => address === "127.0.0.1";
  const { port } = new URL(server.origin);
  expect(() => open(`http://0x7f.1:${port}`, { refuses })).toThrow(/127.0.0.1 is a link-local/);
  await expect(open(`http://localhost:${port}`, { refuses }).get()).rejects.toThrow(/link-local/);
  expect(server.requests).toEqual([]);
  await open(`http://localhost:${port}`).get();
  expect(server.requests).toHaveLength(1);
});
