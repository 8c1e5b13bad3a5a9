import { expect, it } from "vitest";
import { redact } from "./redact.ts";

it.each([
  ["bad login hunter2", { password: "hunter2" }, "bad login ****"],
  ['got "a\\"b"', { token: 'a"b' }, 'got "****"'],
  ["admin: administratively down", { username: "admin" }, "****: administratively down"],
  ["no user a.b+c", { username: "a.b+c" }, "no user ****"],
  ["sasl s3cret", { sasl: { password: "s3cret" } }, "sasl ****"],
  ["sent Bearer x1", { headers: { "X-Key": "Bearer x1" } }, "sent ****"],
  ["dial nats://bob:pw@host:4222", {}, "dial nats://bob:****@host:4222"],
  ["no url on kafka", { "lab/p/token-feed": { type: "kafka" } }, "no url on kafka"],
])("masks %j", (text, config, masked) => {
  expect(redact(text, config)).toBe(masked);
});

it.each([
  ["unsupported format 'x'", "x'", "unsupported format '****"],
  ["unsupported format 'hunter2'", "Hunter2", "unsupported format '****'"],
  ['invalid port ":s3cret" after host', "db:s3cret/write", 'invalid port ":****" after host'],
])("masks a Secret's value in %j, whatever its key", (text, value, masked) => {
  const output = { type: "kafka", a: { b: value }, "masked-settings": [["a", "b"]] };
  expect(redact(text, output)).toBe(masked);
  expect(redact(text, [{ outputs: { "lab/p/bus": output } }])).toBe(masked);
});
