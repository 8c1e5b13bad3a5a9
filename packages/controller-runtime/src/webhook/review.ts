import { isDeepStrictEqual } from "node:util";
import { isRecord, toJson, type JsonObject } from "../json.ts";
import { kindInfo } from "../resource/kind.ts";
import type { KubeObject } from "../resource/object.ts";
import { Denied, type Admission, type Operation } from "./admission.ts";
import type { Hook } from "./hooks.ts";
import { diff } from "./json-patch.ts";

const ENVELOPE = { apiVersion: "admission.k8s.io/v1", kind: "AdmissionReview" };

/** A webhook with its method, bound. */
export interface Handler extends Hook {
  call(object: KubeObject, request: Admission): unknown;
}

/** The question in an AdmissionReview. */
export interface Review extends Omit<Admission, "signal" | "warn"> {
  uid: string;
  object: KubeObject;
}

/** A request that is not put to a webhook. Its message never quotes the body, which may be secret. */
export class BadRequest extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export function parseReview(body: string, hook: Hook): Review {
  const request = requestIn(body, ENVELOPE);
  const { uid, userInfo, dryRun } = request;
  const operation = request.operation as Operation;
  const { operations = ["CREATE", "UPDATE"] } = hook;
  if (typeof uid !== "string" || !uid) throw new BadRequest(400, "request.uid is missing");
  if (!isRecord(userInfo)) throw new BadRequest(400, "request.userInfo is missing");
  if (!operations.includes(operation)) {
    throw new BadRequest(400, `request.operation must be ${operations.join(" or ")}`);
  }
  const objectAt = (field: string): KubeObject => {
    const { apiVersion, kind } = kindInfo(hook.kind);
    const object = request[field];
    const fits = isRecord(object) && object.apiVersion === apiVersion && object.kind === kind;
    if (fits && isRecord(object.metadata)) return object as unknown as KubeObject;
    throw new BadRequest(400, `request.${field} must be a ${kind} of ${apiVersion}`);
  };
  return {
    uid,
    operation,
    object: objectAt(operation === "DELETE" ? "oldObject" : "object"),
    old: operation === "CREATE" ? undefined : objectAt("oldObject"),
    user: { username: "", groups: [], ...userInfo },
    dryRun: dryRun === true,
  };
}

/** The AdmissionReview that answers this one. Rejects if the webhook neither allows nor denies. */
export async function answer(
  handler: Handler,
  review: Review,
  signal: AbortSignal,
): Promise<JsonObject> {
  const { uid, object, ...facts } = review;
  const warnings: string[] = [];
  // The API server drops a warning that has a control character.
  const warn = (message: string): void => void warnings.push(message.replaceAll(/\p{Cc}+/gu, " "));
  const reply = (verdict: JsonObject): JsonObject => ({
    ...ENVELOPE,
    response: { uid, ...verdict, warnings },
  });
  if (onlyReleasesFinalizers(review)) return reply({ allowed: true });
  try {
    const judge = handler.type === "Mutating" ? mutate : validate;
    return reply({ allowed: true, ...(await judge(handler, object, { ...facts, signal, warn })) });
  } catch (error) {
    if (!(error instanceof Denied)) throw error;
    const status = { code: 403, reason: "Forbidden", message: error.message };
    return reply({ allowed: false, status });
  }
}

export function requestIn(body: string, envelope: typeof ENVELOPE): JsonObject {
  let review: unknown;
  try {
    review = JSON.parse(body);
  } catch {
    throw new BadRequest(400, "The body is not JSON");
  }
  const { apiVersion, kind, request } = isRecord(review) ? review : ({} as JsonObject);
  if (isDeepStrictEqual({ apiVersion, kind }, envelope) && isRecord(request)) return request;
  throw new BadRequest(
    400,
    `The body is not an ${envelope.apiVersion} ${envelope.kind} with a request`,
  );
}

async function validate(handler: Handler, object: KubeObject, request: Admission): Promise<object> {
  // Taking `return false` for consent would let in what its author meant to keep out.
  if ((await handler.call(object, request)) === undefined) return {};
  throw new TypeError(
    `${handler.label} returned a value: return nothing, or throw new Denied(why)`,
  );
}

async function mutate(handler: Handler, object: KubeObject, request: Admission): Promise<object> {
  const draft = structuredClone(object);
  const result = (await handler.call(draft, request)) ?? draft;
  if (!isRecord(result) || result.kind !== object.kind || !isRecord(result.metadata)) {
    throw new TypeError(`${handler.label} must return the whole ${object.kind}, or nothing`);
  }
  const patch = diff(object, toJson(result));
  if (patch.length === 0) return {};
  return { patchType: "JSONPatch", patch: Buffer.from(JSON.stringify(patch)).toString("base64") };
}

/** Denying this would leave an object that predates a rule undeletable. */
function onlyReleasesFinalizers({ operation, object, old }: Review): boolean {
  if (operation !== "UPDATE" || !old?.metadata.deletionTimestamp) return false;
  const rest = (it: KubeObject): object => ({
    ...it,
    metadata: { ...it.metadata, finalizers: undefined, managedFields: undefined },
  });
  return isDeepStrictEqual(rest(object), rest(old));
}
