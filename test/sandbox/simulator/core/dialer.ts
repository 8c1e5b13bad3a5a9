import type { SubscribeResponse, SubscriptionList } from "../../devices/gnmi.ts";
import type { TargetConfig } from "./config.ts";

/** How a call failed. `code` is gRPC's name for the status, such as `Unavailable`. */
export interface CallError {
  code: string;
  message: string;
}

export interface CallListener {
  /** `times` stands for that many such responses, which a virtual device sends as one. */
  response(response: SubscribeResponse, times?: number): void;
  /** Called by a device that sends its samples only when `catchUp` asks for those that are due. */
  lagging?(catchUp: () => void): void;
  end(error?: CallError): void;
}

export interface ConnectionListener {
  /** The device has completed the handshake. A silent device never does. */
  ready(): void;
  /** The connection failed, or was lost. Its calls need no `end` of their own. */
  closed(reason: string): void;
}

export type CallRequest = "capabilities" | SubscriptionList;

/** One attempt to reach a device. Listeners are never called from within these methods. */
export interface Connection {
  /** Returns a function that cancels the call. */
  call(request: CallRequest, listener: CallListener): () => void;
  close(): void;
}

export type Connect = (listener: ConnectionListener) => Connection;

/** Prepares to reach a target. Throws if it cannot, as when a TLS file is missing. */
export type Dialer = (target: TargetConfig) => Connect;

export function connectionError(detail: string): string {
  return `connection error: desc = ${JSON.stringify(detail)}`;
}

export function dialError(address: string, cause: string): string {
  return connectionError(`transport: Error while dialing: dial tcp ${address}: ${cause}`);
}
