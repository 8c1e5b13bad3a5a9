import { describe, expect, test } from "vitest";
import { readDocument, type DocumentOptions } from "./read.ts";

const read = async (text: string, options?: DocumentOptions) => {
  const { devices, skipped, ignoredFields } = await readDocument(text, options);
  return { devices, skipped, ignoredFields };
};

describe("NetBox's CSV export", () => {
  const csv = `Name,Status,Site,Role,Manufacturer,Type,IP Address,ID,Comments,Tags
core,Active,Den Haag,Spine,Nokia,7250,192.0.2.7/24,31.0,old,"gnmi,no password"
ups,Active,Den Haag,Power,APC,X,,32,,
`;

  test("is read with no mapping", async () => {
    const labels = { site: "Den Haag", role: "Spine", manufacturer: "Nokia" };
    expect(await read(csv)).toEqual({
      devices: [
        {
          name: "core",
          id: "31",
          address: "192.0.2.7/24",
          labels: { ...labels, "tag/gnmi": "true", "tag/no password": "true" },
        },
      ],
      skipped: [{ name: "ups", id: "32", reason: "MissingAddress" }],
      ignoredFields: [],
    });
  });

  test.each(["item['IP Address']", "item['ip address']"])("is mapped by %s", async (address) => {
    const mapping = { name: "item.Name + item.?Type.orValue('')", address, labels: "item" };
    const [device] = (await read(csv, { mapping })).devices;
    expect(device).toMatchObject({ name: "core7250", id: "31", address: "192.0.2.7/24" });
    expect(Object.keys(device!.labels!)).not.toContain("Site");
  });
});

test("an unnamed member of a chassis is named after it, if it has the address", async () => {
  const csv = "Name,IP Address,Virtual Chassis\nstack:1,192.0.2.1,stack\nstack:2,,stack\n";
  expect(await read(csv)).toMatchObject({
    devices: [{ name: "stack" }],
    skipped: [{ name: "stack:2" }],
  });
});

test("a spreadsheet's ID column is no identity", async () => {
  expect((await read("ID;Name;IP Address\n1;a;192.0.2.1\n")).devices[0]).not.toHaveProperty("id");
});

test.each([undefined, { address: "item.primary_ip4__host" }])(
  "Nautobot's words for an empty cell are no address, with the mapping %j",
  async (mapping) => {
    const csv = `name,id,object_type,primary_ip4__host,virtual_chassis__name,secrets_group__name
NULL,u1,dcim.device,192.0.2.7,stack,logins
ups,u2,dcim.device,NoObject,NoObject,NoObject`;
    expect(await read(csv, { mapping })).toMatchObject({
      devices: [{ name: "stack", id: "u1", address: "192.0.2.7" }],
      skipped: [{ name: "ups" }],
      ignoredFields: [],
    });
  },
);

test("a mapping over NetBox's JSON gains the ids, and no label", async () => {
  const row = { id: 3, created: "2026-01-02T04:00:00+01:00", name: "a", site: { slug: "x" } };
  const json = JSON.stringify({ results: [{ ...row, primary_ip: { address: "192.0.2.7/24" } }] });
  expect((await read(json, { mapping: { address: "item.primary_ip.address" } })).devices).toEqual([
    { name: "a", id: "3@2026-01-02T03:00:00.000Z", address: "192.0.2.7/24", labels: {} },
  ]);
});

test("Nornir's hosts are dialled by hostname, and at no port of SSH", async () => {
  const yaml = `
edge: { hostname: 192.0.2.7, port: 6030, platform: eos, groups: [wan], password: x }
core: { hostname: 192.0.2.8, port: 22 }
lab: { hostname: a.example, port: 2222, connection_options: { pygnmi: { port: 9339 } } }
bare.example:`;
  expect(await read(yaml)).toEqual({
    devices: [
      {
        name: "edge",
        address: "192.0.2.7",
        port: 6030,
        labels: { platform: "eos", "group/wan": "true" },
      },
      { name: "core", address: "192.0.2.8", labels: {} },
      { name: "lab", address: "a.example", port: 9339, labels: {} },
      { name: "bare.example", address: "bare.example", labels: {} },
    ],
    skipped: [],
    ignoredFields: ["password"],
  });
});

describe("Ansible's inventory", () => {
  const yaml = `
all:
  vars:
    ansible_network_os: eos
    ansible_password: !vault |
      $ANSIBLE_VAULT;1.1;AES256
  children:
    fabric:
      children: { leaves: , fabric: }
leaves:
  vars: { ansible_network_os: srl, site: ams }
  hosts:
    leaf[09:10].example:2222:
    edge: { ansible_host: 192.0.2.7, ansible_port: 22 }
ungrouped:
  hosts: { alone: }`;
  const labels = { platform: "srl", "group/fabric": "true", "group/leaves": "true" };

  test("gives each host once, with its groups", async () => {
    expect((await read(yaml)).devices).toEqual([
      { name: "leaf09.example", address: "leaf09.example", labels },
      { name: "leaf10.example", address: "leaf10.example", labels },
      { name: "edge", address: "192.0.2.7", labels },
      { name: "alone", address: "alone", labels: { platform: "eos" } },
    ]);
  });

  test("shows a mapping the variables that a host inherits", async () => {
    const { devices } = await read(yaml, { mapping: { labels: "{'site': item.?site}" } });
    expect(devices.map((it) => it.labels?.site)).toEqual(["ams", "ams", "ams", undefined]);
  });

  test("is also read as ansible-inventory prints it", async () => {
    const _meta = { hostvars: { edge: { ansible_host: "192.0.2.7" } } };
    const json = JSON.stringify({ _meta, all: { children: ["wan"] }, wan: { hosts: ["edge"] } });
    expect((await read(json)).devices).toEqual([
      { name: "edge", address: "192.0.2.7", labels: { "group/wan": "true" } },
    ]);
  });

  test("is refused if a no-break space hides a host's address", async () => {
    await expect(read("all:\n  hosts:\n    a:\n      ansible_host:\u00a0b")).rejects.toThrow(
      "plain space",
    );
  });

  test("is refused if a range is endless", async () => {
    await expect(read("all: {hosts: {'a[0:999][0:999999]': }}")).rejects.toThrow("250,000 entries");
  });
});

describe("containerlab's topology-data.json", () => {
  const nodes = {
    r1: {
      shortname: "r1",
      kind: "nokia_srlinux",
      group: "spine",
      "mgmt-ipv4-address": "192.0.2.7",
    },
    r2: { shortname: "r2", "mgmt-ipv4-address": "", "mgmt-ipv6-address": "2001:db8::2" },
  };
  const json = JSON.stringify({ name: "lab", type: "clab", nodes, links: [] });

  test("is read with no mapping", async () => {
    expect((await read(json)).devices).toEqual([
      {
        name: "r1",
        address: "192.0.2.7",
        labels: { kind: "nokia_srlinux", "group/spine": "true" },
      },
      { name: "r2", address: "2001:db8::2", labels: {} },
    ]);
  });

  test("is a map whose values a mapping takes as its items", async () => {
    const mapping = { items: "self.nodes", address: "item['mgmt-ipv4-address']" };
    expect(await read(json, { mapping })).toMatchObject({
      devices: [{ name: "r1", address: "192.0.2.7" }],
      skipped: [{ name: "r2", reason: "MissingAddress" }],
    });
  });
});
