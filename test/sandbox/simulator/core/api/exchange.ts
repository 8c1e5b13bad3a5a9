import type { Components } from "../components.ts";
import type { ConfigStore } from "../config.ts";
import { DecodeError, isObject, type Json } from "../decode.ts";
import type { Registry } from "../metrics/registry.ts";
import type { TargetMeters } from "../metrics/target-meters.ts";
import type { Router } from "../outputs/router.ts";
import type { Process } from "../process.ts";
import type { Targets } from "../targets.ts";

export interface ApiRequest {
  method: string;
  /** With its query, as in `/api/v1/sse/outputs?store=state`. */
  path: string;
  /** JSON text. */
  body?: string | Uint8Array;
  /** The Content-Encoding header. */
  encoding?: string;
}

export interface ApiResponse {
  status: number;
  body: string;
  /** Set for an event stream. Sends its text, an event at a time, and returns how to disconnect. */
  stream?: (send: (text: string) => void) => () => void;
}

/** The parts of a collector that its API reaches. */
export interface Parts {
  process: Process;
  store: ConfigStore;
  targets: Targets;
  outputs: Components;
  inputs: Components;
  metrics: Registry;
  router: Router;
  meters: TargetMeters;
}

/** An error response. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** The connection ended with no response. */
export class ConnectionDropped extends Error {}

export const OK: ApiResponse = { status: 200, body: "" };

export function json(value: unknown, status = 200): ApiResponse {
  return { status, body: `${JSON.stringify(value)}\n` };
}

export function parseJson(body: ApiRequest["body"] = ""): unknown {
  const text = typeof body === "string" ? body : new TextDecoder().decode(body);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DecodeError(text.trim() ? (error as Error).message : "EOF");
  }
}

export function parseObject(body: ApiRequest["body"]): Json {
  const value = parseJson(body) ?? {};
  if (isObject(value)) return value;
  const type = Array.isArray(value) ? "array" : typeof value;
  throw new DecodeError(
    `json: cannot unmarshal ${type} into Go value of type map[string]interface {}`,
  );
}
