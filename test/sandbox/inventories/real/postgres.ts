import { execFile } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { chown, mkdir, rename } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";

const run = promisify(execFile);
const VERSIONS = "/usr/lib/postgresql";
const NOBODY = 65534;
const IS_ROOT = process.getuid?.() === 0;

const newest = existsSync(VERSIONS) ? readdirSync(VERSIONS).sort().at(-1) : undefined;
const program = (name: string): string => join(VERSIONS, newest ?? "", "bin", name);

export const HAS_POSTGRES: boolean = existsSync(program("postgres"));

/** It refuses to run as root. */
function unprivileged(name: string, ...args: string[]): [string, string[]] {
  const drop = [`--reuid=${NOBODY}`, `--regid=${NOBODY}`, "--clear-groups"];
  return IS_ROOT ? ["setpriv", [...drop, program(name), ...args]] : [program(name), args];
}

/** Debian's PostgreSQL on loopback, with nothing in its database `postgres`. */
export class Postgres {
  readonly port: number;

  constructor(port: number) {
    this.port = port;
  }

  async start(folder: string): Promise<TetheredProcess> {
    await mkdir(folder);
    if (IS_ROOT) await chown(folder, NOBODY, NOBODY);
    const options = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-sync"];
    await run(...unprivileged("initdb", ...options, "--locale=C.UTF-8", folder), { cwd: folder });
    const settings = ["-h", "127.0.0.1", "-p", `${this.port}`, "-k", "", "-F"];
    return new TetheredProcess(...unprivileged("postgres", "-D", folder, ...settings), {
      cwd: folder,
    });
  }

  async ping(): Promise<void> {
    await this.#client("pg_isready");
  }

  async dump(file: string): Promise<void> {
    await this.#client("pg_dump", `--file=${file}.part`);
    await rename(`${file}.part`, file);
  }

  async restore(file: string): Promise<void> {
    await this.#client("psql", "--quiet", "--set=ON_ERROR_STOP=1", `--file=${file}`);
  }

  #client(name: string, ...args: string[]): Promise<unknown> {
    const address = ["--host=127.0.0.1", `--port=${this.port}`, "--username=postgres"];
    return run(program(name), [...address, ...args]);
  }
}
