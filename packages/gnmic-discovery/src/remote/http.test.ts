import { describe, expect, test } from "vitest";
import { sign } from "../../../../test/sandbox/cert-manager/authority.ts";
import { generateSelfSigned } from "../../../../test/sandbox/devices/self-signed.ts";
import { HttpBackend } from "./http.ts";
import {
  contextFor,
  Nautobot,
  NetBox,
  ref,
  sendJson,
  serve,
  started,
  type Handler,
} from "./remote.fixture.ts";

function discover(http: object, data?: Record<string, string>, signal?: AbortSignal) {
  const ctx = contextFor({ http }, data, signal);
  return new HttpBackend().discover(ctx.source.spec.http!, ctx);
}

const device = (name: string) => ({ name, address: "192.0.2.1" });
const one: Handler = (_asked, response) => sendJson(response, [device("a")]);
const names = ({ devices }: { devices: readonly { name: string }[] }) =>
  devices.map(({ name }) => name);

async function filled<T extends NetBox | Nautobot>(server: T, count: number, maxPageSize = 2) {
  for (let n = 1; n <= count; n++)
    server.add({ name: `r${n}`, ip: "192.0.2.1/24", platform: "SRL" });
  return started(Object.assign(server, { maxPageSize }));
}

describe("requests", () => {
  const data = { username: "me", password: "pä:ss", token: "hush\n" };
  const basic = `Basic ${Buffer.from("me:pä:ss").toString("base64")}`;

  test.each([
    [{ basic: { secretRef: { name: "creds" } } }, { authorization: basic }],
    [{ token: { secretRef: ref("token") } }, { authorization: "Bearer hush" }],
    [{ token: { scheme: "", secretRef: ref("token") } }, { authorization: "hush" }],
    [{ header: { name: "X-Key", secretRef: ref("token") } }, { "x-key": "hush" }],
  ])("auth %j overrides the headers", async (auth, sent) => {
    const { origin, requests } = await serve(one);
    await discover(
      { url: origin, auth, headers: { AUTHORIZATION: "old", "x-key": "old", Accept: "text/csv" } },
      data,
    );
    expect(requests[0]?.headers).toMatchObject({ ...sent, accept: "text/csv" });
  });

  test("a login in the URL is basic auth, and a POST has its body", async () => {
    const { origin, requests } = await serve(one);
    const url = `${origin.replace("//", "//me:p%C3%A4%3Ass@")}/q?a=b%20c&d`;
    await discover({ url, method: "POST", body: "{}" });
    const headers = { authorization: basic, "content-type": "application/json" };
    expect(requests).toMatchObject([
      { method: "POST", body: "{}", headers, url: { search: "?a=b%20c&d" } },
    ]);
  });

  test.each([
    [
      { auth: { token: { secretRef: { name: "gone", key: "k" } } } },
      "SecretNotFound",
      "Secret gone not found",
    ],
    [{ auth: { token: { secretRef: ref("toString") } } }, "SecretNotFound", "has no key toString"],
    [{ auth: { token: { secretRef: ref("lines") } } }, "InvalidSpec", "has a line break"],
    [{ auth: { token: { secretRef: ref("empty") } } }, "InvalidSpec", "is empty"],
    [{ headers: { "X-Key": "hush\r\nHost: b" } }, "InvalidSpec", "X-Key has a line break"],
    [{ headers: { "X-Key: hush": "" } }, "InvalidSpec", "name is not valid"],
    [{ headers: { "Content-Length": "1" } }, "InvalidSpec", "cannot be set"],
    [{ url: "http://me:hush@127.0.0.1:99999/" }, "InvalidSpec", "not a valid"],
    [{ tls: { caBundleRef: { name: "gone", key: "k" } } }, "ConfigMapNotFound", "gone not found"],
    [{ tls: { caBundleRef: ref("empty") } }, "InvalidSpec", "no PEM certificate"],
    [
      { url: "https://127.0.0.1:1", tls: { clientCertRef: { name: "creds" } } },
      "InvalidSpec",
      "cannot be used",
    ],
  ])("%j stalls the source before any request", async (http, reason, message) => {
    const { origin, requests } = await serve(one);
    const values = { lines: "hush\nhush", empty: "\n", "tls.crt": "hush", "tls.key": "hush" };
    const error = await discover({ url: origin, ...http }, values).catch((thrown) => thrown);
    expect(error).toMatchObject({
      name: "Stalled",
      reason,
      message: expect.stringContaining(message),
    });
    expect([error.message.includes("hush"), requests]).toEqual([false, []]);
  });

  test("TLS checks the server, and presents a client certificate", async () => {
    const root = await generateSelfSigned();
    const own = await sign(root, { ipAddresses: ["127.0.0.1"], usages: ["server auth"] });
    const client = await sign(root, {
      commonName: "me",
      dnsNames: ["me"],
      usages: ["client auth"],
    });
    const { origin: url } = await serve(one, { ...own, ca: root.cert, requestCert: true });
    const values = { ca: root.cert, "tls.crt": client.cert, "tls.key": client.key };
    const [caBundleRef, clientCertRef] = [ref("ca"), { name: "creds" }];
    const read = (tls: object, at = url) => discover({ url: at, tls }, values).then(names);

    expect(await read({ caBundleRef, clientCertRef })).toEqual(["a"]);
    expect(await read({ insecureSkipVerify: true, clientCertRef })).toEqual(["a"]);
    await expect(read({ clientCertRef })).rejects.toThrow(/certificate/);
    await expect(read({ caBundleRef })).rejects.toThrow(/certificate required|closed|ECONNRESET/);
    const byName = url.replace("127.0.0.1", "localhost");
    await expect(read({ caBundleRef, clientCertRef }, byName)).rejects.toThrow(/does not match/);
  });
});

describe("NetBox and Nautobot", () => {
  test.each([
    ["netbox", NetBox, { site: "lab", role: "leaf", platform: "srl", manufacturer: "nokia" }],
    ["nautobot", Nautobot, { site: "Lab", role: "Leaf", platform: "SRL", manufacturer: "Nokia" }],
  ])("%s needs only its URL and token, even behind a proxy", async (format, Server, labels) => {
    const [server, other] = [await filled(new Server(), 5), await serve(one)];
    Object.assign(server, { token: "hush", linkOrigin: other.origin.replace("http", "https") });
    server.add({ name: "dark", ip: null });
    const auth = { token: { scheme: "Token", secretRef: ref("token") } };
    const found = await discover({ url: server.url.slice(0, -1), format, auth }, { token: "hush" });
    expect(found.devices).toEqual(
      [1, 2, 3, 4, 5].map((n) => ({
        name: `r${n}`,
        id: expect.any(String),
        address: "192.0.2.1/24",
        labels,
      })),
    );
    expect(found).toMatchObject({
      skipped: [{ name: "dark", reason: "MissingAddress" }],
      incomplete: undefined,
    });
  });

  test("50,000 devices fit the default page limit", async () => {
    const netbox = await filled(new NetBox(), 50_000, 1000);
    const { devices, incomplete } = await discover({ url: netbox.url, format: "netbox" });
    expect([devices.length, incomplete, netbox.requests.length]).toEqual([50_000, undefined, 50]);
  });

  test("the URL's own order wins, and the rows that it then skips are missed", async () => {
    const netbox = await filled(new NetBox(), 4);
    expect(
      (await discover({ url: `${netbox.url}?ordering=site`, format: "netbox" })).incomplete,
    ).toEqual({
      reason: "Truncated",
      message: "the inventory counts 4 rows, but sent 3 distinct ones",
    });
  });

  test.each<[string, Handler]>([
    ["page 2 from http://127.0.0.1:\\d+: it answered 500", (_, to) => to.writeHead(500).end()],
    ["page 2: .* login", (_, to) => to.end("<!DOCTYPE html><title>Log in</title>")],
  ])("a bad second page fails the read: %s", async (message, fault) => {
    const netbox = await filled(new NetBox(), 4);
    netbox.fault = (asked, response) =>
      asked.url.searchParams.has("offset") && fault(asked, response);
    const error = await discover({ url: netbox.url, format: "netbox" }).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "Retry", message: expect.stringMatching(message) });
  });

  test("a time-out on the second page fails the read", async () => {
    const [netbox, timeout] = [await filled(new NetBox(), 4), new AbortController()];
    netbox.fault = ({ url }) => url.searchParams.has("offset") && timeout.abort();
    const read = discover({ url: netbox.url, format: "netbox" }, {}, timeout.signal);
    await expect(read).rejects.toThrow(/page 2 .* timed out/);
  });
});

describe("pages", () => {
  const linked = (
    next: (page: number) => string | false,
    rows = (page: number): unknown => [device(`d${page}`)],
  ) =>
    serve(({ url }, response) => {
      const page = Number(url.searchParams.get("page") ?? 1);
      if (next(page)) response.setHeader("link", ["</>; rel=first", `<${next(page)}>; rel="next"`]);
      sendJson(response, rows(page));
    });

  test("a Link to another host is followed on the source's own", async () => {
    const other = await serve(one);
    const { origin } = await linked(
      (page) => page < 3 && `${page === 1 ? other.origin : ""}?page=${page + 1}`,
    );
    const found = await discover({ url: origin, pagination: { maxPages: 3 } });
    expect([names(found), found.incomplete, other.requests]).toEqual([
      ["d1", "d2", "d3"],
      undefined,
      [],
    ]);
  });

  test.each([
    [(page: number) => `?page=${page + 1}`, 100, "more than 100 pages"],
    [() => "?page=2", 2, "page 2 leads to a page already read"],
  ])("a list with no end is incomplete", async (next, count, message) => {
    const { devices, incomplete } = await discover({ url: (await linked(next)).origin });
    expect(devices).toHaveLength(count);
    expect(incomplete).toEqual({ reason: "Truncated", message: expect.stringContaining(message) });
  });

  test("endless large pages are refused before they fill the memory", async () => {
    const rows = Array(130_000).fill(device("a"));
    const { origin, requests } = await linked(
      (page) => `?page=${page + 1}`,
      () => rows,
    );
    await expect(discover({ url: origin })).rejects.toThrow("more than 250,000 entries");
    expect(requests).toHaveLength(2);
  });

  test("nextField gives a token for requestParam, or a URL", async () => {
    const { origin, requests } = await serve(({ url }, response) => {
      const at = url.searchParams.get("at") ?? "start";
      const cursor = { start: "a/b&c", "a/b&c": "http://127.0.0.1:1/?at=last" }[at] ?? null;
      sendJson(response, { list: [device(at)], cursor });
    });
    const pagination = { nextField: "self.cursor", requestParam: "at" };
    const found = await discover({
      url: `${origin}?k=v`,
      pagination,
      mapping: { items: "self.list" },
    });
    expect(names(found)).toEqual(["start", "a/b&c", "last"]);
    expect(requests[1]?.url.search).toBe("?k=v&at=a%2Fb%26c");
  });

  test.each([
    ["cursor-2", "set pagination.requestParam"],
    ["file:///next", "not an HTTP URL"],
  ])("a next of %j fails the read", async (next, message) => {
    const { origin } = await serve((_asked, response) =>
      sendJson(response, { results: [device("a")], next }),
    );
    await expect(discover({ url: origin })).rejects.toThrow(message);
  });
});
