import { API_VERSION, type TargetSource } from "@gnmic-ts/gnmic-api";
import { expect, test } from "vitest";
import { normalise } from "./normalise.ts";

const of = (spec: object) =>
  normalise({
    apiVersion: API_VERSION,
    kind: "TargetSource",
    metadata: { name: "inv" },
    spec,
  } as TargetSource);
const url = "https://inventory.example";
const http = { url, method: "GET", pagination: { maxPages: 100 } };
const role = { matchLabels: { role: "leaf" } };
const listed = { devices: [{ name: "a", address: "a" }] };

test.each([
  [{ http: { url } }, "http", http],
  [{ source: { type: "HTTP", http: { url } } }, "http", http],
  [{ consul: { url } }, "consul", { url, service: "gnmi" }],
  [{ configMap: "a", podSelector: {}, serviceSelector: {} }, "configMap", { name: "a" }],
  [
    { source: { type: "ConfigMap", configMap: { name: "a", key: "k" } } },
    "configMap",
    { name: "a", key: "k" },
  ],
  [{ source: { type: "Secret", secret: { name: "a" } } }, "secret", { name: "a" }],
  [{ source: { type: "Static", static: listed } }, "static", listed],
  [{ configMap: "", podSelector: role }, "podSelector", role],
  [{ podSelector: {}, serviceSelector: role }, "serviceSelector", role],
  [{ custom: { type: "dns" } }, "dns", {}],
])("%j is the back end %s", (spec, type, config) => {
  expect(of(spec)).toEqual({ type, config, settings: expect.anything() });
});

test("settings have their defaults", () => {
  expect(of({ configMap: "a" }).settings).toEqual({
    intervalMs: 300_000,
    timeoutMs: 60_000,
    maxTargets: 50_000,
    target: { port: 57400, profile: "default", labels: {} },
    prune: { maxDeleteRatio: 50, allowEmptySource: false },
  });
});

test("the timeout is cut to the interval, and target.labels win over labels", () => {
  const spec = {
    configMap: "a",
    interval: "10s",
    labels: { a: "1", b: "1" },
    target: { labels: { b: "2" } },
  };

  expect(of(spec).settings).toMatchObject({
    timeoutMs: 10_000,
    target: { labels: { a: "1", b: "2" } },
  });
});

test.each([[{}], [{ configMap: "a", http: { url } }]])(
  "%j, which a lenient CRD stored, is refused",
  (spec) => {
    expect(() => of(spec)).toThrow(/needs exactly one of/);
  },
);
