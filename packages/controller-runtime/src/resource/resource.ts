import type { CustomResourceDefinition } from "./builtin.ts";
import { crdOf, type ResourceOptions } from "./crd.ts";
import { registerKind, type Kind } from "./kind.ts";
import type { KubeObject, ObjectMeta } from "./object.ts";
import { checkClassName } from "./renaming.ts";
import { misuse, type Shape } from "./schema.ts";
import { shapeOf } from "./shape.ts";
import { ResourceStatus } from "./status.ts";

/** The base of a `@Resource` class. Objects are plain JSON at run time, so add only fields. */
export abstract class CustomResource implements KubeObject {
  declare apiVersion: string;
  declare kind: string;
  declare metadata: ObjectMeta;
}

const resources = new WeakMap<Kind, { options: ResourceOptions; shape?: Shape }>();

/** Makes a class a kind of its own, with a CRD drawn from the decorators of its fields. */
export function Resource(options: ResourceOptions): (type: Kind) => void {
  return (type) => {
    if (!(type.prototype instanceof CustomResource)) {
      throw misuse(type.name, "a @Resource class must extend CustomResource");
    }
    if (options.kind === undefined) checkClassName(type);
    // Mistakes surface now. The shape is not kept, as a @Rule above this decorator has yet to run.
    const { names, scope } = crdOf(type.name, options, rootShape(type)).spec;
    resources.set(type, { options });
    registerKind(type, {
      apiVersion: `${options.group}/${options.version}`,
      kind: names.kind,
      plural: names.plural,
      namespaced: scope === "Namespaced",
    });
  };
}

/** Whether this is a `@Resource` class, and so has a schema here. */
export function isCustomResource(kind: Kind): boolean {
  return resources.has(kind);
}

/** The CustomResourceDefinition of a `@Resource` class. */
export function crdFor(kind: Kind): CustomResourceDefinition {
  return structuredClone(crdOf(kind.name, resourceOf(kind).options, resourceShape(kind)));
}

export function resourceShape(kind: Kind): Shape {
  return (resourceOf(kind).shape ??= rootShape(kind));
}

function resourceOf(kind: Kind): { options: ResourceOptions; shape?: Shape } {
  const resource = resources.get(kind);
  if (!resource) throw misuse(kind.name, "it has no schema; decorate it with @Resource");
  return resource;
}

/** The class's own fields, with those that every object has. */
function rootShape(type: Kind): Shape {
  const root = shapeOf(type);
  const envelope = {
    apiVersion: { type: "string", description: "The API group and version of this object." },
    kind: { type: "string", description: "The kind of this object." },
    metadata: { type: "object" },
  } as const;
  for (const [name, schema] of Object.entries(envelope)) {
    if (root.fields?.has(name)) {
      throw misuse(`${type.name}.${name}`, "remove it, as CustomResource provides it");
    }
    addField(root, name, { schema, constraints: [] });
  }
  if (root.schema.required?.includes("status")) {
    throw misuse(`${type.name}.status`, "make it @Optional(), as a new object has no status");
  }
  const standard = shapeOf(ResourceStatus);
  const status = root.fields?.get("status") ?? standard;
  status.schema.description ??= "What the operator last observed.";
  for (const [name, field] of standard.fields ?? []) addField(status, name, field);
  addField(root, "status", status);
  return root;
}

function addField({ fields, schema }: Shape, name: string, field: Shape): void {
  if (!fields || fields.has(name)) return;
  fields.set(name, field);
  schema.properties = { ...schema.properties, [name]: field.schema };
}
