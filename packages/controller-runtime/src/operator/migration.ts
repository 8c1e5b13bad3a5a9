import { Cache } from "../cache/cache.ts";
import { isApiError } from "../client/api-error.ts";
import type { Services } from "../controller/services.ts";
import { CustomResourceDefinition } from "../resource/builtin.ts";
import type { Versions } from "../resource/versions.ts";
import { backoffDelay } from "../time/backoff.ts";
import { crdName } from "../webhook/conversion.ts";

/** How long every API server is given to learn of a new storage version. */
export const STORAGE_SETTLE_MS = 5000;
const BACKOFF = { firstMs: 1000, maxMs: 300_000 };
const PAGE_SIZE = 250;

/**
 * Whenever the CRD says that objects may be stored in an older version, has them all stored anew
 * and says that none is, after which that version can be dropped. Runs until the operator stops.
 */
export async function keepMigrated(versions: Versions, services: Services): Promise<void> {
  const { client, clock, logger, signal } = services;
  const name = crdName(versions);
  const cache = new Cache({ client, clock, logger });
  const view = cache.view(CustomResourceDefinition, { fields: { "metadata.name": name } });
  let woken = new AbortController();
  view.onChange(() => woken.abort());
  signal.addEventListener("abort", () => woken.abort());
  for (let failures = 0; !signal.aborted;) {
    woken = new AbortController();
    const crd = view.get({ name });
    try {
      if (crd) await migrate(versions, crd, services);
      failures = 0;
      await clock.sleep(BACKOFF.maxMs, woken.signal);
    } catch (error) {
      if (!signal.aborted) logger.warn("Cannot migrate stored objects yet", { name, error });
      await clock.sleep(backoffDelay(BACKOFF, ++failures), signal);
    }
  }
  await cache.stop();
}

async function migrate(
  { hub }: Versions,
  { metadata, spec, status }: CustomResourceDefinition,
  { client, clock, logger, signal }: Services,
): Promise<void> {
  const stored = spec.versions.find(({ storage }) => storage)?.name;
  if (!status?.storedVersions?.some((version) => version !== stored)) return;
  await clock.sleep(STORAGE_SETTLE_MS, signal);
  const refusals: unknown[] = [];
  let token: string | undefined;
  do {
    const page = await client.list(hub, {
      metadataOnly: true,
      limit: PAGE_SIZE,
      continue: token,
      signal,
    });
    for (const object of page.items) {
      // A patch of nothing changes no field, and is still written if the stored bytes differ.
      await client.patch(hub, object.metadata, {}, { signal }).catch((error: unknown) => {
        signal.throwIfAborted();
        if (!isApiError(error, 404)) refusals.push(error);
      });
    }
    token = page.continue;
  } while (token);
  if (refusals.length > 0) throw refusals[0];

  const { name, resourceVersion } = metadata;
  const done = { metadata: { resourceVersion }, status: { storedVersions: [stored] } };
  await client.patch(CustomResourceDefinition, { name }, done, { subresource: "status", signal });
  logger.info("Every object is stored in one version", { name, version: stored });
}
