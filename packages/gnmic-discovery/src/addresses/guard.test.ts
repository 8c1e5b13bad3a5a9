import { SystemClock } from "@gnmic-ts/controller-runtime";
import { CLUSTER_LABEL } from "@gnmic-ts/gnmic-plan";
import { expect, test } from "vitest";
import { ConsulBackend } from "../remote/consul.ts";
import { HttpBackend } from "../remote/http.ts";
import { contextFor, sendJson, serve } from "../remote/remote.fixture.ts";
import { parseAllowList } from "./allow-list.ts";
import { AddressGuard, type GuardOptions } from "./guard.ts";

// Only the tests that call `serve` open a socket, and only to that server.

const { signal } = new AbortController();
const labels = { [CLUSTER_LABEL]: "main" };
const pod = (status: object, spec = {}) => ({
  metadata: { namespace: "lab", labels },
  spec: { containers: [{ ports: [{ containerPort: 7890 }] }], ...spec },
  status,
});
const service = (metadata: object, spec: object, status = {}) => ({
  metadata: { namespace: "lab", ...metadata },
  spec: { ports: [{ port: 80 }], ...spec },
  status,
});

function guardOf(Pod: object[], Service: object[] = [], options: Partial<GuardOptions> = {}) {
  const view = (_: unknown, scope?: object) => ({
    synced: async () => {},
    list: () => (scope ? Pod : Service),
  });
  return new AddressGuard({ cache: { view } as any, ownPorts: () => [], env: {}, ...options });
}

const guard = guardOf(
  [
    pod({ podIP: "192.0.2.1", podIPs: [{ ip: "2001:db8::1" }], hostIP: "192.0.2.100" }),
    pod({ podIP: "192.0.2.2", phase: "Failed" }),
    pod({ podIP: "192.0.2.3" }, { hostNetwork: true }),
  ],
  [
    service(
      { labels },
      { clusterIP: "192.0.2.10", ports: [{ port: 80, nodePort: 30080 }] },
      { loadBalancer: { ingress: [{ ip: "192.0.2.11" }] } },
    ),
    service({}, { clusterIP: "192.0.2.12", selector: labels }),
    service({ namespace: "other" }, { clusterIP: "192.0.2.13", selector: labels }),
    service({}, { clusterIP: "192.0.2.14" }),
  ],
  {
    apiServer: "https://127.0.0.1:6443",
    ownPorts: () => [8081],
    env: {
      HOSTNAME: "ops-7d9f-abcde",
      KUBERNETES_SERVICE_HOST: "192.0.2.20",
      KUBERNETES_SERVICE_PORT: "443",
      OPS_API_SERVICE_HOST: "192.0.2.21",
      OPS_API_SERVICE_PORT: "8082",
      NETBOX_API_SERVICE_HOST: "192.0.2.22",
      NETBOX_API_SERVICE_PORT: "8082",
    },
  },
);

test.each([
  ["a collector", "192.0.2.1:7890 192.0.2.1:9804 3221225985 0xc0.0.513 192.0.2.3:7890"],
  ["a collector", "[2001:DB8:0::1] [::ffff:192.0.2.1] [64:ff9b::192.0.2.1] [2002:c000:201::]"],
  ["a collector", "192.0.2.10 192.0.2.11 192.0.2.12 192.0.2.100:30080"],
  ["the API server", "192.0.2.20:443 127.0.0.1:6443 0:6443 127.0.0.2:6443 [::]:6443"],
  ["the operator", "127.9.9.9:8081 [::1]:8081 0.0.0.0:8081 [::ffff:0:0]:8081 192.0.2.21:8082"],
  [undefined, "192.0.2.2:7890 192.0.2.3 192.0.2.10:81 192.0.2.13 192.0.2.14 192.0.2.100"],
  [undefined, "127.0.0.1:8000 192.0.2.99:8081 192.0.2.22:8082"],
])("%s has %s", async (owner, hosts) => {
  for (const host of hosts.split(" ")) {
    const url = new URL(`http://${host}`);
    const objection = (await guard.objectorFor(url, signal))(url.hostname);
    expect(objection?.match(/belongs to (.*?),/)?.[1], host).toBe(owner);
  }
});

test.each([
  ["NetBox.example", "netbox.example.", "192.0.2.1", true],
  ["netbox.example", "my-netbox.example", "192.0.2.1", false],
  ["*.corp.example", "a.b.corp.example", "192.0.2.1", true],
  ["*.corp.example", "notcorp.example", "192.0.2.1", false],
  ["netbox.example:8443", "netbox.example", "192.0.2.1", false],
  ["192.0.2.0/24:443", "any.example", "::ffff:192.0.2.1", true],
  ["192.0.2.0/25", "any.example", "192.0.2.200", false],
  ["192.0.2.0/24", "any.example", "2002:c000:201::", false],
  ["2001:db8::/32", "any.example", "2001:db8::1", true],
  ["[2001:db8::1]:443", "any.example", "2001:db8::1", true],
  ["::/0", "any.example", "::ffff:192.0.2.1", false],
])("a list of %s, for %s at %s: %s", (entry, host, address, allowed) => {
  expect(parseAllowList([entry])({ host, port: 443, address })).toBe(allowed);
});

test.each(["https://a.example", "10.0.0.0/33", "10.1", "*", "a:0", ""])(
  "%j is no entry",
  (text) => {
    expect(() => parseAllowList([text])).toThrow("--discovery-allow cannot take");
  },
);

function discover(guard: AddressGuard, url: string) {
  const ctx = contextFor({ http: { url } });
  return new HttpBackend(guard).discover(ctx.source.spec.http!, ctx);
}

test("a name is judged by its addresses, and a list opens nothing that is closed", async () => {
  const server = await serve((_, response) => sendJson(response, []));
  const url = server.origin.replace("127.0.0.1", "localhost");
  const closed = guardOf([pod({ podIP: "127.0.0.1" })], [], { allow: ["localhost"] });
  await expect(discover(closed, url)).rejects.toMatchObject({ reason: "AddressRefused" });
  const ctx = contextFor({ consul: { url, service: "a" } });
  const consul = new ConsulBackend(new SystemClock(), closed);
  await expect(consul.discover(ctx.source.spec.consul!, ctx)).rejects.toThrow("a collector");
  expect(server.requests).toEqual([]);
  await discover(guardOf([], [], { allow: ["localhost"] }), url);
  expect(server.requests).toHaveLength(1);
});

test.each([302, 200])("a redirect or a link does not lead to another server: %s", async (code) => {
  const other = await serve((_, response) => sendJson(response, []));
  const next = `${other.origin}/next`;
  const server = await serve(({ url }, response) => {
    if (url.pathname === "/next") return sendJson(response, []);
    return response.writeHead(code, { location: next, link: `<${next}>; rel=next` }).end("[]");
  });
  await discover(guardOf([], [], { apiServer: other.origin }), server.origin);
  expect([server.requests.length, other.requests.length]).toEqual([2, 0]);
});

test("an address that becomes a collector's is refused from the next page on", async () => {
  const pods: object[] = [];
  const server = await serve((_, response) => {
    pods.push(pod({ podIP: "127.0.0.1" }));
    response.writeHead(200, { link: "</next>; rel=next" }).end("[]");
  });
  await expect(discover(guardOf(pods), server.origin)).rejects.toThrow(/page 2.*a collector/);
  expect(server.requests).toHaveLength(1);
});
