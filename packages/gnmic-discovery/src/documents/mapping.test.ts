import { Stalled } from "@gnmic-ts/controller-runtime";
import { describe, expect, test } from "vitest";
import { compile } from "./cel.ts";
import { readDocument } from "./read.ts";

const item = {
  id: 7,
  host: "Leaf-1.ams",
  ip: "192.0.2.1/24",
  tags: ["b", "a", "b"],
  rack: null,
  site: { name: "ams" },
};

test.each([
  ["item.ip.split('/')[0]", "192.0.2.1"],
  ["item.rack != null ? item.rack.name : 'none'", "none"],
  ["'dev-' + string(item.id)", "dev-7"],
  ["item.id == 7 && item.id > 6", true],
  ["item.?tenant.name.orValue('shared')", "shared"],
  ["item.?tenant", null],
  ["uint(830)", 830n],
  ["{'site': item.site.name, 'id': item.id, 'x': item.?x}", { site: "ams", id: 7, x: null }],
  ["cel.bind(p, item.host.split('.'), p[1] + '-' + p[0].lowerAscii())", "ams-leaf-1"],
  ["item.host.replace('.', '$&')", "Leaf-1$&ams"],
  ["'aaa'.replace('a', 'b', 2) + 'aa'.replace('a', 'b', -1)", "bbabb"],
  ["item.host.charAt(1) + item.host.reverse()", "esma.1-faeL"],
  ["'%s:%d %.1f %x%%'.format([item.site.name, 830, 1.25, 255])", "ams:830 1.3 ff%"],
  ["strings.quote('a')", '"a"'],
  ["item.tags.join(',')", "b,a,b"],
  ["item.tags.distinct().sort().join(',')", "a,b"],
  ["[item.tags, ['c']].flatten().slice(2, 4).reverse()", ["c", "b"]],
  ["item.tags.first().orValue('') + [].last().orValue('!')", "b!"],
  ["lists.range(3)", [0n, 1n, 2n]],
  ["sets.contains(item.tags, ['a']) && !sets.intersects(item.tags, ['c'])", true],
  ["sets.equivalent([item.id], [7])", true],
  ["math.greatest(1, 5, 3) + math.least([4, 2]) + math.abs(-1)", 8n],
  ["math.round(-1.5)", -2],
  ["item.host.matches('(?i)^LEAF') && matches(item.host, r'\\d')", true],
  ["'a.matches(b)' + \"matches(\"", "a.matches(b)matches("],
  ["regex.extract(item.host, r'-(\\d+)').orValue('')", "1"],
  ["regex.extractAll(item.ip, r'\\d+')", ["192", "0", "2", "1", "24"]],
  ["regex.replace(item.host, r'(\\w+)-(\\d)', r'\\2-\\1')", "1-Leaf.ams"],
  ["regex.replace('aaa', 'a', 'b', 1)", "baa"],
])("%s", (source, expected) => {
  expect(compile("field", source)({ self: {}, item })).toEqual(expected);
});

describe("a mapping", () => {
  const document = JSON.stringify({
    data: [
      { host: "a", ip: "192.0.2.1", port: 830, labels: { own: "x" }, password: "hunter2" },
      { host: "b", gnmi: "hunter2" },
    ],
    cursor: 41,
  });
  const mapping = { items: "self.data", name: "item.host", address: "item.ip" };

  test("replaces the fields that it names, and skips an item that it fails for", async () => {
    const options = {
      mapping: { ...mapping, labels: "{'h': item.host}" },
      nextField: "self.cursor",
    };
    expect(await readDocument(document, options)).toEqual({
      devices: [{ name: "a", address: "192.0.2.1", port: 830, labels: { h: "a" } }],
      skipped: [{ name: "b", reason: "MappingError(address)" }],
      ignoredFields: ["password"],
      next: "41",
    });
  });

  test("reads a list of plain addresses, YAML, and CSV with other columns", async () => {
    const devices = [{ name: "h", address: "h" }];
    const same = (field: string) => ({ name: field, address: field });
    expect(await readDocument('["h"]', { mapping: same("item") })).toMatchObject({ devices });
    const typed = { ...same("item.x"), items: "self.filter(d, d.up)" };
    const yaml = "- {x: h, up: true}\n- {x: i, up: false}";
    expect(await readDocument(yaml, { mapping: typed })).toMatchObject({ devices });
    const csv = { mapping: same("item.host"), hint: "text/csv" };
    expect(await readDocument("Host;Site\nh;ams", csv)).toMatchObject({ devices });
  });

  test.each(["item.ip", "item[item.?gnmi.orValue('ip')]", "int(item.?gnmi.orValue('1'))"])(
    "with onError Fail, %s fails the document and quotes no value",
    async (address) => {
      const options = { mapping: { ...mapping, address, onError: "Fail" } };
      const error = await readDocument(document, options).catch((thrown) => thrown);
      expect(error.reason).toBe("MappingError");
      expect(error.message).toMatch(/^entry 2: mapping.address failed: /);
      expect(error.message).not.toContain("hunter2");
    },
  );

  test.each(["item.", "itme.name", "item.name.nope()"])("%s stalls the source", async (name) => {
    const error = await readDocument("[]", { mapping: { name } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Stalled);
    expect(error.message).toMatch(/^mapping.name is not valid CEL: \w/);
  });

  test.each([
    [{ mapping: { items: "self.nope" } }, "mapping.items failed: no such key"],
    [{ mapping: { items: "self.cursor" } }, "mapping.items gives no list"],
    [{ mapping, nextField: "self.nope" }, "pagination.nextField failed: no such key"],
    [{ mapping, nextField: "self.data" }, "gives neither text nor null"],
  ])("%j is an error, not an empty or a last page", async (options, message) => {
    await expect(readDocument(document, options)).rejects.toThrow(message);
  });
});

describe("a runaway expression", () => {
  const list = '[{"name": "a", "address": "b"}]';
  const endless = "cel.bind(l, lists.range(9999), l.all(a, l.all(b, l.all(c, true))))";
  const doubled = (seed: string, times: number, use: string) =>
    `cel.bind(s, ${seed}, ${"cel.bind(s, s + s, ".repeat(times)}${use}${")".repeat(times + 1)}`;

  test.each([
    ["loops", endless],
    ["doubles a list", doubled("[1]", 40, "size(s)")],
    ["doubles bytes", doubled("b'x'", 31, "size(s)")],
    ["doubles text", doubled("'€'", 28, "s.upperAscii()")],
  ])("that %s is stopped, and the next document is read", async (_what, name) => {
    await expect(readDocument(list, { mapping: { name } })).rejects.toThrow(
      /stopped after 2s|more than 512 MiB/,
    );
    const { devices } = await readDocument(list, { mapping: { name: "'c'" } });
    expect(devices).toMatchObject([{ name: "c" }]);
  });

  test("holds up no other document, and ends with its signal", async () => {
    const abort = new AbortController();
    const runaway = readDocument(list, { mapping: { name: endless } }, abort.signal);
    expect((await readDocument(list)).devices).toHaveLength(1);
    abort.abort(new Error("time is up"));
    await expect(runaway).rejects.toThrow("time is up");
  });
});
