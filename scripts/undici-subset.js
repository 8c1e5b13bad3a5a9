// What the executable bundles in place of undici's index, which also loads its mocks, caches and
// WebSocket. An import of anything else fails the build.
import api from "undici/lib/api/index.js";
import Dispatcher from "undici/lib/dispatcher/dispatcher.js";

export { default as buildConnector } from "undici/lib/core/connect.js";
export { default as errors } from "undici/lib/core/errors.js";
export { default as Agent } from "undici/lib/dispatcher/agent.js";
export { default as Client } from "undici/lib/dispatcher/client.js";
export { default as Pool } from "undici/lib/dispatcher/pool.js";
export { default as ProxyAgent } from "undici/lib/dispatcher/proxy-agent.js";

/** The generated Kubernetes clients import it, and we call none of them. */
export function fetch(...request) {
  return globalThis.fetch(...request);
}

Object.assign(Dispatcher.prototype, api);
