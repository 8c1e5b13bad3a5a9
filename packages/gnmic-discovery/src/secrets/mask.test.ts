import { expect, test } from "vitest";
import { withoutEchoes } from "./echoes.ts";
import { maskSecrets } from "./mask.ts";

const LONG = "Correct/Horse/Battery";

test.each([
  [`got ${LONG}.`, LONG, "got ****."],
  ["http://correct/horse/bat", LONG, "http://****"],
  [`got ${encodeURIComponent(LONG)}`, LONG, "got ****"],
  [`got ${btoa(LONG)}`, LONG, "got ****"],
  ["admin is administratively down", "admin\n", "**** is administratively down"],
  ["netbox.example is down", "netbox", "netbox.example is down"],
  ["nothing", "", "nothing"],
])("masks %j", (text, secret, masked) => {
  expect(maskSecrets(text, [secret], "https://netbox.example")).toBe(masked);
});

test("a password that is also an ordinary word costs no device", async () => {
  const inventory = { devices: [{ name: "leaf", address: "leaf", labels: { role: "leaf" } }] };
  expect(await withoutEchoes(["leaf"], async () => inventory)).toBe(inventory);
});
