import { createHash } from "node:crypto";
import { existsSync, globSync, readFileSync, statSync } from "node:fs";
import { cp, mkdir, readdir, rename, rm, utimes } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "gnmic-ts/images");
const KEPT = 4;

/** A digest of what the Dockerfile is given: the files that .dockerignore lets in, and our Node. */
export function contextDigest(context: string): string {
  const rules = readFileSync(join(context, ".dockerignore"), "utf8").split("\n");
  const admitted = rules.filter((rule) => rule.startsWith("!")).map((rule) => rule.slice(1));
  const exclude = rules.filter((rule) => rule.startsWith("**/"));
  const patterns = ["Dockerfile", ...admitted.flatMap((path) => [path, `${path}/**`])];
  const hash = createHash("sha256").update(`${process.version} ${process.arch}`);
  for (const file of globSync(patterns, { cwd: context, exclude }).toSorted()) {
    const path = join(context, file);
    if (statSync(path).isFile()) hash.update(`\0${file}\0`).update(readFileSync(path));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Fills a folder from the user's cache, or else by `build`. The latest few are kept. */
export async function cached(
  key: string,
  folder: string,
  build: () => Promise<void>,
): Promise<void> {
  const kept = join(CACHE, key);
  if (existsSync(kept)) {
    await utimes(kept, new Date(), new Date());
    return cp(kept, folder, { recursive: true });
  }
  await build();
  await mkdir(CACHE, { recursive: true });
  const partial = `${kept}-${crypto.randomUUID()}`;
  await cp(folder, partial, { recursive: true });
  // Another run may have been quicker.
  await rename(partial, kept).catch(() => rm(partial, { recursive: true }));
  const paths = (await readdir(CACHE)).map((name) => join(CACHE, name));
  const stale = paths.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(KEPT);
  for (const path of stale) await rm(path, { recursive: true, force: true });
}
