import { isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkedLookup, isLinkLocal } from "./link-local.ts";

// Nothing in this file opens a socket.

test.each([
  "169.254.0.1",
  "169.254.255.255.",
  "2851995649",
  "0xa9fe0001",
  "0251.0376.0.1",
  "169.254.1",
  "%31%36%39.254.0.1",
  "１６９。２５４。０。１",
  "user:pass@169.254.0.1:8080",
  "[fe80::1]",
  "[FEBF:0:0:0:0:0:0:1]",
  "[::ffff:169.254.0.1]",
  "[0:0:0:0:0:ffff:a9fe:1]",
  "[::169.254.0.1]",
  "[::ffff:0:169.254.0.1]",
  "[64:ff9b::169.254.0.1]",
  "[2002:a9fe:1::]",
  "[fd00:ec2::1]",
])("the host of http://%s is link-local", (host) => {
  expect(isLinkLocal(new URL(`http://${host}/`).hostname)).toBe(true);
});

test("a zone does not hide a link-local address, and its neighbours are not refused", () => {
  expect(isLinkLocal("fe80::1%eth0")).toBe(true);
  const others = [
    "169.253.255.255",
    "169.255.0.0",
    "127.0.0.1",
    "::1",
    "fec0::1",
    "fd00::1",
    "netbox",
  ];
  expect(others.filter(isLinkLocal)).toEqual([]);
});

test("an IPv4 address and its mapped form are judged alike", () => {
  const octet = fc.oneof(fc.constantFrom(169, 254), fc.nat(255));
  const property = fc.property(fc.tuple(octet, octet, octet, octet), (octets) => {
    const [ip, expected] = [octets.join("."), octets[0] === 169 && octets[1] === 254];
    expect([isLinkLocal(ip), isLinkLocal(`::ffff:${ip}`)]).toEqual([expected, expected]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

function lookUp(addresses: string[], all: boolean) {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  const lookup = checkedLookup(isLinkLocal, (_name, _options, done) => done(null, found));
  return new Promise((resolve, reject) => {
    lookup("inventory", { all }, (error, ...result) => (error ? reject(error) : resolve(result)));
  });
}

test.each([true, false])("a name with any link-local address is refused (all: %s)", async (all) => {
  await expect(lookUp(["127.0.0.1", "::ffff:169.254.0.1"], all)).rejects.toThrow(
    "::ffff:169.254.0.1 is a link-local address, which is refused",
  );
});

test("other names resolve in the form that was asked for", async () => {
  expect(await lookUp(["127.0.0.1", "::1"], false)).toEqual(["127.0.0.1", 4]);
  expect(await lookUp(["::1"], true)).toEqual([[{ address: "::1", family: 6 }]]);
});
