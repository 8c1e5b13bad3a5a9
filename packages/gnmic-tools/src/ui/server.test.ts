import { request } from "undici";
import { expect, onTestFinished, test } from "vitest";
import { readerOfHeld } from "../live/held.ts";
import { PageServer } from "./server.ts";

async function start(port = 0) {
  const server = new PageServer(readerOfHeld(() => [], "lab"));
  onTestFinished(() => server.close());
  return new URL(await server.listen(port));
}

async function ask(address: URL, path: string, options = {}) {
  const { statusCode, headers, body } = await request(new URL(path, address), options);
  return { statusCode, headers, text: await body.text() };
}

test("it listens on loopback, below a token that is new each time", async () => {
  const [one, two] = [await start(), await start()];
  expect(one.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect((await ask(one, `${two.pathname}why`)).statusCode).toBe(403);
  await expect(start(Number(one.port))).rejects.toThrow("EADDRINUSE): choose another --port");
});

test.each([
  ["/", {}, 403],
  ["/events", {}, 403],
  ["/ü/why", {}, 403],
  ["why", { headers: { host: "example.com" } }, 403],
  ["why", { headers: { host: "127.0.0.1.example.com" } }, 403],
  ["why", { headers: { origin: "http://example.com" } }, 403],
  ["why", { headers: { origin: "http://127.0.0.1:1" } }, 403],
  ["why", { headers: { origin: "null" } }, 403],
  ["why", { method: "POST" }, 405],
  ["api/v1/secrets", {}, 404],
  ["..%2f..%2fpackage.json", {}, 404],
])("%s with %j gets %i", async (path, options, status) => {
  expect((await ask(await start(), path, options)).statusCode).toBe(status);
});

test("a name that is asked for comes back as text, under the policy", async () => {
  const { text, headers } = await ask(await start(), "why?device=<b>", {
    headers: { host: "localhost:9" },
  });
  expect(text).toBe('there is no Target "<b>" in namespace lab');
  expect(headers).toMatchObject({
    "content-type": "text/plain; charset=utf-8",
    "content-security-policy": expect.stringMatching(/^default-src 'none'; script-src 'self';/),
  });
});
