import { ConfigMap, Retry, Secret, Stalled } from "@gnmic-ts/controller-runtime";
import type { DocumentSource, StaticSource } from "@gnmic-ts/gnmic-api";
import type { DiscoveryBackend, DiscoveryContext } from "./backend.ts";
import { joinPages, readDocument, type InventoryPage } from "./documents/read.ts";
import type { Inventory } from "./inventory.ts";

type Documents = ReadonlyMap<string, Buffer>;

/** Reads JSON, YAML or CSV from the keys of a ConfigMap. */
export class ConfigMapBackend implements DiscoveryBackend<DocumentSource> {
  async discover(config: DocumentSource, ctx: DiscoveryContext): Promise<Inventory> {
    const found = await ctx.get(ConfigMap, config.name);
    const documents =
      found && new Map([...decoded(found.data, "utf8"), ...decoded(found.binaryData, "base64")]);
    return readKeys("ConfigMap", documents, config, ctx.signal);
  }
}

/** Reads JSON, YAML or CSV from the keys of a Secret. */
export class SecretBackend implements DiscoveryBackend<DocumentSource> {
  async discover(config: DocumentSource, ctx: DiscoveryContext): Promise<Inventory> {
    const found = await ctx.get(Secret, config.name);
    const documents = found && new Map(decoded(found.data, "base64"));
    return { ...(await readKeys("Secret", documents, config, ctx.signal)), confidential: true };
  }
}

/** Takes the devices that the source itself lists. */
export class StaticBackend implements DiscoveryBackend<StaticSource> {
  discover({ devices }: StaticSource): Promise<Inventory> {
    return Promise.resolve({ devices });
  }
}

function decoded(
  data: Record<string, string> | undefined,
  encoding: BufferEncoding,
): [string, Buffer][] {
  return Object.entries(data ?? {}).map(([key, text]) => [key, Buffer.from(text ?? "", encoding)]);
}

/** One key that cannot be read fails them all, as its devices would otherwise seem to be gone. */
async function readKeys(
  kind: string,
  documents: Documents | undefined,
  { name, key, mapping }: DocumentSource,
  signal: AbortSignal,
): Promise<Inventory> {
  const subject = `${kind} ${JSON.stringify(name)}`;
  if (!documents) throw new Stalled(`${kind}NotFound`, `${subject} not found`);
  const keys = key ? [key] : [...documents.keys()].toSorted();
  const pages: InventoryPage[] = [];
  for (const hint of keys) {
    const bytes = documents.get(hint);
    if (!bytes)
      throw new Stalled(`${kind}NotFound`, `${subject} has no key ${JSON.stringify(hint)}`);
    try {
      pages.push(await readDocument(bytes, { mapping, hint, located: kind === "Secret" }, signal));
    } catch (error) {
      if (!(error instanceof Retry)) throw error;
      // Only an edit mends a document, but a limit on time may be met the next time.
      const Failure = error.reason === "InvalidDocument" ? Stalled : Retry;
      throw new Failure(error.reason, `${subject}, key ${JSON.stringify(hint)}: ${error.message}`);
    }
  }
  return joinPages(pages, (index) => keys[index] ?? "");
}
