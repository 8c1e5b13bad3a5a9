// Writes TypeScript for someone else's CRDs.
import { parseAllDocuments } from "yaml";
import { printable } from "../command-line.ts";
import { isRecord, type JsonObject } from "../json.ts";

const HEAD = `// Written by "controller-runtime kinds".
import * as runtime from "@gnmic-ts/controller-runtime";
`;
const ENVELOPE = ["apiVersion", "kind", "metadata"];
const SCALARS = new Map([
  ["string", "string"],
  ["integer", "number"],
  ["number", "number"],
  ["boolean", "boolean"],
]);

const record = (value: unknown): JsonObject => (isRecord(value) ? value : {});
const records = (value: unknown): JsonObject[] =>
  Array.isArray(value) ? value.filter(isRecord) : [];

/** A module with a type and a kind for each served version. The stored one has the kind's own name. */
export function kindsFrom(text: string): string {
  if (text.includes("\ufffd"))
    throw new Error("The file is not in UTF-8 or UTF-16: save it as one");
  const documents = parseAllDocuments(text, { merge: true }).map((document): unknown => {
    const [error] = document.errors;
    if (error) throw new Error(`The file is not valid YAML: ${error.message.split("\n")[0]}`);
    return document.toJS();
  });
  const crds = records(documents.flat())
    .flatMap((it) => (Array.isArray(it.items) ? records(it.items) : [it]))
    .filter(({ kind }) => kind === "CustomResourceDefinition");
  if (crds.length === 0) throw new Error("The file has no CustomResourceDefinition");
  const taken = new Set(["Array", "Record"]);
  return [HEAD, ...crds.flatMap((crd) => declarationsOf(crd, taken))].join("\n").trimEnd();
}

function declarationsOf(crd: JsonObject, taken: Set<string>): string[] {
  const { group, scope, names, versions } = record(crd.spec);
  const { kind, plural } = record(names);
  const served = records(versions).filter((it) => it.served !== false);
  const isText = (value: unknown): value is string =>
    typeof value === "string" && /^\S+$/.test(value);
  const isWhole =
    isText(kind) && isText(plural) && isText(group) && served.every((it) => isText(it.name));
  if (
    crd.apiVersion !== "apiextensions.k8s.io/v1" ||
    !isWhole ||
    served.length === 0 ||
    !/^(Namespaced|Cluster)$/.test(String(scope))
  ) {
    const name = JSON.stringify(record(crd.metadata).name);
    throw new Error(
      `The CRD ${name} must be of apiextensions.k8s.io/v1, with a group, a kind, a plural, a scope and a served version`,
    );
  }
  const main = served.find(({ storage }) => storage) ?? served[0];
  return served.map((version) => {
    const apiVersion = `${group}/${String(version.name)}`;
    let name = identifier(version === main ? kind : `${kind} ${String(version.name)}`);
    while (taken.has(name)) name = identifier(`${group.split(".")[0]} ${name}`);
    taken.add(name);
    const hasStatus = "status" in record(version.subresources) && undefined;
    const info = { apiVersion, kind, plural, namespaced: scope === "Namespaced", hasStatus };
    const schema = record(record(version.schema).openAPIV3Schema);
    return `${comment(schema.description, "")}export type ${name} = runtime.KubeObject & ${objectType(schema, "", ENVELOPE)};
export const ${name}: runtime.Kind<${name}> = runtime.defineKind(${JSON.stringify(info, undefined, 2)});\n`;
  });
}

function identifier(words: string): string {
  const joined = words.replaceAll(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_all, first: string) =>
    first.toUpperCase(),
  );
  return /^[A-Z]/.test(joined) ? joined : `Kind${joined}`;
}

function typeOf(schema: JsonObject, indent: string): string {
  const { type, enum: values, items, nullable } = schema;
  const orNull = (text: string): string => (nullable ? `${text} | null` : text);
  if (Array.isArray(values) && values.length > 0)
    return orNull(values.map((it) => JSON.stringify(it)).join(" | "));
  if (schema["x-kubernetes-int-or-string"]) return orNull("number | string");
  if (type === "array") return orNull(`Array<${typeOf(record(items), indent)}>`);
  if (type === "object" || schema.properties) return orNull(objectType(schema, indent));
  return orNull(SCALARS.get(String(type)) ?? "unknown");
}

function objectType(schema: JsonObject, indent: string, without: readonly string[] = []): string {
  const { properties, additionalProperties: rest, required } = schema;
  if (isRecord(rest)) return `Record<string, ${typeOf(rest, indent)}>`;
  const inner = `${indent}  `;
  const fields = Object.entries(record(properties)).filter(([name]) => !without.includes(name));
  const lines = fields.map(([name, part]) => {
    const key = /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
    const mark = Array.isArray(required) && required.includes(name) ? "" : "?";
    return `${comment(record(part).description, inner)}${inner}${key}${mark}: ${typeOf(record(part), inner)};\n`;
  });
  if (lines.length === 0 || schema["x-kubernetes-preserve-unknown-fields"])
    lines.push(`${inner}[field: string]: unknown;\n`);
  return `{\n${lines.join("")}${indent}}`;
}

/** A description is someone else's text, and must not be able to end the comment. */
function comment(description: unknown, indent: string): string {
  if (typeof description !== "string" || !description.trim()) return "";
  const lines = description
    .trim()
    .split(/\r?\n/)
    .map((line) => printable(line.replaceAll("\t", " ")).replaceAll("*/", "*\\/"));
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join("\n")}\n${indent} */\n`;
}
