import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { freeAddress } from "../free-address.ts";
import { Listener } from "./listener.ts";
import { countBySource, type Finished, type Sink, valuesIn } from "./sink.ts";

/** Reads a line of events at a time. */
export async function startTcpSink(finished: Finished = onTestFinished): Promise<Sink> {
  const address = await freeAddress();
  const messages: string[] = [];
  const server = createServer((socket) => {
    let partial = "";
    socket.setEncoding("utf8").on("data", (text: string) => {
      const lines = (partial + text).split("\n");
      partial = lines.pop() ?? "";
      messages.push(...lines);
    });
  });
  const listener = new Listener(server, address, finished);
  await listener.start();
  return {
    address,
    output: {
      type: "tcp",
      config: { address, format: "event", delimiter: "\n", "retry-interval": "100ms" },
    },
    counts: async () => countBySource(messages.flatMap(valuesIn)),
    start: () => listener.start(),
    stop: () => listener.stop(),
  };
}
