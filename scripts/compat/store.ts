import type { CustomResourceDefinition } from "@gnmic-ts/controller-runtime/resource";
import { startControlPlane } from "@gnmic-ts/controller-runtime/testing";
import { Agent, fetch } from "undici";
import type { KindSchema } from "./schema.ts";

/** The part of an object that its CRD governs. */
export interface Content {
  spec?: unknown;
  status?: unknown;
}

interface Reply extends Content {
  metadata: { name: string };
}

/** The API server found an object invalid, or does not serve its kind. */
export class Refused extends Error {}

/** Writes objects to a real API server. */
export interface Store {
  /** Whether the object could be created. That ignores its status. */
  accepts(kind: KindSchema, content: Content): Promise<boolean>;
  /** Creates an object, writes its status, updates it, and resolves with what is then held. */
  keep(kind: KindSchema, content: Content): Promise<Content>;
}

export async function withStore<T>(
  crds: readonly CustomResourceDefinition[],
  use: (store: Store) => Promise<T>,
): Promise<T> {
  const plane = await startControlPlane({ crds, controllerManager: false });
  const dispatcher = new Agent({ connect: { ca: plane.caPem } });
  const headers = { authorization: `Bearer ${plane.token}`, "content-type": "application/json" };
  let count = 0;

  // Not strict, so that an unknown field is pruned, as it is from an object that is already stored.
  async function send(step: string, kind: KindSchema, path: string, body: object): Promise<Reply> {
    const url = `${plane.url}/apis/${kind.apiVersion}/namespaces/default/${kind.plural}${path}`;
    const response = await fetch(url, {
      method: step === "create" ? "POST" : "PUT",
      body: JSON.stringify({ apiVersion: kind.apiVersion, kind: kind.kind, ...body }),
      headers,
      dispatcher,
    });
    const text = await response.text();
    if (response.ok) return JSON.parse(text) as Reply;
    if (![400, 404, 422].includes(response.status)) throw new Error(`${step}: ${text}`);
    const why = text.startsWith("{") ? (JSON.parse(text) as Error).message : text.trim();
    throw new Refused(`${step} is refused: ${why.replace(/^.* is invalid: /, "")}`);
  }

  try {
    return await use({
      accepts: (kind, content) =>
        send("create", kind, "?dryRun=All", { metadata: { name: "trial" }, ...content }).then(
          () => true,
          (error: unknown) => (error instanceof Refused ? false : Promise.reject(error)),
        ),
      async keep(kind, content) {
        const name = `object-${count++}`;
        let held = await send("create", kind, "", { metadata: { name }, ...content });
        if (content.status !== undefined) {
          held = await send("status update", kind, `/${name}/status`, { ...held, ...content });
        }
        const metadata = { ...held.metadata, labels: { updated: "yes" } };
        const { spec, status } = await send("update", kind, `/${name}`, { ...content, metadata });
        return JSON.parse(JSON.stringify({ spec, status })) as Content;
      },
    });
  } finally {
    await dispatcher.close();
    await plane.stop();
  }
}
