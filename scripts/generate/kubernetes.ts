// Kubernetes' stable kinds, and the schemas of their parts, as a real API server describes them.
import { readFileSync } from "node:fs";
import * as framework from "@gnmic-ts/controller-runtime/resource";
import { startControlPlane } from "@gnmic-ts/controller-runtime/testing";
import { inRepository, type Files, type Generator } from "./generator.ts";

const FOLDER = "packages/controller-runtime/src/kubernetes";
const MODELS =
  "packages/controller-runtime/node_modules/@kubernetes/client-node/dist/gen/models/all.d.ts";
const HEAD = `// Written by "npm run generate:kubernetes". Do not edit.
import type * as k8s from "@kubernetes/client-node";`;
/** The groups whose types are worth putting into another resource. */
const EMBEDDED =
  /^io\.k8s\.api\.(core|apps|batch|networking|policy|rbac)\.v1\.|\.autoscaling\.v2\./;
const SPECIAL: Record<string, string> = {
  Time: '"time"',
  MicroTime: '"time"',
  Quantity: '"quantity"',
  IntOrString: '"intOrString"',
  RawExtension: '"anything"',
};
/** The rest of an object's metadata is the API server's to set. */
const TEMPLATE_METADATA = ["name", "namespace", "labels", "annotations", "finalizers"];

interface Schema {
  $ref?: string;
  allOf?: Schema[];
  type?: string;
  enum?: string[];
  default?: unknown;
  items?: Schema;
  additionalProperties?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  "x-kubernetes-list-type"?: string;
  "x-kubernetes-list-map-keys"?: string[];
  "x-kubernetes-group-version-kind"?: unknown[];
}

interface Resource {
  name: string;
  kind: string;
  namespaced: boolean;
}

type Ask = <T>(path: string) => Promise<T>;

const models = new Set(readFileSync(inRepository(MODELS), "utf8").match(/(?<=models\/)\w+/g));

/** It is not among `GENERATORS`, as it starts an API server. An e2e test checks it for drift. */
export const kubernetes: Generator = {
  owns: `${FOLDER}/{kinds,schemas}.ts`,
  async files(): Promise<Files> {
    const plane = await startControlPlane({ controllerManager: false });
    const ask: Ask = async (path) =>
      JSON.parse(await plane.kubectl(["get", "--raw", path])) as never;
    try {
      type Groups = { groups: { preferredVersion: { groupVersion: string } }[] };
      const groups = (await ask<Groups>("/apis")).groups.map(
        (it) => it.preferredVersion.groupVersion,
      );
      const stable = ["v1", ...groups.filter((it) => /\/v\d+$/.test(it)).sort()];
      return new Map([
        [`${FOLDER}/kinds.ts`, await kinds(stable, ask)],
        [`${FOLDER}/schemas.ts`, await schemas(stable, ask)],
      ]);
    } finally {
      await plane.stop();
    }
  },
};

const pathOf = (apiVersion: string): string =>
  apiVersion === "v1" ? "/api/v1" : `/apis/${apiVersion}`;
const capitalised = (word: string): string => word.replace(/^./, (first) => first.toUpperCase());

/** The client library puts the group before a name that two groups have. */
function modelOf(group: string, version: string, name: string): string | undefined {
  const model = capitalised(version) + name;
  return [capitalised(group) + model, model].find((it) => models.has(it));
}

async function kinds(apiVersions: string[], ask: Ask): Promise<string> {
  const [own, lines]: [string[], string[]] = [[], []];
  for (const apiVersion of apiVersions) {
    const { resources } = await ask<{ resources: Resource[] }>(pathOf(apiVersion));
    const [version = "", domain = "core"] = apiVersion.split("/").reverse();
    const [group = ""] = domain.split(".");
    for (const { name: plural, kind, namespaced } of resources.filter(
      (it) => !it.name.includes("/"),
    )) {
      const name = own.includes(kind) ? capitalised(group) + kind : kind;
      if (name in framework) {
        own.push(name);
        continue;
      }
      const hasStatus = resources.some((it) => it.name === `${plural}/status`) && undefined;
      const info = JSON.stringify({ apiVersion, kind, plural, namespaced, hasStatus });
      const model = modelOf(group, version, kind);
      const type = model ? `Builtin<k8s.${model}>` : "KubeObject & Record<string, unknown>";
      lines.push(`/** An object of the kind ${kind}, in ${apiVersion}. */
export type ${name} = ${type};
/** The kind ${kind}, in ${apiVersion}. */
export const ${name}: Kind<${name}> = /* @__PURE__ */ defineKind(${info});\n`);
    }
  }
  const needsObject = lines.some((line) => line.includes("KubeObject"));
  return `${HEAD}
import type { Builtin } from "../resource/builtin.ts";
import { defineKind, type Kind } from "../resource/kind.ts";
${needsObject ? 'import type { KubeObject } from "../resource/object.ts";\n' : ""}
export { ${own.sort().join(", ")} } from "../resource/builtin.ts";

${lines.join("\n")}`;
}

async function schemas(apiVersions: string[], ask: Ask): Promise<string> {
  const all: Record<string, Schema> = {};
  for (const apiVersion of apiVersions) {
    type Document = { components: { schemas: typeof all } };
    Object.assign(
      all,
      (await ask<Document>(`/openapi/v3${pathOf(apiVersion)}`)).components.schemas,
    );
  }
  const writer = new SchemaWriter(all);
  for (const [id, schema] of Object.entries(all).sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (!EMBEDDED.test(id) || !isKind(schema) || /(List|Status|Event|Scale|Eviction)$/.test(id))
      continue;
    for (const part of Object.values(fieldsOf(id, schema))) writer.outline(part);
  }
  return `${HEAD}
import type { Wire } from "../resource/builtin.ts";
import type { SchemaClass } from "../resource/schema.ts";
import { kubernetesType } from "./outline.ts";

${writer.text()}`;
}

function isKind(schema: Schema): boolean {
  return schema["x-kubernetes-group-version-kind"] !== undefined;
}

function fieldsOf(id: string, schema: Schema): Record<string, Schema> {
  const isWanted = (field: string): boolean =>
    id.endsWith(".ObjectMeta")
      ? TEMPLATE_METADATA.includes(field)
      : !(isKind(schema) && field === "status");
  return Object.fromEntries(
    Object.entries(schema.properties ?? {}).filter(([field]) => isWanted(field)),
  );
}

function referenceIn({ $ref, allOf }: Schema): string | undefined {
  return ($ref ?? allOf?.[0]?.$ref)?.split("/").at(-1);
}

/** Collects the types that some fields lead to. */
class SchemaWriter {
  readonly #all: Record<string, Schema>;
  /** By id, the name of its constant. */
  readonly #names = new Map<string, string>();
  /** By id, its fields that some list is keyed by. */
  readonly #keys = new Map<string | undefined, string[]>();

  constructor(all: Record<string, Schema>) {
    this.#all = all;
  }

  outline(schema: Schema): string {
    const id = referenceIn(schema);
    if (id) return this.#reference(id);
    const { items, additionalProperties, "x-kubernetes-list-map-keys": keys } = schema;
    if (additionalProperties) return `{ map: ${this.outline(additionalProperties)} }`;
    if (!items) return JSON.stringify(schema.enum ? { oneOf: schema.enum } : schema.type);
    if (keys)
      this.#keys.set(referenceIn(items), [...(this.#keys.get(referenceIn(items)) ?? []), ...keys]);
    const set = schema["x-kubernetes-list-type"] === "set" ? ", set: true" : "";
    return `{ list: ${this.outline(items)}${keys ? `, keys: ${JSON.stringify(keys)}` : set} }`;
  }

  text(): string {
    return [...this.#names]
      .sort(([, a], [, b]) => (a < b ? -1 : 1))
      .map((it) => this.#declare(...it))
      .join("\n");
  }

  #reference(id: string): string {
    const [kind = "", , group = ""] = id.split(".").reverse();
    const known = SPECIAL[kind] ?? this.#names.get(id);
    if (known) return known;
    const schema = this.#all[id] ?? {};
    // The names of kinds are taken, as are those that the framework itself exports.
    const isHidden = isKind(schema) || group === "meta";
    const isTaken =
      [...this.#names.values()].includes(kind) ||
      Object.entries(this.#all).some(([other, it]) => other.endsWith(`.${kind}`) && isKind(it));
    const name = isHidden ? `embedded${kind}` : isTaken ? capitalised(group) + kind : kind;
    this.#names.set(id, name);
    for (const part of Object.values(fieldsOf(id, schema))) this.outline(part);
    return name;
  }

  #declare(id: string, name: string): string {
    const [kind = "", version = "", group = ""] = id.split(".").reverse();
    const schema = this.#all[id] ?? {};
    const fields = Object.entries(fieldsOf(id, schema));
    const keys = (this.#keys.get(id) ?? []).filter((key) => !schema.required?.includes(key));
    const defaults = Object.fromEntries(
      keys.map((key) => [key, schema.properties?.[key]?.default ?? ""]),
    );
    const parts = [
      `fields: { ${fields.map(([field, part]) => `${field}: ${this.outline(part)}`).join(", ")} }`,
      ...(schema.required ? [`required: ${JSON.stringify(schema.required)}`] : []),
      ...(keys.length > 0 ? [`defaults: ${JSON.stringify(defaults)}`] : []),
    ];
    const value = `/* @__PURE__ */ kubernetesType("${group}/${version}", "${kind}", () => ({ ${parts.join(", ")} }));\n`;
    const model = modelOf(group, version, kind);
    if (!model || name.startsWith("embedded")) return `const ${name}: SchemaClass = ${value}`;
    return `/** ${kind}, of ${group}/${version}. */
export type ${name} = Wire<k8s.${model}>;
/** The schema of ${kind}, for a field of a resource. */
export const ${name}: SchemaClass<${name}> = ${value}`;
  }
}
