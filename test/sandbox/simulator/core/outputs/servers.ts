import type { Json } from "../decode.ts";
import type { ConnectionListener } from "../dialer.ts";
import type { TelemetryEvent } from "../events.ts";
import type { Process } from "../process.ts";
import type { Message } from "../target.ts";

/** A message as one output writes it. Only a format of events has been through the processors. */
export interface Parcel {
  message: Message;
  events: TelemetryEvent[];
}

export interface Destination {
  type: string;
  config: Json;
}

/** A connection to a broker or a TCP server. */
export interface Link {
  /** Returns false if the server is known not to take it in, which gNMIc cannot see. */
  write(parcel: Parcel, subject: string): boolean;
  close(): void;
}

/** An HTTP status, or `unreachable`. */
export type Answer = number | "unreachable";

/** A file, or the page of a `prometheus` output. */
export interface LocalSink {
  /** Called at the start and on each edit. Rejects with gNMIc's reason. */
  configure(config: Json): Promise<void>;
  write(parcel: Parcel): void;
  close(): void;
}

/** What is at the far end of outputs. Listeners are never called from within these methods. */
export interface Servers {
  connect(to: Destination, listener: ConnectionListener): Link;
  /** One request; with no parcels, a health check or metadata. Returns a function that cancels. */
  post(to: Destination, parcels: Parcel[], answered: (answer: Answer) => void): () => void;
  /** Without a sink, the output runs and discards its data. */
  local?(type: string, process: Process): LocalSink | undefined;
}

const DEFAULT_ADDRESSES: Record<string, string> = {
  kafka: "localhost:9092",
  nats: "localhost:4222",
  jetstream: "localhost:4222",
  clickhouse: "localhost:9000",
  influxdb: "http://localhost:8086",
};

/** The address or URL that an output names, or the first if it names several. */
export function addressOf({ type, config }: Destination): string {
  const written = (config.url ?? config.endpoint ?? config.address) as string | undefined;
  return (written ?? DEFAULT_ADDRESSES[type])?.split(",")[0]?.trim() ?? "";
}

export function hostAndPort(address: string): string {
  return address.replace(/^\w+:\/\/([^@/]*@)?/, "").replace(/[/?].*/, "");
}
