import type { Context, KubeObject } from "@gnmic-ts/controller-runtime";

type Reader = Pick<Context<KubeObject>, "get" | "list">;
type Found = KubeObject | readonly KubeObject[] | undefined;

/**
 * What one discovery read from Kubernetes. A reconcile that does not discover makes the same reads
 * again, which keeps them watched and tells whether discovery is due after all.
 */
export class RecordedReads {
  readonly #reads: { read: (ctx: Reader) => Promise<Found>; versions: string }[] = [];

  /** Reads through the context, and takes note. */
  through(ctx: Reader): Reader {
    const record = async <T extends Found>(read: (ctx: Reader) => Promise<T>): Promise<T> => {
      const found = await read(ctx);
      this.#reads.push({ read, versions: versionsOf(found) });
      return found;
    };
    return {
      get: (kind, name) => record((reader) => reader.get(kind, name)),
      list: (kind, query) => record((reader) => reader.list(kind, query)),
    };
  }

  async haveChanged(ctx: Reader): Promise<boolean> {
    for (const { read, versions } of this.#reads) {
      // A read that fails is for discovery to meet and report.
      if ((await read(ctx).then(versionsOf, () => undefined)) !== versions) return true;
    }
    return false;
  }
}

function versionsOf(found: Found = []): string {
  return [found]
    .flat()
    .map(({ metadata }) => metadata.resourceVersion ?? "")
    .sort()
    .join();
}
