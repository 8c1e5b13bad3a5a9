import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { ROOT, runIn } from "../../e2e/support/project.ts";
import { SCRATCH } from "../scratch.ts";

/** The release that upgrades start from. */
const COMMIT = "58348d4";

const run = runIn(ROOT);

/** Unpacks the released commit, and returns its folder. */
export async function checkOutReleased(): Promise<string> {
  await run("git", "cat-file", "-e", `${COMMIT}^{commit}`).catch((cause: Error) => {
    throw new Error(
      `The upgrade test builds commit ${COMMIT}, which this checkout lacks. ` +
        `If it is a shallow clone, run \`git fetch --unshallow\`.\n${cause.message}`,
    );
  });
  const folder = join(SCRATCH, "released");
  await mkdir(folder);
  await run("git", "archive", `--output=${folder}.tar`, COMMIT);
  await run("tar", "-xf", `${folder}.tar`, "-C", folder);
  return folder;
}
