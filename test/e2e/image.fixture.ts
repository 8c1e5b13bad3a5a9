import { globSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { cp } from "node:fs/promises";
import { dirname, join } from "node:path";
import { MACHINE_ENV, ROOT, runIn } from "./support/project.ts";

const run = runIn(ROOT, MACHINE_ENV);

const BUILD_TOOLS = ["sh", "env", "mkdir", "cp", "sed", "chmod", "ln"];
/** The machine's own, so that the build trusts the package registry as the machine does. */
const CA_BUNDLE = "/etc/ssl/certs/ca-certificates.crt";

export interface Container {
  /** Where its files are. */
  root: string;
  /** The command that runs `words` in it, with more flags for `buildah run`. */
  command(words: string[], flags?: string[]): [string, ...string[]];
}

/** Debian's buildah, on a store of its own, with no container engine and no image registry. */
export class Buildah {
  readonly #command: readonly [string, ...string[]];

  constructor(folder: string) {
    const store = [`--root=${folder}/store`, `--runroot=${folder}/run`];
    this.#command = ["env", `TMPDIR=${folder}`, "buildah", "--storage-driver=vfs", ...store];
  }

  async run(...args: string[]): Promise<string> {
    return (await run(...this.#command, ...args)).trim();
  }

  /** Makes an image from scratch, of what `fill` puts into its root. */
  async makeBase(name: string, fill: (root: string) => Promise<void>): Promise<string> {
    const container = await this.run("from", "scratch");
    await fill(await this.run("mount", container));
    await this.run("config", `--env=NODE_EXTRA_CA_CERTS=${CA_BUNDLE}`, container);
    await this.run("commit", "--quiet", "--rm", container, name);
    return `localhost/${name}`;
  }

  async makeContainer(image: string): Promise<Container> {
    const name = await this.run("from", "--pull-never", image);
    const root = await this.run("mount", name);
    // With processes of its own, nothing in it outlives the command.
    const unshare = ["--pid", "--mount-proc", "--kill-child"];
    const start = [...unshare, ...this.#command, "run", "--isolation=chroot"];
    return {
      root,
      command: (words, flags = []) => ["unshare", ...start, ...flags, name, "--", ...words],
    };
  }
}

/** Stands in for the distroless image: Node, its libraries, and nothing else. */
export function fillRuntimeBase(root: string): Promise<void> {
  return copyProgram(process.execPath, root, "/nodejs/bin/node");
}

/** Stands in for the official Node image. */
export async function fillBuildBase(root: string): Promise<void> {
  await copyProgram(process.execPath, root, "/usr/bin/node");
  for (const tool of BUILD_TOOLS) await copyProgram(await which(tool), root, `/usr/bin/${tool}`);
  await cp(join(await which("npm"), "../.."), join(root, "npm"), { recursive: true });
  for (const name of ["npm", "npx"]) {
    symlinkSync(`/npm/bin/${name}-cli.js`, join(root, "usr/bin", name));
  }
  symlinkSync("usr/bin", join(root, "bin"));
  // The native tools that the build installs link to these too.
  for (const library of globSync("/lib/*/lib{rt,util}.so.1"))
    await copy(library, join(root, library));
  mkdirSync(join(root, "tmp"));
  await copy(CA_BUNDLE, join(root, CA_BUNDLE));
}

export async function which(name: string): Promise<string> {
  return realpathSync((await run("sh", "-c", 'command -v "$0"', name)).trim());
}

export async function copyProgram(program: string, root: string, path: string): Promise<void> {
  await copy(program, join(root, path));
  const libraries = (await run("ldd", program)).match(/\/\S+/g) ?? [];
  for (const library of libraries) await copy(library, join(root, library));
}

function copy(from: string, to: string): Promise<void> {
  mkdirSync(dirname(to), { recursive: true });
  return cp(from, to, { dereference: true });
}
