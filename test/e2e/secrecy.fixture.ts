import { InventoryServer, sendJson } from "../sandbox/inventories/index.ts";
import { resource, secret } from "./support/index.ts";

const MARK = "zqmarkedzq";

/** A secret that says where it was planted. */
export const marked = (place: string) => `${MARK}${place}7`;

/** The mark in base64, at each of the three offsets, less the characters that neighbours affect. */
const ENCODED = ["", "x", "xx"].map((before) => btoa(before + MARK).slice(4, 12));

/** Each place that holds the mark, in any case or in base64, with the text around it. */
export function leaksIn(places: Record<string, string>): string[] {
  const pattern = new RegExp([MARK, ...ENCODED].join("|"), "i");
  return Object.entries(places).flatMap(([place, text]) => {
    const at = text.search(pattern);
    return at < 0 ? [] : [`${place}: ${text.slice(Math.max(0, at - 70), at + 40)}`];
  });
}

/** A server that puts the credentials that it is sent into each part of a reply. */
export function echoServer(finished: (end: () => void) => void) {
  const server = new InventoryServer(({ url, headers }, response) => {
    const header = headers["x-consul-token"] ?? headers["x-key"] ?? headers.authorization;
    const sent = String(header).split(" ").at(-1)!;
    const route = url.pathname.split("/")[1];
    if (route === "refuse") return response.writeHead(401, sent).end(sent);
    if (route === "garble") return response.end(`{${sent}: [`);
    if (route === "encode") return response.writeHead(200, { "content-encoding": sent }).end();
    if (route === "redirect")
      return response.writeHead(302, { location: `http://${sent}.invalid/refuse` }).end();
    if (route === "endless")
      return sendJson(response, { results: [], next: `/endless?at=${sent}` });
    if (route === "faulty") {
      const faults = [
        {},
        { name: "" },
        { name: [sent] },
        { port: sent },
        { profile: [sent] },
        { labels: sent },
      ];
      return sendJson(
        response,
        faults.map((it, at) => ({ name: `d${at}`, address: "127.0.0.1", ...it })),
      );
    }
    if (route === "acl") response.setHeader("x-consul-results-filtered-by-acls", "true");
    if (route === "v1" || route === "acl") {
      const place = route === "acl" && { Address: "127.0.0.1", Port: 1 };
      const Node = { Node: place ? "a" : sent };
      return sendJson(response, [{ Node, Service: { ...place, Meta: { note: sent } } }]);
    }
    return sendJson(response, [
      { name: sent },
      { name: `a-${sent}`, address: "127.0.0.1:1" },
      { name: "b", address: "127.0.0.1:2", [sent]: 1, labels: { note: sent, [sent]: "x" } },
    ]);
  });
  finished(() => server.stop());
  return server.start();
}

/** A TargetSource for each way to take a Secret and to fail, and the reason that each comes to. */
export function plantedSources(origin: string, closed: string, operator: string) {
  const ref = (key: string) => ({ name: "inventory", key });
  const token = { token: { secretRef: ref("token") } };
  const basic = { basic: { secretRef: { name: "inventory" } } };
  const header = { header: { name: "X-Key", secretRef: ref("token") } };
  const http = (path: string, auth: object, more = {}) => ({
    http: { url: `${origin}/${path}`, auth, ...more },
  });
  const stored = (key: string, mapping?: object) => ({
    source: { type: "Secret", secret: { ...ref(key), mapping } },
  });
  const webhook = {
    enabled: true,
    auth: { bearer: { secretRef: ref("token") }, signature: { secretRef: ref("password") } },
  };
  const tls = { clientCertRef: { name: "inventory" } };
  const cases: [string, string, Record<string, unknown>][] = [
    ["echo", "Succeeded", { ...http("list", token), webhook }],
    ["echo-basic", "Succeeded", http("list", basic)],
    ["echo-header", "Succeeded", http("list", header)],
    ["refuse", "FetchFailed", http("refuse", token)],
    ["faulty", "Succeeded", http("faulty", token)],
    ["redirect", "FetchFailed", http("redirect", token)],
    ["encode", "FetchFailed", http("encode", token)],
    ["garble", "InvalidDocument", http("garble", token)],
    ["down", "FetchFailed", { http: { url: `http://${closed}`, auth: basic } }],
    ["bad-token", "InvalidSpec", http("list", { token: { secretRef: ref("yaml") } })],
    ["bad-key", "InvalidSpec", { http: { url: `https://${closed}`, tls } }],
    ["consul", "NoUsableDevices", { consul: { url: origin, service: "a", ...token } }],
    ["printed", "NoUsableDevices", stored("token", { items: "[{'name': self}]" })],
    ["as-field", "NoUsableDevices", stored("token", { items: "[{'name': 'a', self: 1}]" })],
    ["unmapped", "MappingError", stored("token", { items: "[int(self)]" })],
    ["bad-yaml", "InvalidDocument", stored("yaml")],
    ["bad-csv", "InvalidDocument", stored("csv")],
    ["rows", "Succeeded", stored("rows")],
    ["endless", "Truncated", http("endless", token)],
    ["acl", "FilteredByACLs", { consul: { url: `${origin}/acl`, service: "a", ...token } }],
    ["ourselves", "AddressRefused", { http: { url: `http://${operator}`, auth: token } }],
    ["no-key", "SecretNotFound", stored("absent")],
    ["wide", "DocumentTooLarge", stored("wide")],
    ["crowded", "CapacityExceeded", { ...stored("pair"), maxTargets: 1 }],
    ["all-refused", "ApplyFailed", stored("pair")],
    ["one-refused", "PartialFailure", stored("rows")],
    ["taken", "Succeeded", stored("rows")],
    ["merging", "Succeeded", stored("merging")],
    ["restored", "Succeeded", stored("plain")],
    ["emptied", "Succeeded", stored("emptied")],
    ["halved", "Succeeded", { ...stored("halved"), prune: { maxDeleteRatio: 0 } }],
    ["custom", "UnknownBackend", { custom: { type: "a", config: { token: marked("custom") } } }],
    ["provider", "ProviderNotSupported", { provider: { http: { token: marked("provider") } } }],
  ];
  const list = (...names: string[]) =>
    JSON.stringify(
      names.map((name, at) => ({ name, address: `127.0.0.1:${at + 4}`, pass: marked("field") })),
    );
  const values = {
    wide: `name,address${",".repeat(1000)}${marked("header")}\n`,
    pair: list(marked("one"), marked("two")),
    // Names and labels are published as Targets, so only what is not copied is marked in these.
    plain: list("one", "two"),
    merging: `name,address,site,tacacs_key\na,127.0.0.1:4,hall 1,${marked("merged")}\nb,127.0.0.1:5,hall+1,`,
    emptied: list("a"),
    halved: list("a", "b", "b"),
    token: marked("inventorytoken"),
    username: marked("inventoryuser"),
    password: marked("inventorypassword"),
    "tls.crt": marked("certificate"),
    "tls.key": marked("privatekey"),
    yaml: `a: *${marked("alias")}\nb: [`,
    csv: `name,address\n"${marked("cell")},1`,
    rows: `name,address,tacacs_key\n${marked("row")},no address,\nok,127.0.0.1:3,${marked("column")}`,
  };
  return {
    manifests: [
      secret(values, "inventory"),
      resource(
        "Target",
        "orphan",
        { address: closed, profile: "default" },
        { "operator.gnmic.dev/targetsource": "restored" },
      ),
      resource("Target", "taken-ok", { address: closed, profile: "default" }),
      ...cases.map(([name, , spec]) => resource("TargetSource", name, spec)),
    ],
    spoilers: [secret({ ...values, emptied: "[]", halved: list("a") }, "inventory")],
    reasons: cases.map(([name, reason]) => [name, reason] as const),
  };
}
