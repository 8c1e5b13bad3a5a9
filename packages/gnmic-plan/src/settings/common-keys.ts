// Groups of settings that several outputs and inputs have.
import type { Fields } from "./shape.ts";

export const TLS: Fields = {
  "ca-file": "text",
  "cert-file": "text",
  "client-auth": "text",
  "key-file": "text",
  "skip-verify": "flag",
};

export const SASL: Fields = {
  mechanism: "text",
  password: "text",
  "token-url": "text",
  user: "text",
};

export const CACHE: Fields = {
  address: "text",
  debug: "flag",
  expiration: "duration",
  "fetch-batch-size": "integer",
  "fetch-wait-time": "duration",
  "max-bytes": "integer",
  "max-msgs-per-subscription": "integer",
  password: "text",
  timeout: "duration",
  type: "text",
  username: "text",
};
