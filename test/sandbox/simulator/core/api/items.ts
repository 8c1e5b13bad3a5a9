import { isKnownType, readComponent, type Role } from "../component-types.ts";
import {
  type Kind,
  masked,
  MATCH,
  type MatchConfig,
  readBack,
  SUBSCRIPTION,
  type SubscriptionConfig,
  TARGET,
  type TargetConfig,
} from "../config.ts";
import { decode, type Json } from "../decode.ts";
import { type ApiResponse, ConnectionDropped, json, OK, type Parts, Refusal } from "./exchange.ts";

// The routes under /config that read or write one item.

function show(kind: Kind, name: string, item: Json): Json {
  if (kind === "targets") return masked(item);
  if (kind !== "processors") return readBack(kind, item);
  const [type = "", config = null] = Object.entries(item)[0] ?? [];
  return { name, type, config };
}

function notFound(kind: Kind, name: string): Refusal {
  const isTarget = kind === "targets" || kind === "tunnel-target-matches";
  return new Refusal(404, `${isTarget ? `target ${name}` : kind.slice(0, -1)} not found`);
}

export function listItems({ store }: Parts, kind: Kind): ApiResponse {
  const items = [...store[kind].items].map(
    ([name, item]) => [name, show(kind, name, item)] as const,
  );
  return json(kind === "processors" ? items.map(([, item]) => item) : Object.fromEntries(items));
}

export function getItem({ store }: Parts, kind: Kind, name: string): ApiResponse {
  const item = store[kind].items.get(name);
  if (!item) throw notFound(kind, name);
  return json(show(kind, name, item));
}

export function postItem(parts: Parts, kind: Kind, body: Json): ApiResponse {
  const [name = "", item] = readItem(parts, kind, body);
  parts.store[kind].set(name, item);
  return OK;
}

function readItem(parts: Parts, kind: Kind, body: Json): [string | undefined, Json] {
  switch (kind) {
    case "targets": {
      const target = decode<TargetConfig>(body, TARGET);
      const name = required(target.name, "target name");
      required(target.address, "target address");
      checkReferences(parts, "subscriptions", target.subscriptions);
      checkReferences(parts, "outputs", target.outputs);
      return [name, target];
    }
    case "subscriptions": {
      const subscription = decode<SubscriptionConfig>(body, SUBSCRIPTION);
      return [subscription.name, subscription];
    }
    case "tunnel-target-matches": {
      const match = decode<MatchConfig>(body, MATCH);
      return [match.id, match];
    }
    case "processors":
      return [
        required(body.name, "processor name"),
        { [required(body.type, "processor type")]: body.config },
      ];
    default:
      return [checkComponent(kind === "outputs" ? "output" : "input", body), body];
  }
}

function required(value: unknown, what: string): string {
  if (typeof value !== "string" || !value) throw new Refusal(400, `${what} is required`);
  return value;
}

function checkReferences({ store }: Parts, kind: Kind, names: string[] = []): void {
  const missing = names.find((name) => !store[kind].items.has(name));
  if (missing !== undefined) throw new Refusal(404, `${kind.slice(0, -1)} ${missing} not found`);
}

function checkComponent(role: Role, body: Json): string {
  const name = required(body.name, `${role} name`);
  if (role === "output" && typeof body.type !== "string")
    throw new ConnectionDropped("no output type");
  const type = required(body.type, `${role} type`);
  if (!isKnownType(role, type)) throw new Refusal(400, `unknown ${role} type`);
  try {
    readComponent(role, type, body);
  } catch (error) {
    throw new Refusal(400, (error as Error).message);
  }
  return name;
}

export async function deleteItem(parts: Parts, kind: Kind, name: string): Promise<ApiResponse> {
  if (kind === "outputs") {
    await parts.outputs.remove(name);
    return OK;
  }
  if (kind === "processors") {
    const user = (["outputs", "inputs"] as const).find((role) => parts[role].uses(name));
    if (user) throw new Refusal(400, `processor is in use by ${user}`);
  }
  const existed = parts.store[kind].delete(name);
  if (!existed && kind !== "targets" && kind !== "processors") throw notFound(kind, name);
  return OK;
}

export function patchTarget(parts: Parts, name: string, list: Kind, names: string[]): ApiResponse {
  checkReferences(parts, list, names);
  const target = parts.store.targets.items.get(name);
  if (!target) throw notFound("targets", name);
  parts.store.targets.set(name, decode({ ...target, [list]: names }, TARGET));
  return OK;
}
