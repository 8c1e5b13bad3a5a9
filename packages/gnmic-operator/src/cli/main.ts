import { ExitCode, printable } from "@gnmic-ts/controller-runtime/internal";
import { CommanderError } from "commander";
import type { GnmicOperatorOptions } from "../gnmic-operator.ts";
import { commandFirst } from "./command-first.ts";
import { programFor } from "./program.ts";

/**
 * The whole `gnmic-operator` command line, with your extensions in `run` and in `plan`. An option
 * given here wins over its flag. It reads `process.argv`, and sets `process.exitCode`.
 */
export async function main(extensions: GnmicOperatorOptions = {}): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") fail(error);
  });
  const words = commandFirst(process.argv.slice(2));
  await programFor(words, extensions)
    .then((program) => program.parseAsync(words, { from: "user" }))
    .catch(fail);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the help, or what was wrong.
    process.exitCode = error.exitCode === 0 ? ExitCode.ok : ExitCode.badInput;
    return;
  }
  console.error(`error: ${printable(error instanceof Error ? error.message : String(error))}`);
  process.exitCode = ExitCode.failed;
}
