import { Retry } from "@gnmic-ts/controller-runtime";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { joinPages, readDocument, type DocumentOptions } from "./read.ts";

const SEEDED = { seed: 57400, numRuns: 300 };
const json = (value: unknown, options?: DocumentOptions) =>
  readDocument(JSON.stringify(value), options);
const refusal = (content: string | Buffer, options?: DocumentOptions) =>
  readDocument(content, options).then(
    () => expect.unreachable(),
    (error) => error,
  );

describe("by shape", () => {
  test("the native list", async () => {
    const labels = { rack: 7, up: true, tags: ["a", "b"], none: null, auth: { key: "hunter2" } };
    const list = [
      { name: "a", address: "h", port: "830", profile: "eos", labels, password: "hunter2" },
      { Name: 12, Address: "h", port: 0, targetProfile: "srl" },
      { name: "c" },
      { address: "h" },
      { name: "e", address: "h", port: "ssh" },
      { name: "f", address: "h", labels: ["x"] },
      "g",
    ];
    const tidy = { rack: "7", up: "true", tags: "a,b" };
    expect(await json(list)).toEqual({
      devices: [
        { name: "a", address: "h", port: 830, profile: "eos", labels: tidy },
        { name: "12", address: "h", profile: "srl", labels: {} },
      ],
      skipped: [
        { name: "c", reason: "MissingAddress" },
        { position: "entry 4", reason: "MissingName" },
        { name: "e", reason: "InvalidPort" },
        { name: "f", reason: "InvalidLabels" },
        { position: "entry 7", reason: "NotAnObject" },
      ],
      ignoredFields: ["auth", "password"],
    });
  });

  test("YAML keeps values as they were written, and merges", async () => {
    const text = "- &a {name: 010, address: h, labels: {v: 1.10, cc: NO}}\n- {<<: *a, name: b}";
    const rest = { address: "h", labels: { v: "1.10", cc: "NO" } };
    expect((await readDocument(text)).devices).toEqual([
      { name: "010", ...rest },
      { name: "b", ...rest },
    ]);
  });

  test("Prometheus service discovery", async () => {
    const page = await json([
      { targets: ["a:1", "u:hunter2@b"], labels: { __meta_dc: "x", __param_password: "hunter2" } },
      { targets: ["r1"], labels: { __meta_netbox_primary_ip4: "192.0.2.1" } },
    ]);
    expect(page).toMatchObject({
      devices: [
        { name: "a:1", address: "a:1", labels: { dc: "x" } },
        { name: "r1", address: "192.0.2.1" },
      ],
      skipped: [{ position: "entry 1", reason: "InvalidAddress" }],
      ignoredFields: ["__param_password"],
    });
    expect(JSON.stringify(page)).not.toContain("hunter2");
  });

  test("gNMIc's map", async () => {
    const r2 = { address: "a:1,b:1", password: "hunter2", "event-tags": { site: "x" } };
    expect(await json({ "r1:830": null, r2, r3: { insecure: true } })).toEqual({
      devices: [
        { name: "r1:830", address: "r1:830", labels: {} },
        { name: "r2", address: "a:1", labels: { site: "x" } },
        { name: "r3", address: "r3", labels: {} },
      ],
      skipped: [],
      ignoredFields: ["insecure", "password"],
    });
  });

  test.each(["", " \n", "[]", "{}", "# none\n", "name,address\n"])("%j is empty", async (text) => {
    expect(await readDocument(text)).toEqual({ devices: [], skipped: [], ignoredFields: [] });
  });

  test.each([
    ["\n<!DOCTYPE html><p>hunter2", "HTML"],
    ['{"detail": "hunter2"}', "error reply"],
    ['{"error": {"name": "hunter2"}}', "error reply"],
    ['{"data": null}', "error reply"],
    ['{"fault": {"reason": "hunter2"}}', "error reply"],
    ["Error: hunter2", "error reply"],
    ["Bad gateway hunter2", "is text"],
    ['[{"error": "hunter2"}]', "set a mapping"],
    [
      '[{"name": "a", "address": "h"},\n{"name": "hunter2',
      "line 2: the inventory is not valid JSON",
    ],
    ["- name: a\n  password: *hunter2", "line 2: the inventory is not valid YAML: quote"],
    ["- name: a\n  password: !hunter2", "quote text that starts with"],
    ['name,address\na,h\nb,"hunter2\nc,h', "line 3: the inventory is not valid CSV"],
    ["name,address,Site,site\n", "two columns of one name"],
    ["```csv\nname,address\na,h\n```", "Markdown fence"],
    [
      '[{\n  // hunter2\n  "name": "a"}]',
      "line 2: the inventory is not valid JSON: remove the comment",
    ],
    ["- name:\u00a0a\n  address: h", "no-break space"],
    ["- name: a\n\taddress: h", "not tabs"],
    ["PK\x03\x04hunter2", "save it as CSV"],
  ])("%j is an error that quotes nothing", async (text, message) => {
    const error = await refusal(text);
    expect(error).toBeInstanceOf(Retry);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("hunter2");
  });
});

describe("NetBox and Nautobot", () => {
  const row = (id: number) => ({ id, name: `r${id}`, primary_ip: { address: `192.0.2.${id}/24` } });
  const page = (count: number, ...ids: number[]) =>
    json({ count, next: null, results: ids.map(row) }, { format: "netbox" });

  test("need no mapping", async () => {
    const netbox = {
      ...row(1),
      site: { name: "São Paulo", slug: "sao-paulo" },
      role: { slug: "leaf" },
      platform: null,
      device_type: { manufacturer: { slug: "nokia" } },
    };
    const results = [netbox, { id: 2, name: "r2", primary_ip: null }];
    const labels = { site: "sao-paulo", role: "leaf", manufacturer: "nokia" };
    expect(await json({ count: 9, next: "/p2", results }, { format: "netbox" })).toEqual({
      devices: [{ name: "r1", id: "1", address: "192.0.2.1/24", labels }],
      skipped: [{ name: "r2", id: "2", reason: "MissingAddress" }],
      ignoredFields: [],
      next: "/p2",
      rows: { count: 9, ids: ["1", "2"] },
    });

    const nautobot = { name: "n", primary_ip6: { address: "::1/128" }, location: { name: "AMS" } };
    expect((await json({ results: [nautobot] }, { format: "nautobot" })).devices).toEqual([
      { name: "n", address: "::1/128", labels: { site: "AMS" } },
    ]);
  });

  test.each([
    [{ results: [{ name: "n", primary_ip4: { id: "u" } }] }, "add depth=1"],
    [{ results: [{ name: "a site" }] }, "lists no devices"],
    [{ devices: "/api/dcim/devices/" }, "error reply"],
  ])("%j is refused", async (reply, message) => {
    await expect(json(reply, { format: "nautobot" })).rejects.toThrow(message);
  });

  test("pages that repeat a row are complete only if none is missing", async () => {
    const whole = joinPages([await page(3, 1, 2), await page(3, 2, 3)]);
    expect(whole.devices.map(({ name }) => name)).toEqual(["r1", "r2", "r3"]);
    expect(whole.incomplete).toBeUndefined();
    expect(joinPages([await page(4, 1, 2), await page(3, 2, 3)]).incomplete?.message).toBe(
      "the inventory counts 4 rows, but sent 3 distinct ones",
    );
  });
});

describe("CSV", () => {
  const clean = "name,address,port,profile,site\na,h,830,eos,São Paulo\nb,i,,,\n";
  const devices = [
    { name: "a", address: "h", port: 830, profile: "eos", labels: { site: "São Paulo" } },
    { name: "b", address: "i", labels: {} },
  ];

  test.each<[string, string | Buffer]>([
    ["nothing odd", clean],
    ["a byte-order mark and CRLF", `\ufeff${clean.replaceAll("\n", "\r\n")}`],
    ["UTF-16 and tabs", Buffer.from(`\ufeff${clean.replaceAll(",", "\t")}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(clean, "utf16le").swap16()],
    ["semicolons", `sep=;\n${clean.replaceAll(",", ";")}`],
    ["headers in another case", clean.replace(/.*/, (header) => header.toUpperCase())],
    ["blank rows", clean.replaceAll("\n", "\n\n,,,,\n")],
    ["a title", `[Draft] Devices, "by address\n,,\n${clean}`],
    ["spaces", clean.replaceAll(",", " , ")],
    ["quotes", clean.replace(/[^,\n]+/g, '"$&"')],
    ["empty columns", clean.replace(/.+/g, ",$&,,")],
    ["a repeated header", clean.replace("b,i", `${clean.split("\n")[0]}\nb,i`)],
    ["decimals", clean.replace("830", "830.0")],
  ])("with %s", async (_what, content) => {
    expect(await readDocument(content)).toEqual({ devices, skipped: [], ignoredFields: [] });
  });

  test("in a code page is ambiguous", async () => {
    expect((await refusal(Buffer.from(clean, "latin1"))).message).toBe(
      "line 2: the inventory is not valid UTF-8: save it as UTF-8",
    );
  });

  test("with no header says so", async () => {
    expect((await refusal("a,h\n", { hint: "all.csv" })).message).toContain("no header row");
  });

  test("copies no password, even from a row whose cells have shifted", async () => {
    const text = "Title\nname,address,Password,site\na,h,hunter2,x\nb,h,hun,ter2,x\n,h,,\n";
    expect(await readDocument(text)).toEqual({
      devices: [{ name: "a", address: "h", labels: { site: "x" } }],
      skipped: [
        { name: "b", reason: "TooManyCells" },
        { position: "line 5", reason: "MissingName" },
      ],
      ignoredFields: ["password"],
    });
  });
});

describe("limits", () => {
  const group = { targets: Array(5000).fill("h"), labels: { note: "x".repeat(20_000) } };
  const levels = Array.from({ length: 30 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}, *a${n}]`);

  test.each([
    ["over 64 MiB", () => Buffer.alloc(64 * 2 ** 20 + 1), "larger than 64 MiB"],
    ["deep JSON", () => "[".repeat(5_000_000), "nested more than 100 deep"],
    ["deep YAML", () => "- ".repeat(50_000), "nested more than 100 deep"],
    ["an alias bomb", () => ["- &a0 x", ...levels].join("\n"), "aliases that expand too far"],
    ["an alias of itself", () => "&a [*a]", "nested more than 100 deep"],
    ["labels that a group multiplies", () => JSON.stringify([group]), "64 MiB of names and labels"],
    ["too many columns", () => `name,address${",".repeat(1000)}`, "more than 1000 columns"],
    ["too many entries", () => `[${"{},".repeat(250_000)}{}]`, "more than 250,000 entries"],
  ])("refuses %s", async (_what, content, message) => {
    expect(await refusal(content())).toMatchObject({
      reason: "DocumentTooLarge",
      message: expect.stringContaining(message),
    });
  });

  test("the event loop turns while 50,000 devices are read", async () => {
    const text = Array.from({ length: 50_000 }, (_, n) => `- {name: r${n}, address: h}`).join("\n");
    await readDocument("[]");
    let turned = false;
    setTimeout(() => (turned = true), 20);
    expect((await readDocument(text)).devices).toHaveLength(50_000);
    expect(turned).toBe(true);
  });
});

describe("whatever the document", () => {
  const unit = fc.constantFrom(..."ab1 ,;|\"'#:{[*é東\n".split(""));
  const cell = fc.string({ unit, maxLength: 8 }).map((text) => `x${text}x`);
  const port = fc.integer({ min: 1, max: 65_535 });
  const plain = { noNullPrototype: true };
  const labels = fc.record({ site: cell }, plain);
  const list = fc.array(fc.record({ name: cell, address: cell, port, labels }, plain));

  test("the same devices come from JSON, YAML and CSV, in any encoding", async () => {
    const delimiters = fc.constantFrom(",", ";", "\t");
    const encodings = fc.constantFrom("utf8" as const, "utf16le" as const);
    const property = fc.asyncProperty(
      list,
      delimiters,
      encodings,
      async (devices, by, encoding) => {
        const rows = devices.map((d) => [d.name, d.address, String(d.port), d.labels.site]);
        const csv = [["Name", "Address", "Port", "Site"], ...rows]
          .map((cells) => cells.map((text) => `"${text.replaceAll('"', '""')}"`).join(by))
          .join("\n");
        for (const text of [JSON.stringify(devices), stringify(devices), csv]) {
          const bytes = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, encoding);
          expect((await readDocument(bytes)).devices).toEqual(devices);
        }
      },
    );
    await fc.assert(property, SEEDED);
  });

  test("JSON that is cut short is never a shorter inventory", async () => {
    const property = fc.asyncProperty(list, fc.nat(), fc.nat(2), async (devices, at, indent) => {
      const text = JSON.stringify(devices, undefined, indent);
      expect(await refusal(text.slice(0, 1 + (at % (text.length - 1))))).toBeInstanceOf(Retry);
    });
    await fc.assert(property, SEEDED);
  });

  test("it is read or refused, and nothing else is thrown", async () => {
    const key = fc.constantFrom(
      ..."name address port labels targets results count next primary_ip __proto__".split(" "),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.jsonValue({ maxDepth: 0 }),
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(key, tie("value"), { maxKeys: 4 }),
      ),
    }));
    const content = fc.oneof(
      value.map((data) => JSON.stringify(data)),
      fc.string({ unit }),
      fc.string({ unit }).map((text) => `name,address\n${text}`),
      fc.uint8Array(),
    );
    const formats = fc.constantFrom(undefined, "netbox");
    const property = fc.asyncProperty(content, formats, async (document, format) => {
      await readDocument(document, { format }).then(
        ({ devices }) => expect(devices.filter((one) => !one.name || !one.address)).toEqual([]),
        (error) => expect(error).toBeInstanceOf(Retry),
      );
    });
    await fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });
});
