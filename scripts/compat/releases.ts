import { readdirSync } from "node:fs";
import { inRepository, read } from "../generate/generator.ts";

/** Holds a folder for each release, with what that release promised. */
export const RELEASED = "api/released";

/** The names of the releases. It throws if there is none, as every check would then pass. */
export function releases(): string[] {
  const entries = readdirSync(inRepository(RELEASED), { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  if (names.length === 0) throw new Error(`There is no release in ${RELEASED}.`);
  return names;
}

export function readReleased(release: string, file: string): string {
  return read(`${RELEASED}/${release}/${file}`);
}
