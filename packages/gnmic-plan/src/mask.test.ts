import { expect, it } from "vitest";
import { maskEnvironment, maskSettings } from "./mask.ts";

it.each([
  [{ password: "p" }, { password: "****" }],
  [{ password: 1234 }, { password: "****" }],
  [{ sasl: { user: "u", password: "p" } }, { sasl: { user: "u", password: "****" } }],
  [{ authorization: { credentials: "c" } }, { authorization: { credentials: "****" } }],
  [{ headers: { "X-Key": "k" } }, { headers: { "X-Key": "****" } }],
  [{ actions: [{ "api-key": "k" }] }, { actions: [{ "api-key": "****" }] }],
  [{ url: "https://u:p@/s@db/write?p=x&u=y" }, { url: "https://****@db/write?p=****&u=****" }],
  [{ address: "nats://t@a:1,nats://u:p@b:2" }, { address: "nats://****@a:1,nats://****@b:2" }],
  [{ address: "u:p@a:1,t@b:2" }, { address: "****@a:1,****@b:2" }],
])("masks %j", (settings, masked) => {
  expect(maskSettings(settings)).toEqual(masked);
});

it("leaves alone what is no secret", () => {
  const settings = {
    "lab/token": { address: "10.0.0.1:57400", "log-tls-secret": false, password: "" },
    sasl: { "token-url": "https://sso/token" },
    tls: { "key-file": "/etc/tls.key" },
  };
  expect(maskSettings(settings)).toEqual(settings);
});

it("masks environment variables by their name, and keeps references to Secrets", () => {
  const rest = [
    { name: "GOGC", value: "50" },
    { name: "TOKEN", valueFrom: { secretKeyRef: { name: "s", key: "token" } } },
  ];
  expect(maskEnvironment({ env: [{ name: "GNMIC_PASSWORD", value: "p" }, ...rest] })).toEqual({
    env: [{ name: "GNMIC_PASSWORD", value: "****" }, ...rest],
  });
});
