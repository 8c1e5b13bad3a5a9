import { execFile } from "node:child_process";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

export const ROOT = join(import.meta.dirname, "../../..");

/** Nothing that npm set for the checkout may steer the npm of a project outside it. */
export const OUTSIDE_ENV: NodeJS.ProcessEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_PATH$)/.test(name)),
);

/** The same, with the machine's own Node in place of the workspace's. */
export const MACHINE_ENV: NodeJS.ProcessEnv = {
  ...OUTSIDE_ENV,
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

export type Run = (command: string, ...args: string[]) => Promise<string>;

/** Runs commands in a folder, for their output. A failure has all that the command printed. */
export function runIn(cwd: string, env: NodeJS.ProcessEnv = OUTSIDE_ENV): Run {
  return async (command, ...args) => {
    const done = promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
    const { stdout } = await done.catch((error: Error & { stdout?: string }) => {
      error.message += `\n${error.stdout}`;
      throw error;
    });
    return stdout;
  };
}

/** Packs the built packages into a folder, and returns the tarballs' paths. */
export async function packTarballs(folder: string): Promise<string[]> {
  const paths = await runIn(ROOT)(process.execPath, "scripts/tarballs.js", folder);
  return paths.trim().split("\n");
}

export const FRAMEWORK_CLI: string = join(
  ROOT,
  "packages/controller-runtime/bin/controller-runtime.js",
);

/** Has `init` make a project in a new folder, and installs it with any more packages. */
export async function initProject(folder: string, ...more: string[]): Promise<Run> {
  await runIn(ROOT)(process.execPath, FRAMEWORK_CLI, "init", folder);
  // Its tests are not part of the run that started them.
  const { NODE_ENV: _mode, ...env } = OUTSIDE_ENV;
  const run = runIn(folder, env);
  await run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...more);
  return run;
}
