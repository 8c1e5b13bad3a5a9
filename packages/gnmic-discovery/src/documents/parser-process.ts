import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { extname } from "node:path";
import pLimit from "p-limit";
import { DocumentError, tooLarge, type InventoryPage } from "./document.ts";
import type { ParseReply, ParseRequest } from "./parser-main.ts";

const MEMORY_MIB = 512;
const TIME_LIMIT_MS = 60_000;
/** Long enough to serve the next page, and short enough to give the memory back. */
const IDLE_MS = 3000;
/** A larger document has a process to itself, so that no garbage of another counts against it. */
const MAX_SHARED_BYTES = 8 * 2 ** 20;
const MAIN = new URL(`./parser-main${extname(import.meta.filename)}`, import.meta.url);
/** In a checkout that has not been built, our other packages are there only as source. */
const FROM_SOURCE = MAIN.href.endsWith(".ts") ? ["--conditions=@gnmic-ts/source"] : [];

/** Any number of slow inventories may answer at once, and each parser takes its memory. */
const inTurn = pLimit(4);
let idle: { child: ChildProcess; timer: NodeJS.Timeout } | undefined;

/**
 * Parses in a process of its own. A thread would not do: one that runs out of memory in a single
 * allocation takes the whole process with it.
 */
export function parseApart(request: ParseRequest, signal?: AbortSignal): Promise<InventoryPage> {
  return inTurn(() => parseNow(request, signal));
}

async function parseNow(request: ParseRequest, signal?: AbortSignal): Promise<InventoryPage> {
  signal?.throwIfAborted();
  const isShared = request.bytes.length <= MAX_SHARED_BYTES;
  const child = (isShared && takeIdle()) || start();
  const done = new AbortController();
  const timer = setTimeout(
    () => done.abort(tooLarge(`takes more than ${TIME_LIMIT_MS / 1000}s to read`)),
    TIME_LIMIT_MS,
  );
  const onExit = (code: number | null): void => done.abort(exitError(code, request));
  const ended = AbortSignal.any(signal ? [signal, done.signal] : [done.signal]);
  let reply: ParseReply;
  try {
    // A send that fails shows as an exit.
    child.once("exit", onExit).send(request, () => {});
    [reply] = (await once(child, "message", { signal: ended })) as [ParseReply];
  } catch (error) {
    child.kill("SIGKILL");
    throw ended.aborted ? ended.reason : error;
  } finally {
    clearTimeout(timer);
    child.off("exit", onExit);
  }
  if ("page" in reply) {
    if (isShared) release(child);
    else child.kill("SIGKILL");
    return reply.page;
  }
  // An expression that was interrupted may have left anything behind.
  child.kill("SIGKILL");
  throw new DocumentError(reply.reason, reply.message);
}

function start(): ChildProcess {
  const child = fork(MAIN, [String(MEMORY_MIB * 2 ** 20)], {
    // The heap's limit is the lower, so that garbage is collected before it counts.
    execArgv: [
      `--max-old-space-size=${MEMORY_MIB * 0.75}`,
      "--max-semi-space-size=8",
      ...FROM_SOURCE,
    ],
    env: {},
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  // Only the timer of a request keeps the operator alive.
  child.on("error", () => {}).unref();
  child.channel?.unref();
  return child;
}

function takeIdle(): ChildProcess | undefined {
  const child = idle?.child;
  clearTimeout(idle?.timer);
  idle = undefined;
  return child?.connected ? child : undefined;
}

function release(child: ChildProcess): void {
  const stop = (): unknown => takeIdle()?.kill("SIGKILL");
  stop();
  idle = { child, timer: setTimeout(stop, IDLE_MS).unref() };
}

function exitError(code: number | null, { options }: ParseRequest): Error {
  if (code !== null) return new Error(`the inventory parser, ${MAIN.href}, exited with ${code}`);
  const culprit = options.mapping || options.nextField ? "or its CEL expressions take" : "takes";
  return tooLarge(`${culprit} more than ${MEMORY_MIB} MiB of memory to read`);
}
