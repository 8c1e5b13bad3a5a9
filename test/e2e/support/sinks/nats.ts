import { connect, createInbox, type NatsConnection } from "@nats-io/transport-node";
import { onTestFinished } from "vitest";
import { freeAddress } from "../free-address.ts";
import { Daemon, findProgram } from "./daemon.ts";
import { countBySource, type Finished, type Sink, valuesIn } from "./sink.ts";

const PROGRAM = findProgram("NATS_SERVER_BIN", "nats-server", "--version");
export const HAS_NATS = PROGRAM !== undefined;

const STREAM = { name: "telemetry", subjects: ["telemetry", "telemetry.>"] };

/**
 * A real nats-server. A stream keeps what is published under `telemetry`, since after a restart a
 * plain subscriber would miss the messages of a collector that reconnects first.
 */
export async function startNats(finished: Finished = onTestFinished): Promise<Sink> {
  const address = await freeAddress();
  const [host = "", port = ""] = address.split(":");
  const daemon = new Daemon(PROGRAM, finished);
  const messages: string[] = [];
  let client: NatsConnection | undefined;
  finished(async () => client?.close());

  const start = async (): Promise<void> => {
    const args = ["--addr", host, "--port", port, "--jetstream", "--store_dir", daemon.folder];
    client = await daemon.start(args, () => connect({ servers: address, reconnect: false }));
    const inbox = createInbox();
    client.subscribe(inbox, { callback: (_, message) => void messages.push(message.string()) });
    await ask(client, "STREAM.CREATE", STREAM);
    await ask(client, "CONSUMER.CREATE", {
      stream_name: STREAM.name,
      config: {
        deliver_subject: inbox,
        deliver_policy: "by_start_sequence",
        opt_start_seq: messages.length + 1,
        ack_policy: "none",
      },
    });
  };
  await start();
  return {
    address,
    output: {
      type: "nats",
      config: { address, "connect-time-wait": "200ms", "write-timeout": "1s" },
    },
    counts: async () => countBySource(messages.flatMap(valuesIn)),
    start,
    stop: async () => {
      await client?.close();
      await daemon.stop();
    },
  };
}

async function ask(client: NatsConnection, action: string, body: object): Promise<void> {
  const subject = `$JS.API.${action}.${STREAM.name}`;
  const reply = await client.request(subject, JSON.stringify(body), { timeout: 60_000 });
  if (reply.json<{ error?: object }>().error) throw new Error(`${subject}: ${reply.string()}`);
}
