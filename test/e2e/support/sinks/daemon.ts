import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import type { Finished } from "./sink.ts";

const PATIENCE_MS = 90_000;

/** The program that a variable names, which must work, or else the one on the PATH, if any. */
export function findProgram(variable: string, name: string, probe: string): string | undefined {
  return process.env[variable] || (spawnSync(name, [probe]).status === 0 ? name : undefined);
}

/** A real server's process, with a folder that outlasts its restarts. */
export class Daemon {
  readonly folder: string = mkdtempSync(join(tmpdir(), "sink-"));
  readonly #program: string;
  #child: TetheredProcess | undefined;

  constructor(program: string | undefined, finished: Finished) {
    if (!program) throw new Error("That server is not installed: see docs/sandbox.md");
    this.#program = program;
    finished(async () => {
      await this.#child?.kill();
      await rm(this.folder, { recursive: true, force: true });
    });
  }

  /** Resolves with what `reach` gives, once that no longer rejects. */
  async start<T>(args: string[], reach: () => Promise<T>): Promise<T> {
    // An empty environment, as a variable could override its config.
    const child = new TetheredProcess(this.#program, args, {
      env: { HOME: this.folder, PATH: process.env.PATH },
    });
    this.#child = child;
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      try {
        return await reach();
      } catch (cause) {
        if (!child.running || Date.now() > deadline)
          throw new Error(`${this.#program} did not start:\n${child.tail()}`, { cause });
        await sleep(50);
      }
    }
  }

  async stop(): Promise<void> {
    await this.#child?.stop();
  }
}

export async function fetchOk(url: string, init?: RequestInit): Promise<string> {
  const response = await fetch(url, init);
  const text = await response.text();
  if (!response.ok) throw new Error(`${url}: ${response.status} ${text}`);
  return text;
}
