import { execFile } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const run = promisify(execFile);
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "gnmic-ts");
/** pyenv's shim for a version runs only while that version is chosen. */
const env = { ...process.env, PYENV_VERSION: "3.12" };

/** A virtual environment with these packages from PyPI, made once and kept in the user's cache. */
export async function virtualEnvironment(name: string, packages: string[]): Promise<string> {
  const folder = join(CACHE, `${name}-${hash("sha256", packages.join()).slice(0, 12)}`);
  const [python, done] = [join(folder, "bin/python"), join(folder, "installed")];
  if (existsSync(done)) return folder;
  await run(process.env.PYTHON ?? "python3.12", ["-m", "venv", "--clear", folder], { env }).catch(
    (cause: unknown) => {
      throw new Error(`${name} needs python3.12 on the PATH, or PYTHON`, { cause });
    },
  );
  // It takes seconds where pip takes minutes.
  await run(python, ["-m", "pip", "install", "--quiet", "uv"]);
  await run(join(folder, "bin/uv"), ["pip", "install", "--quiet", "-p", python, ...packages]);
  await writeFile(done, "");
  return folder;
}
