import { expiryOf, issuer } from "@gnmic-ts/controller-runtime/internal";
import { expect, test } from "vitest";
import { cluster } from "../resources.fixture.ts";
import { editionCredentials } from "../operator-credentials.ts";
import { authorityOrder, editionOrder, type Order } from "./orders.ts";
import { editionIn, isAdopted, isOurs, ownSecret } from "./secrets.ts";

const DAY = 86_400_000;
const START = Date.UTC(2030, 0, 1, 0, 0, 0, 123);
const OWN = cluster("c1", { api: { tls: {} } });
OWN.metadata.uid = "uid";

async function keep(secrets: Map<string, any>, now: number, subject = OWN) {
  const fill = async (order: Order) => {
    const stored = secrets.get(order.name);
    if (!stored || !order.isFilledBy(stored))
      secrets.set(order.name, ownSecret(subject, order.name, await order.fill(issuer)));
    expect(order.isFilledBy(secrets.get(order.name))).toBe(true);
    return secrets.get(order.name);
  };
  const authority = await fill(authorityOrder(subject, now));
  return fill(editionOrder(subject, authority, { now, clusterDomain: "cluster.local" }));
}

test("over ten years, leaves and roots are renewed four months before they expire", async () => {
  const [secrets, roots, leaves] = [new Map(), new Set(), new Set()];
  for (let now = START; now < START + 3650 * DAY; now += 10 * DAY) {
    for (const { leaf, authority } of Object.values(editionIn(await keep(secrets, now))!)) {
      expect(leaf.validFromDate.getTime()).toBeLessThan(now - 3_000_000);
      expect(expiryOf(leaf)).toBeGreaterThan(now + 120 * DAY);
      expect(expiryOf(authority)).toBeGreaterThanOrEqual(expiryOf(leaf));
      roots.add(authority.fingerprint256);
      leaves.add(leaf.fingerprint256);
    }
  }
  expect([roots.size, leaves.size / 2, secrets.size]).toEqual([3, 16, 17]);
});

test("each new request renews once, and taking it away does not", async () => {
  const secrets = new Map();
  const names: string[] = [];
  for (const request of [undefined, "a", "a", undefined, "b"]) {
    const annotations = { "operator.gnmic.dev/requested-at": request };
    const subject = { ...OWN, metadata: { ...OWN.metadata, annotations } };
    names.push((await keep(secrets, START, subject)).metadata.name);
  }
  expect(names.map((name) => names.indexOf(name))).toEqual([0, 1, 1, 1, 4]);
});

test("the pods of a lost edition are reached with another of its root, and no other", async () => {
  const secrets = new Map();
  const { name } = (await keep(secrets, START)).metadata;
  const next = await keep(secrets, START + 241 * DAY);
  secrets.delete(name);
  expect(editionCredentials(name, secrets)?.cert).toBe(editionIn(next)?.operator.cert);
  secrets.clear();
  await keep(secrets, START);
  expect(editionCredentials(name, secrets)).toBeUndefined();
});

test("a Secret from a backup is adopted, and one that another controls is not", () => {
  const made = ownSecret(OWN, "a", {});
  const owned = (ownerReferences: any[]) => ({
    ...made,
    metadata: { ...made.metadata, ownerReferences },
  });
  const [owner] = made.metadata.ownerReferences!;
  for (const restored of [owned([]), owned([{ ...owner, uid: "earlier" }])]) {
    expect([isOurs(OWN, restored), isAdopted(OWN, restored)]).toEqual([true, false]);
    expect(ownSecret(OWN, "a", {}, restored)).toEqual(made);
  }
  expect(isOurs(OWN, owned([{ ...owner, kind: "SealedSecret" }]))).toBe(false);
});
