import { isRecord } from "@gnmic-ts/controller-runtime/internal";
import { Composer, isAlias, isMap, isSeq, Lexer, LineCounter, Parser } from "yaml";
import type { Alias, CST, ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { pasteFault } from "./decode.ts";
import { plainScalar } from "./kubectl-scalar.ts";
import { MAX_DEPTH } from "./limits.ts";
import { type Outline } from "./outline.ts";
import { tooDeep, Unreadable } from "./unreadable.ts";

/** How much the aliases of one file may add to it, in characters. */
const MAX_ALIASED = 32 * 2 ** 20;
/** About what one value takes to print, beside its own text. */
const VALUE_COST = 16;
const TYPED_TAG = /^tag:yaml\.org,2002:(int|float|bool|null)$/;

/** A value as JSON, and where it was written. */
export interface Parsed extends Outline {
  value: unknown;
  parts?: ReadonlyMap<string, Parsed> | undefined;
}

/** The documents of one file, and the keys that a later one of the same name overrode. */
export interface ParsedFile {
  documents: Parsed[];
  repeatedKeys: { key: string; line: number }[];
}

/** Parses YAML or JSON into what kubectl would send. Empty documents are dropped. */
export function parseDocuments(file: string, text: string): ParsedFile {
  const lines = new LineCounter();
  const converter = new Converter(file, lines);
  const tokens = tokenize(file, separateJsonValues(text), lines);
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, resolveKnownTags: false });
  const documents: Parsed[] = [];
  for (const { errors, contents } of composer.compose(tokens)) {
    const [error] = errors;
    if (error) {
      const { line } = lines.linePos(error.pos[0]);
      // What follows a colon is quoted from the file, and may be a password.
      const reason = pasteFault(text, line) ?? error.message.split(": ")[0];
      throw new Unreadable(file, `is not valid YAML: ${reason}`, line);
    }
    const document = converter.document(contents);
    if (document.value !== null) documents.push(document);
  }
  return { documents, repeatedKeys: converter.repeatedKeys };
}

/** Parses, but stops at deep nesting before it has cost time or stack. */
function* tokenize(file: string, text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length <= MAX_DEPTH) continue;
    throw tooDeep(file, lines.lineStarts.length);
  }
  yield* parser.end();
}

/** kubectl takes one JSON object after another, as jq prints them. Lines keep their numbers. */
function separateJsonValues(text: string): string {
  return /^\s*\{/.test(text) ? text.replace(/(\}\s*\n)\{/g, "$1--- {") : text;
}

/** Turns syntax into values. The library's own conversion keeps no lines and has other scalars. */
class Converter {
  readonly repeatedKeys: ParsedFile["repeatedKeys"] = [];
  private readonly anchors = new Map<string, { parsed: Parsed; size: number }>();
  /** The size of all that was converted, with aliases written out. */
  private size = 0;
  private aliased = 0;

  constructor(
    private readonly file: string,
    private readonly lines: LineCounter,
  ) {}

  document(contents: ParsedNode | null): Parsed {
    this.anchors.clear();
    return this.convert(contents);
  }

  private convert(node: ParsedNode | null): Parsed {
    if (!node) return { value: null, line: 1 };
    const { line } = this.lines.linePos(node.range[0]);
    if (isAlias(node)) return this.alias(node, line);

    const sizeBefore = this.size;
    this.size += VALUE_COST;
    let parsed: Parsed;
    if (isMap(node)) parsed = this.map(node, line);
    else if (isSeq(node)) parsed = this.list(node, line);
    else parsed = { value: this.scalar(node, line), line };
    if (node.anchor) this.anchors.set(node.anchor, { parsed, size: this.size - sizeBefore });
    return parsed;
  }

  private alias({ source }: Alias, line: number): Parsed {
    const anchor = this.anchors.get(source);
    if (!anchor) this.refuse("has an alias with no anchor: quote text that starts with *", line);
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased > MAX_ALIASED) this.refuse("has aliases that expand too far", line);
    return anchor.parsed;
  }

  private scalar({ source, type, tag }: Scalar.Parsed, line: number): unknown {
    this.size += source.length;
    if (tag === "tag:yaml.org,2002:binary") return Buffer.from(source, "base64").toString();
    const value = (tag ? TYPED_TAG.test(tag) : type === "PLAIN") ? plainScalar(source) : source;
    if (Number.isNaN(value)) this.refuse("has a number that JSON cannot hold: quote it", line);
    return value;
  }

  private list(node: YAMLSeq.Parsed, line: number): Parsed {
    const items = node.items.map((item) => this.convert(item));
    const parts = new Map(items.map((item, index) => [String(index), item]));
    return { value: items.map(({ value }) => value), line, parts };
  }

  private map(node: YAMLMap.Parsed, line: number): Parsed {
    const parts = new Map<string, Parsed>();
    const written = new Set<string>();
    for (const pair of node.items) {
      const key = this.convert(pair.key);
      const field = { ...this.convert(pair.value), line: key.line };
      if (key.value === "<<") {
        this.merge(field, parts);
        continue;
      }
      const name = this.fieldName(key);
      if (written.has(name)) this.repeatedKeys.push({ key: name, line: key.line });
      written.add(name);
      parts.set(name, field);
    }
    const value = Object.fromEntries([...parts].map(([name, part]) => [name, part.value]));
    return { value, line, parts };
  }

  private fieldName({ value, line }: Parsed): string {
    if (typeof value === "string") return value;
    if (typeof value === "number" || typeof value === "boolean") return String(value);
    return this.refuse("has a key that is not text: if this is a template, render it first", line);
  }

  /** As in kubectl, a merge overrides the fields above it, and the first of several wins. */
  private merge(source: Parsed, into: Map<string, Parsed>): void {
    const maps = Array.isArray(source.value) ? [...partsOf(source).values()] : [source];
    for (const map of maps.toReversed()) {
      if (!isRecord(map.value)) this.refuse("merges something that is not a map", source.line);
      for (const [name, part] of partsOf(map)) into.set(name, part);
    }
  }

  private refuse(message: string, line: number): never {
    throw new Unreadable(this.file, message, line);
  }
}

/** The fields of a map, or the items of a list. */
export function partsOf({ parts }: Parsed): ReadonlyMap<string, Parsed> {
  return parts ?? new Map();
}
