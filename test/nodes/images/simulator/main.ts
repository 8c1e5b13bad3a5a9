// `gnmic collector --config FILE`, as far as a pod needs it.
import { readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { parseArgs } from "node:util";
import { parse } from "yaml";
import { type ApiTls, startSimulator } from "../../../sandbox/simulator/index.ts";

interface Server {
  /** `:port`. */
  address: string;
  tls?: { "cert-file": string; "key-file": string; "ca-file"?: string; "client-auth"?: string };
}

function readTls({ tls }: Server): ApiTls | undefined {
  if (!tls) return undefined;
  return {
    cert: readFileSync(tls["cert-file"]),
    key: readFileSync(tls["key-file"]),
    ca: tls["ca-file"] && readFileSync(tls["ca-file"]),
    clientAuth: tls["client-auth"],
  };
}

// As gNMIc does: at once, and with no output flushed.
process.on("SIGTERM", () => process.exit(0));

const { values } = parseArgs({ allowPositionals: true, options: { config: { type: "string" } } });
const { "api-server": api, "tunnel-server": tunnel } = parse(
  readFileSync(values.config ?? "", "utf8"),
) as { "api-server": Server; "tunnel-server"?: Server };
const host = networkInterfaces().eth0?.find(({ family }) => family === "IPv4")?.address ?? "";

await startSimulator({
  host,
  port: Number(api.address.slice(1)),
  tls: readTls(api),
  ...(tunnel && { tunnelAddress: host + tunnel.address }),
  onExit: () => process.exit(2),
});
