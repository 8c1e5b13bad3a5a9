import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { TetheredProcess } from "@gnmic-ts/controller-runtime/testing";
import { EventSourceParserStream } from "eventsource-parser/stream";
import type { Browser } from "playwright-core";
import type { Snapshot } from "../../packages/gnmic-tools/src/ui/facts.ts";
import { BIN } from "./operator-process.ts";

/** `gnmic-operator ui`, run as a user runs it. */
export class UiProcess extends TetheredProcess {
  address = "";

  /** Resolves once it has printed its address. */
  static async start(
    args: readonly string[],
    [program, ...words]: readonly [string, ...string[]] = [process.execPath, BIN],
  ): Promise<UiProcess> {
    const ui = new UiProcess(program, [...words, "ui", ...args]);
    while (!(ui.address = /^http:\S+(?=\n)/m.exec(ui.output)?.[0] ?? "")) {
      if (!ui.running) throw new Error(`ui exited:\n${ui.tail()}`);
      await sleep(20);
    }
    return ui;
  }

  /** What a page that opened now would be told. */
  async snapshot(): Promise<Snapshot> {
    const { body } = await fetch(`${this.address}events`);
    for await (const { data } of body!
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())) {
      return JSON.parse(data) as Snapshot;
    }
    throw new Error(`ui sent nothing:\n${this.tail()}`);
  }
}

/** Debian's, or the one that `CHROMIUM_BIN` names. */
export const CHROMIUM: string | undefined = [process.env.CHROMIUM_BIN, "/usr/bin/chromium"].find(
  (path) => path && existsSync(path),
);

export async function startChromium(): Promise<Browser> {
  if (!CHROMIUM) throw new Error("Install Chromium, or name it in CHROMIUM_BIN");
  const { chromium } = await import("playwright-core");
  // It can reach nothing but loopback.
  const args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: CHROMIUM, args });
}
