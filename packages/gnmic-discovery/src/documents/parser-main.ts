// The parser's process. It answers one request at a time, and ends when its parent does.
import { Worker } from "node:worker_threads";
import { asDocumentError, type DocumentFault } from "./document.ts";
import type { DocumentOptions, InventoryPage } from "./document.ts";
import { parsePage } from "./page.ts";

export interface ParseRequest {
  bytes: Uint8Array;
  options: DocumentOptions;
}

export type ParseReply = { page: InventoryPage } | { reason: DocumentFault; message: string };

// The heap's limit misses buffers and one huge string, and a busy thread cannot watch itself.
const WATCHDOG = `setInterval(() => {
  if (process.memoryUsage.rss() > ${Number(process.argv[2])}) process.kill(process.pid, "SIGKILL");
}, 20)`;
new Worker(WATCHDOG, { eval: true, execArgv: [] }).unref();

process.on("message", (request: ParseRequest) => {
  void answer(request).then((reply) => process.send?.(reply));
});

async function answer({ bytes, options }: ParseRequest): Promise<ParseReply> {
  try {
    return { page: await parsePage(bytes, options) };
  } catch (error) {
    const { reason, message } = asDocumentError(error);
    return { reason, message };
  }
}
