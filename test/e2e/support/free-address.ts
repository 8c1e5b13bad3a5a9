import { randomInt } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** On a loopback address of its own, where no other test can take the port in the meantime. */
export async function freeAddress(): Promise<string> {
  const host =
    process.platform === "linux" ? `127.250.${randomInt(256)}.${randomInt(1, 255)}` : "127.0.0.1";
  const server = createServer().listen(0, host);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return `${host}:${port}`;
}
