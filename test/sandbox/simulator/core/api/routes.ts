import { type Kind, readBack, STRINGS } from "../config.ts";
import { decode, DecodeError } from "../decode.ts";
import { apply } from "./apply.ts";
import { getEvents } from "./events.ts";
import {
  type ApiRequest,
  type ApiResponse,
  json,
  parseJson,
  parseObject,
  type Parts,
  Refusal,
} from "./exchange.ts";
import { deleteItem, getItem, listItems, patchTarget, postItem } from "./items.ts";
import { getMetrics, getSubscriptions, getTargets, setTargetState } from "./running.ts";

interface Call {
  parts: Parts;
  request: ApiRequest;
  query: URLSearchParams;
  kind: Kind;
  id: string;
  word: string;
}

type Handler = (call: Call) => ApiResponse | Promise<ApiResponse>;

const KINDS: Kind[] = [
  "targets",
  "subscriptions",
  "outputs",
  "inputs",
  "processors",
  "tunnel-target-matches",
];

const notImplemented: Handler = () => json({ errors: ["not implemented"] }, 501);

const HANDLERS: Record<string, Handler> = {
  "GET /healthz": () => ({ status: 200, body: '{"status":"healthy"}' }),
  "GET /config": ({ parts }) => getConfig(parts),
  "POST /config/apply": ({ parts, request }) => apply(parts, request),
  "GET /config/:kind": ({ parts, kind }) => listItems(parts, kind),
  "GET /config/:kind/:id": ({ parts, kind, id }) => getItem(parts, kind, id),
  "POST /config/:kind": ({ parts, kind, request }) =>
    postItem(parts, kind, parseObject(request.body)),
  "DELETE /config/:kind/:id": ({ parts, kind, id }) => deleteItem(parts, kind, id),
  "PATCH /config/targets/:id/(?<kind>subscriptions|outputs)": ({ parts, id, kind, request }) =>
    patchTarget(parts, id, kind, parseNames(request)),
  "PATCH /config/outputs/:id/processors": notImplemented,
  "PATCH /config/inputs/:id/(processors|outputs)": notImplemented,
  "POST /config/targets/:id/state": ({ parts, id, request }) =>
    setTargetState(parts, id, parseObject(request.body).state),
  "GET /targets": ({ parts }) => getTargets(parts),
  "GET /targets/:id": ({ parts, id }) => getTargets(parts, id),
  "POST /targets/:id/state/:word": ({ parts, id, word }) => setTargetState(parts, id, word),
  "GET /subscriptions": ({ parts }) => getSubscriptions(parts),
  "GET /subscriptions/:id": ({ parts, id }) => getSubscriptions(parts, id),
  "GET /sse/:word": ({ parts, word, query }) => getEvents(parts, word, query.get("store") || "all"),
};

const ROUTES = Object.entries(HANDLERS).map(([route, handler]) => {
  const pattern = route
    .replace(" ", " /api/v1")
    .replace(":kind", `(?<kind>${KINDS.join("|")})`)
    .replaceAll(/:(id|word)/g, "(?<$1>[^/]+)");
  return { pattern: new RegExp(`^${pattern}$`), handler };
});

export async function route(parts: Parts, request: ApiRequest): Promise<ApiResponse> {
  const [encoded = "", search] = request.path.split("?");
  // Paths are decoded before they are matched, so no name with a `/` can be addressed.
  const path = decodeURIComponent(encoded.replaceAll(/%(?![\da-f]{2})/gi, "%25"));
  if (path === "/metrics") return getMetrics(parts);
  for (const { pattern, handler } of ROUTES) {
    const match = pattern.exec(`${request.method} ${path}`);
    if (!match) continue;
    try {
      return await handler({
        parts,
        request,
        query: new URLSearchParams(search),
        ...match.groups,
      } as Call);
    } catch (error) {
      if (error instanceof Refusal) return json({ errors: [error.message] }, error.status);
      if (error instanceof DecodeError) return json({ errors: [error.message] }, 400);
      throw error;
    }
  }
  return { status: 404, body: "404 page not found\n" };
}

function parseNames({ body }: ApiRequest): string[] {
  const names = body?.length ? parseJson(body) : [];
  return decode<{ names?: string[] }>({ names }, { names: STRINGS }).names ?? [];
}

function getConfig({ store }: Parts): ApiResponse {
  const sections = KINDS.map((kind) => {
    // Go writes a map in the order of its keys.
    const sorted = [...store[kind].items].sort(([a], [b]) => (a < b ? -1 : 1));
    const items = sorted.map(([name, item]) => [name, readBack(kind, item)]);
    return [kind, Object.fromEntries(items)];
  });
  return json(Object.fromEntries(sections));
}
