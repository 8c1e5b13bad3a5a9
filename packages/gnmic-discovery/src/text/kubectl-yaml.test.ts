import { describe, expect, it } from "vitest";
import { decode } from "./decode.ts";
import { parseDocuments } from "./kubectl-yaml.ts";
import { lineOf } from "./outline.ts";

const values = (text: string) => parseDocuments("f", text).documents.map(({ value }) => value);

describe("parseDocuments", () => {
  it.each([
    ["yes", true],
    ["Off", false],
    ["n", false],
    ["oFF", "oFF"],
    ['"no"', "no"],
    ["!!str 1", "1"],
    ['!!int "1"', 1],
    ["~", null],
    ["", null],
    ["010", 8],
    ["089", 89],
    ["0o17", 15],
    ["-0x1F", -31],
    ["0b11", 3],
    ["1_000", 1000],
    ["1e3", 1000],
    ["1.10", 1.1],
    ["12:30", "12:30"],
    ["2024-01-02", "2024-01-02"],
    ["10.0.0.1", "10.0.0.1"],
  ])("reads %s as kubectl does", (text, value) => {
    expect(values(`a: ${text}\n`)).toEqual([{ a: value }]);
  });

  it("drops empty documents, and counts lines across them", () => {
    const { documents } = parseDocuments("f", "---\n# none\n---\na:\n  - b: 1\n    c: 2\n---\n");
    expect(documents).toHaveLength(1);
    expect(lineOf(documents[0]!, ["a", 0, "c"])).toBe(6);
    expect(lineOf(documents[0]!, ["a", "absent"])).toBe(4);
  });

  it("merges as kubectl does", () => {
    const [document] = values(
      "a: &a {p: 1, q: 1}\nb: &b {p: 2, r: 2}\nc: {r: 3, <<: [*a, *b], q: 3}",
    );
    expect(document).toHaveProperty("c", { p: 1, q: 3, r: 2 });
  });

  it("takes one JSON object after another", () => {
    expect(values('{\n\t"a": "no"\n}\n{"a": 2}\n')).toEqual([{ a: "no" }, { a: 2 }]);
  });

  it("keeps __proto__ as a field", () => {
    expect(JSON.stringify(values("__proto__: {a: 1}"))).toBe('[{"__proto__":{"a":1}}]');
  });

  it("takes an anchor that a whole fleet shares", () => {
    expect(values(`- &a {role: leaf}\n${"- *a\n".repeat(5000)}`)[0]).toHaveLength(5001);
  });

  const bomb = Array.from({ length: 40 }, (_, n) => `- &a${n + 1} [*a${n}, *a${n}]`).join("\n");
  it.each([
    ["an alias bomb", `- &a0 x\n${bomb}`, /expand too far/],
    ["a cycle", "a: &a [*a]", /no anchor/],
    ["deep nesting", "[".repeat(1e6), /nested more than 100/],
    ["a template", "a: {{ .Values.a }}", /render it first/],
    ["a pasted fence", "```yaml\na: 1\n```", /Markdown fence/],
    ["a no-break space", "a: 1\nb:\u00a02\nc: 3", /no-break space/],
    ["infinity", "a: .inf", /JSON cannot hold/],
  ])("refuses %s", (_, text, message) => {
    expect(() => values(text)).toThrow(message);
  });

  it.each(["|hunter2", "*hunter2", '"a" hunter2', "@hunter2", "]hunter2", "!a!hunter2 x"])(
    "does not repeat the password %s in its error",
    (password) => {
      expect(() => values(`a: 1\npassword: ${password}\n`)).toThrow(
        expect.objectContaining({ line: 2, message: expect.not.stringContaining("hunter2") }),
      );
    },
  );
});

describe("decode", () => {
  const text = "a: Zürich\nb: 1\n";
  const utf16 = (content: string) => Buffer.from(content, "utf16le");

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16LE", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 with no mark", utf16(text)],
  ])("reads %s", (_, bytes) => {
    expect(decode("f", bytes)).toBe(text);
  });

  it("refuses a legacy code page, naming the line", () => {
    expect(() => decode("f", Buffer.from(`#\n${text}`, "latin1"))).toThrow(
      expect.objectContaining({ line: 2, message: expect.stringContaining("save it as UTF-8") }),
    );
  });
});
