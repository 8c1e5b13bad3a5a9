import { formatPath, parsePath } from "./path.ts";

/**
 * - `data`: healthy.
 * - `empty`: syncs and sends nothing, as a path that the model lacks or a table that has emptied.
 * - `unanswered`: not even a sync, and nothing for the other paths of the same stream.
 */
export type PathBehaviour = "data" | "empty" | "unanswered";

/** What a device has under each path. A setting holds for all beneath it, and the latest wins. */
export class DataTree {
  readonly #behaviours = new Map<string, PathBehaviour>();
  readonly #values = new Map<string, number>();

  setBehaviour(path: string, behaviour: PathBehaviour): void {
    setLast(this.#behaviours, path, behaviour);
  }

  setValue(path: string, value: number): void {
    setLast(this.#values, path, value);
  }

  behaviour(path: string): PathBehaviour {
    return lookUp(this.#behaviours, path) ?? "data";
  }

  /** What a subscription reads that reports only changes. */
  value(path: string): number {
    return lookUp(this.#values, path) ?? 1;
  }
}

function setLast<T>(settings: Map<string, T>, path: string, setting: T): void {
  const branch = formatPath(parsePath(path)).replace(/\/$/, "");
  settings.delete(branch);
  settings.set(branch, setting);
}

function lookUp<T>(settings: Map<string, T>, path: string): T | undefined {
  let found: T | undefined;
  for (const [branch, setting] of settings) {
    if (!branch || `${path}/`.startsWith(`${branch}/`) || path.startsWith(`${branch}[`))
      found = setting;
  }
  return found;
}
