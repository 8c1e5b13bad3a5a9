import { validate } from "@gnmic-ts/controller-runtime/resource";
import { API_VERSION, Target, type TargetSource } from "@gnmic-ts/gnmic-api";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { DiscoveredDevice, Inventory } from "./inventory.ts";
import { isObjectName, labelKey, plainName } from "./naming.ts";
import { desiredTargets } from "./targets.ts";

const OP = "operator.gnmic.dev";
const SEEDED = { seed: 57400, numRuns: 300 };
const metadata = { name: "lab", namespace: "net", uid: "u1" };
const source = { apiVersion: API_VERSION, kind: "TargetSource", metadata } as TargetSource;
const owner = { apiVersion: API_VERSION, kind: "TargetSource", name: "lab", controller: true };

const device = (name: string, rest = {}) => ({ name, address: "192.0.2.1", ...rest });
const stored = (targets: Pick<Target, keyof Target>[], uid = "u1") =>
  targets.map((target) => ({
    ...target,
    metadata: { ...target.metadata, ownerReferences: [{ ...owner, uid }] },
  }));

function desire(
  devices: DiscoveredDevice[],
  existing: Target[] = [],
  rest: Partial<Inventory> = {},
) {
  const target = { port: 57400, profile: "default", labels: { site: "none", env: "lab" } };
  return desiredTargets(source, { target }, { devices, ...rest }, existing);
}

const having = (...devices: DiscoveredDevice[]) => stored(desire(devices).targets);
const names = ({ targets }: { targets: Target[] }) =>
  Object.fromEntries(
    targets.map(({ metadata }) => [metadata.annotations![`${OP}/discovered-name`], metadata.name]),
  );

test("a Target has valid labels, with the originals in annotations", () => {
  const labels = {
    site: "São Paulo 1",
    "Example.COM/rack row": "a",
    "rack no": "1",
    "rack-no": "2",
    "???": "x",
    [`${OP}/targetsource`]: "another",
    password: "hunter2",
  };
  const { targets, counts, ignoredFields } = desire([device("Leaf_1", { labels })]);
  expect(targets).toEqual([
    {
      apiVersion: API_VERSION,
      kind: "Target",
      metadata: {
        name: "lab-leaf-1",
        namespace: "net",
        labels: {
          env: "lab",
          site: "S-o-Paulo-1",
          "example.com/rack-row": "a",
          "rack-no": "1",
          [`${OP}/targetsource`]: "lab",
          [`${OP}/managed-by`]: "targetsource",
        },
        annotations: {
          [`${OP}/discovered-name`]: "Leaf_1",
          [`${OP}/label.site`]: "São Paulo 1",
          [`${OP}/label.example.com.rack-row`]: "Example.COM/rack row=a",
          [`${OP}/label.rack-no`]: "rack no=1",
          [`${OP}/targetsource-hash`]: expect.stringMatching(/^[\da-f]{16}$/),
        },
      },
      spec: { address: "192.0.2.1:57400", profile: "default" },
    },
  ]);
  expect(counts).toEqual({ discovered: 1, invalid: 0, sanitized: 1, conflicted: 0 });
  expect(ignoredFields).toEqual(["password"]);
});

test("accents give one result however they are encoded, and other scripts stay apart", () => {
  const of = (text: string) => {
    const { name, labels } = desire([device(text, { labels: { site: text } })]).targets[0]!
      .metadata;
    return [name, labels!.site];
  };
  expect(of("São".normalize("NFD"))).toEqual(of("São"));
  expect(of("ｌｅａｆ")).toEqual(of("leaf"));
  expect(new Set([...of("東京"), ...of("大阪")]).size).toBe(4);
});

test.each([
  ["a..b", "lab-a.b"],
  ["a-.-b_", "lab-a.b"],
  ["10.0.0.1:57400", "lab-10.0.0.1-57400"],
  ["x".repeat(300), expect.stringMatching(/^lab-x{240}-[\da-f]{8}$/)],
])("%s is named", (name, expected) => {
  expect(plainName("lab", name)).toEqual(expected);
});

test.each([
  ["192.0.2.1/24", undefined, "192.0.2.1:57400"],
  ["2001:db8::1/64", 830, "[2001:db8::1]:830"],
  ["2001:db8::1", 0, "[2001:db8::1]:57400"],
  ["[2001:db8::1]", undefined, "[2001:db8::1]:57400"],
  ["[2001:db8::1]:830", 6030, "[2001:db8::1]:830"],
  ["::ffff:192.0.2.1", undefined, "[::ffff:192.0.2.1]:57400"],
  [" host:6030 ", 830, "host:6030"],
  ["r1.example.net.", undefined, "r1.example.net.:57400"],
])("%s with port %s is %s", (address, port, expected) => {
  expect(desire([device("a", { address, port })]).targets[0]?.spec.address).toBe(expected);
});

test.each([
  [{ address: "" }, "MissingAddress"],
  ...["192.0.2.256", "192.0.2", "192.0.2.1/33", "unix:///a", "a b", "u:p@h", "[h]:1", "h:"].map(
    (address) => [{ address }, "InvalidAddress"] as const,
  ),
  [{ address: "h:65536" }, "InvalidPort"],
  [{ port: 1.5 }, "InvalidPort"],
  [{ profile: "Arista EOS" }, "InvalidProfile"],
])("%j is skipped as %s, and its Target stays", (fault, reason) => {
  const result = desire([device("a", fault), device("b")], having(device("a"), device("c")));
  expect(result).toMatchObject({ failures: [{ name: "a", reason }], keep: ["lab-a"] });
  expect(result.stale).toEqual(["lab-c"]);
  expect(names(result)).toEqual({ b: "lab-b" });
});

describe("devices whose names collide", () => {
  const [upper, lower] = [device("Leaf_1"), device("leaf-1")];
  const hashed = expect.stringMatching(/^lab-leaf-1-[\da-f]{8}$/);

  test("both get a Target, and the newcomer has the hash", () => {
    expect(names(desire([lower, upper]))).toEqual({ Leaf_1: "lab-leaf-1", "leaf-1": hashed });
    const later = desire([upper, lower], having(lower));
    expect(names(later)).toEqual({ Leaf_1: hashed, "leaf-1": "lab-leaf-1" });
  });

  test("keep their names when the other goes", () => {
    const result = desire([lower], having(upper, lower));
    expect([names(result), result.stale]).toEqual([{ "leaf-1": hashed }, ["lab-leaf-1"]]);
  });

  test("do not take the name of one that is skipped, or that may only be missing", () => {
    const skipped = [{ name: "Leaf_1", reason: "MissingAddress" }];
    const incomplete = { reason: "Truncated", message: "" };
    for (const rest of [{ skipped }, { incomplete }]) {
      expect(names(desire([lower], having(upper), rest))).toEqual({ "leaf-1": hashed });
    }
    expect(names(desire([lower], having(upper)))).toEqual({ "leaf-1": "lab-leaf-1" });
  });

  test("exactly, get one Target, at the address that it has", () => {
    const second = device("a", { address: "192.0.2.2" });
    expect(desire([device("a"), second], having(second))).toMatchObject({
      targets: [{ spec: { address: "192.0.2.2:57400" } }],
      failures: [{ name: "a", reason: "DuplicateName" }],
    });
  });
});

test("a Target of another owner is a conflict, and neither wanted nor stale", () => {
  const theirs = stored(desire([device("a"), device("c")]).targets, "u2");
  const result = desire([device("a"), device("b")], theirs);
  expect(result).toMatchObject({ conflicts: ["lab-a"], stale: [], counts: { conflicted: 1 } });
  expect(names(result)).toEqual({ b: "lab-b" });
});

test("a Target that lost its annotations is still that of its device", () => {
  const bare = having(device("a")).map((t) => ({
    ...t,
    metadata: { ...t.metadata, annotations: {} },
  }));
  expect(desire([device("a", { address: "" })], bare).keep).toEqual(["lab-a"]);
});

test("50,000 devices at one IP stay separate, and are the same the next time", () => {
  const devices = Array.from({ length: 50_000 }, (_, n) => device(`Leaf_${n}`));
  const { targets } = desire(devices);
  expect(new Set(targets.map(({ metadata }) => metadata.name)).size).toBe(50_000);
  const again = desire(devices.toReversed(), stored(targets)).targets;
  expect(JSON.stringify(again) === JSON.stringify(targets)).toBe(true);
});

describe("whatever the inventory", () => {
  const alike = fc.string({
    unit: fc.constantFrom(..."aA1_-./ é東".split("")),
    minLength: 1,
    maxLength: 3,
  });
  const text = fc.oneof(
    alike,
    fc.string({ unit: "binary", minLength: 1 }),
    fc.string({ minLength: 240, maxLength: 300 }),
  );
  const address = fc.oneof(fc.ipV4(), fc.ipV6(), fc.domain());
  const inventory = fc.uniqueArray(
    fc.record({ name: text, address, labels: fc.dictionary(text, text, { maxKeys: 3 }) }),
    { selector: ({ name }) => name, maxLength: 12 },
  );

  test("every device has a valid Target of its own, in any order", () => {
    const property = fc.property(inventory, (devices) => {
      const { targets } = desire(devices);
      expect(new Set(targets.map(({ metadata }) => metadata.name)).size).toBe(devices.length);
      expect(desire(devices.toReversed()).targets).toEqual(targets);
      for (const target of targets) {
        expect(validate(Target, target)).toEqual([]);
        expect(isObjectName(target.metadata.name)).toBe(true);
        for (const key in target.metadata.annotations) expect(labelKey(key)).toBe(key);
      }
    });
    fc.assert(property, SEEDED);
  });

  test("a device that stays keeps its Target's name", () => {
    const property = fc.property(inventory, fc.nat(12), fc.nat(4), (devices, come, gone) => {
      const before = desire(devices.slice(0, come));
      const after = names(desire(devices.slice(gone), stored(before.targets)));
      for (const { name } of devices.slice(gone, come))
        expect(after[name]).toBe(names(before)[name]);
    });
    fc.assert(property, SEEDED);
  });

  test("an address is refused, or is one that a Target takes", () => {
    const unit = fc.constantFrom(..."a1.:[]/%-_".split(""), "::", "192.0.2.1", "2001:db8");
    const property = fc.property(fc.string({ unit, maxLength: 7 }), (address) => {
      const { targets, failures } = desire([device("a", { address })]);
      expect(targets.length + failures.length).toBe(1);
      for (const target of targets) expect(validate(Target, target)).toEqual([]);
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });
});
