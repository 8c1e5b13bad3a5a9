import { gunzipSync } from "node:zlib";
import { allOf, type Kind, MATCH, SUBSCRIPTION, TARGET } from "../config.ts";
import { decode, DecodeError, type Fields, type Json } from "../decode.ts";
import { NIL_POINTER, Panic } from "../process.ts";
import {
  type ApiRequest,
  type ApiResponse,
  OK,
  parseObject,
  type Parts,
  Refusal,
} from "./exchange.ts";

type Body = Partial<Record<Kind, Record<string, Json | null>>>;

const BODY: Fields = {
  targets: { map: { fields: () => TARGET } },
  subscriptions: { map: { fields: () => SUBSCRIPTION } },
  "tunnel-target-matches": { map: { fields: () => MATCH } },
  ...allOf({ map: { map: "any" } }, "outputs inputs processors"),
};

const MATCHES = "tunnel-target-matches";
const DELETE_ORDER: Kind[] = [
  "subscriptions",
  "targets",
  "inputs",
  "outputs",
  "processors",
  MATCHES,
];
const WRITE_ORDER: Kind[] = [
  "subscriptions",
  "processors",
  "outputs",
  "targets",
  "inputs",
  MATCHES,
];
const NEEDS = [
  ["targets", "subscription"],
  [MATCHES, "subscription"],
  ["inputs", "output"],
] as const;

/** Replaces all that is stored. What then runs is up to the workers. */
export function apply({ store, process }: Parts, request: ApiRequest): ApiResponse {
  const body = read(request);
  for (const [kind, need] of NEEDS) {
    if (!body[kind] || body[`${need}s`]) continue;
    throw new Refusal(
      400,
      `validate error: if ${kind} are provided, at least one ${need} is required`,
    );
  }
  if (
    [body.targets, body.subscriptions].some((items = {}) => Object.values(items).includes(null))
  ) {
    process.soon(() => process.crash(new Panic(NIL_POINTER)));
    return OK;
  }
  for (const kind of DELETE_ORDER) {
    for (const [name, item] of store[kind].items) {
      if (kind === "targets" && item["tunnel-target-type"]) continue;
      if (!Object.hasOwn(body[kind] ?? {}, name)) store[kind].delete(name);
    }
  }
  for (const kind of WRITE_ORDER) {
    for (const [name, item] of scrambled(Object.entries(body[kind] ?? {}))) {
      store[kind].set(name, item ?? {});
    }
  }
  return OK;
}

function read({ body = "", encoding }: ApiRequest): Body {
  try {
    return decode(parseObject(encoding === "gzip" ? gunzipSync(body) : body), BODY);
  } catch (error) {
    if (error instanceof DecodeError) throw new Refusal(400, `decode error: ${error.message}`);
    throw new Refusal(500, "gzip error: gzip: invalid header");
  }
}

/** gNMIc takes a kind's items in random order. Ours is repeatable, but never the one written. */
function scrambled<T>(items: T[]): T[] {
  const odd = items.filter((_, index) => index % 2 === 1);
  const even = items.filter((_, index) => index % 2 === 0);
  return [...odd, ...even.reverse()];
}
