import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Secret } from "../resource/builtin.ts";
import { FakeClock } from "../testing/fake-clock.ts";
import { Connections } from "./connections.ts";
import { HttpClient } from "./http-client.ts";
import { selectorParameters } from "./paths.ts";
import { RateLimiter } from "./rate-limiter.ts";

const key = { namespace: "a", name: "x" };

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "client-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function serve(listener: RequestListener, user: object = {}, folder = temporaryFolder()) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const cluster = {
    server: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    "insecure-skip-tls-verify": true,
  };
  const kubeconfigPath = join(folder, "kubeconfig");
  writeFileSync(
    kubeconfigPath,
    JSON.stringify({
      "current-context": "c",
      contexts: [{ name: "c", context: { cluster: "c", user: "u", namespace: "home" } }],
      clusters: [{ name: "c", cluster }],
      users: [{ name: "u", user }],
    }),
  );
  const clock = new FakeClock();
  const client = new HttpClient({ kubeconfigPath, clock });
  onTestFinished(async () => {
    await client.close();
    server.close().closeAllConnections();
  });
  return { client, clock, server, kubeconfigPath };
}

test("the rate limit lets a burst through, then paces", async () => {
  const clock = new FakeClock();
  const limiter = new RateLimiter(clock, 10, 3);
  let passed = 0;
  for (let i = 0; i < 9; i++) void limiter.take(new AbortController().signal).then(() => passed++);
  await clock.advance(0);
  expect(passed).toBe(3);
  await clock.advance(250);
  expect(passed).toBe(5);
});

test("a 429 is sent again after its Retry-After", async () => {
  let calls = 0;
  const { client, clock } = await serve((_, response) =>
    response.writeHead(calls++ ? 200 : 429, { "retry-after": "7" }).end("{}"),
  );
  const sleep = vi.spyOn(clock, "sleep");
  const reply = client.get(Secret, key);
  await expect.poll(() => sleep.mock.calls[0]?.[0]).toBe(7000);
  await clock.advance(7000);
  expect(await reply).toEqual({});
});

test("a request that gets no reply times out", async () => {
  const { client, clock, server } = await serve(() => {});
  const reply = client.get(Secret, key).catch(String);
  await once(server, "request");
  await clock.advance(30_000);
  expect(await reply).toBe("Error: get Secret a/x: no reply within 30 s");
});

test("one request into a dead pool keeps the next ones out of it", async () => {
  const [sockets, dead] = [new Set<unknown>(), new Set<unknown>()];
  const { client, clock, server } = await serve(({ socket }, response) => {
    sockets.add(socket);
    if (!dead.has(socket)) response.end("{}");
  });
  await Promise.all(Array.from({ length: 5 }, () => client.get(Secret, key)));
  for (const socket of sockets) dead.add(socket);
  expect(dead.size).toBeGreaterThan(1);

  client.get(Secret, key).catch(() => {});
  await once(server, "request");
  await clock.advance(1_500);
  expect(await client.get(Secret, key)).toEqual({});
});

test("a reconnection ends watches, and sends again only what is safe", async () => {
  const seen: unknown[] = [];
  const waiting: ServerResponse[] = [];
  const { client } = await serve(({ method, url }, response) => {
    if (url?.includes("watch")) return response.flushHeaders();
    seen.push(method);
    waiting.push(response);
  });
  const events = Array.fromAsync(await client.watch(Secret));
  const calls = [
    client.get(Secret, key),
    client.create(Secret, { apiVersion: "v1", kind: "Secret", metadata: key }),
  ];
  await expect.poll(() => seen).toHaveLength(2);

  client.reconnect();
  expect(await events).toEqual([]);
  await expect.poll(() => seen.slice(2)).toEqual(["GET"]);
  for (const response of waiting) response.end("{}");
  expect(await Promise.all(calls)).toEqual([{}, {}]);
});

test("a 401 rereads the token file, once", async () => {
  const folder = temporaryFolder();
  const seen: unknown[] = [];
  let valid = "one";
  const { client } = await serve(
    ({ headers }, response) => {
      seen.push(headers.authorization?.slice("Bearer ".length));
      response.writeHead(seen.at(-1) === valid ? 200 : 401).end("{}");
    },
    { tokenFile: "token" },
    folder,
  );
  for (valid of ["one", "two"]) {
    writeFileSync(join(folder, "token"), `${valid}\n`);
    await client.get(Secret, key);
  }
  valid = "three";
  await expect(client.get(Secret, key)).rejects.toMatchObject({ code: 401 });
  expect(seen).toEqual(["one", "one", "two", "two", "two"]);
});

test("many requests run an exec plugin once, and once more after a 401", async () => {
  const runs = join(temporaryFolder(), "runs");
  const script = `fs.appendFileSync(process.argv[1], "x");
    console.log(JSON.stringify({ status: { token: fs.readFileSync(process.argv[1], "utf8") } }))`;
  const { client } = await serve(
    ({ headers }, response) =>
      response.writeHead(headers.authorization === "Bearer xx" ? 200 : 401).end("{}"),
    { exec: { command: process.execPath, args: ["-e", script, runs] } },
  );
  await Promise.all(Array.from({ length: 10 }, () => client.get(Secret, key)));
  expect(readFileSync(runs, "utf8")).toBe("xx");
});

test("connections are replaced only when a certificate changes", async () => {
  const connections = new Connections("https://127.0.0.1:1", undefined);
  const pool = (cert: string) => connections.dispatcher({ cert: Buffer.from(cert) }, "request");
  const first = pool("old");
  expect(pool("old")).toBe(first);
  expect(pool("new")).not.toBe(first);
  await connections.close();
});

test.each([200, 502])("a %i whose body is not JSON is not quoted", async (code) => {
  const { client } = await serve((_, response) => response.writeHead(code).end("hunter2"));
  const error = await client.get(Secret, key).catch(String);
  expect(error).toContain("get Secret a/x");
  expect(error).not.toContain("hunter2");
});

test("names and selectors stay text", async () => {
  const { client } = await serve(({ url }, response) => response.end(JSON.stringify(url)));
  expect(await client.get(Secret, { ...key, name: "A?b#c" })).toBe(
    "/api/v1/namespaces/a/secrets/A%3Fb%23c",
  );
  for (const name of ["", "..", "x/status"])
    expect(await client.get(Secret, { ...key, name })).toBeUndefined();
  expect(selectorParameters({ fields: { f: "a,b=c" } }).fieldSelector).toBe("f=a\\,b\\=c");
  expect(() => selectorParameters({ labels: { matchLabels: { a: "b,c" } } })).toThrow(
    "not a valid label",
  );
});

test("the context gives the namespace, and a missing one is an error", async () => {
  const { client, kubeconfigPath } = await serve(() => {});
  expect(client.defaultNamespace).toBe("home");
  expect(() => new HttpClient({ kubeconfigPath, context: "typo" })).toThrow('no context "typo"');
});
