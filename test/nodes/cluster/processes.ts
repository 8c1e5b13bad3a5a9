import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";

const PATIENCE_MS = 240_000;

export async function run(command: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(command, args)).stdout;
}

/** The daemons of one cluster. */
export class Processes {
  readonly #children = new Map<string, TetheredProcess>();

  start(name: string, command: string, args: readonly string[]): TetheredProcess {
    const child = new TetheredProcess(command, args, { env: { PATH: process.env.PATH } });
    this.#children.set(name, child);
    return child;
  }

  /** Tries until `check` gives something truthy. A daemon that has ended is the likely cause. */
  async until(what: string, check: () => unknown): Promise<void> {
    const deadline = Date.now() + PATIENCE_MS;
    for (let cause: unknown; ; await sleep(250)) {
      try {
        if (await check()) return;
      } catch (error) {
        cause = error;
      }
      for (const [name, child] of this.#children) {
        if (!child.running) throw new Error(`${name} exited:\n${child.tail()}`);
      }
      if (Date.now() > deadline) {
        const logs = [...this.#children].map(([name, child]) => `${name}:\n${child.tail(8)}`);
        throw new Error(`Gave up waiting for ${what}.\n${logs.join("\n")}`, { cause });
      }
    }
  }

  async kill(): Promise<void> {
    await Promise.all([...this.#children.values()].map((child) => child.kill()));
  }
}
