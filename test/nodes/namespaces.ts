import { spawn } from "node:child_process";
import { once } from "node:events";

/** Flags of `unshare` under which no process and no mount outlives it. */
export const CONTAINED = ["--mount", "--pid", "--fork", "--mount-proc", "--kill-child"];

/** Runs a command in new namespaces, on our terminal, for its exit code. It ends when we do. */
export async function runUnshared(flags: string[], command: string[]): Promise<number> {
  // The shell stays as the first process, which must reap orphans.
  const init = ["sh", "-c", '"$@"; exit', "sh"];
  const words = ["--pdeathsig=KILL", "unshare", ...flags, ...init, ...command];
  const [code] = (await once(spawn("setpriv", words, { stdio: "inherit" }), "exit")) as [
    number | null,
  ];
  return code ?? 1;
}
