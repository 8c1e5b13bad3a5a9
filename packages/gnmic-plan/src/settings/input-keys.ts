// As of gNMIc 0.47. test/gnmic/settings.test.ts holds this to the binary.
import { SASL, TLS } from "./common-keys.ts";
import type { Fields } from "./shape.ts";

const READER: Fields = {
  address: "text",
  debug: "flag",
  "event-processors": ["text"],
  format: "text",
  name: "text",
  "num-workers": "integer",
  outputs: ["text"],
  tls: TLS,
};

/** The settings of each type of input. */
export const INPUT_KEYS: Readonly<Record<string, Fields>> = {
  jetstream: {
    ...READER,
    "buffer-size": "integer",
    "connect-time-wait": "duration",
    "deliver-policy": "text",
    "fetch-batch-size": "integer",
    "max-ack-pending": "integer",
    password: "text",
    stream: "text",
    "subject-format": "text",
    subjects: ["text"],
    username: "text",
  },
  kafka: {
    ...READER,
    "group-id": "text",
    "heartbeat-interval": "duration",
    "recovery-wait-time": "duration",
    sasl: SASL,
    "session-timeout": "duration",
    topics: "text",
    version: "text",
  },
  nats: {
    ...READER,
    "buffer-size": "integer",
    "connect-time-wait": "duration",
    password: "text",
    queue: "text",
    subject: "text",
    username: "text",
  },
};
