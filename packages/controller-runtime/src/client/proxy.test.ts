import { expect, test } from "vitest";
import { proxyFor } from "./proxy.ts";

test.each([
  ["https://api.example.com", "", true],
  ["https://api.example.com", "*", false],
  ["https://api.example.com", "other.org, example.com", false],
  ["https://api.example.com", "ample.com", true],
  ["https://example.com", ".example.com", true],
  ["https://api.example.com", "*.example.com", false],
  ["https://api.example.com:6443", "example.com:443", true],
  ["https://api.example.com", "example.com:443", false],
  ["https://192.0.2.7", "192.0.2.0/24", false],
  ["https://192.0.2.7", "192.0.3.0/24,192.0.2.0/99", true],
  ["https://[2001:db8::1]:6443", "[2001:db8::1]:6443", false],
  ["https://127.0.0.2", "", false],
  ["https://localhost", "", false],
  ["http://api.example.com", "", false],
])("%s with NO_PROXY=%s has a proxy: %s", (server, NO_PROXY, isProxied) => {
  const proxy = proxyFor(new URL(server), { https_proxy: "proxy:3128", NO_PROXY });
  expect(proxy).toBe(isProxied ? "http://proxy:3128" : undefined);
});
