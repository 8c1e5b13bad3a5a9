import { isTestAddress } from "../../cluster/addresses.ts";

/** In a pod, this takes the place of the rule that keeps the simulator on loopback. */
export function loopbackAddress(address: string, defaultHost = ""): { host: string; port: number } {
  const [, written, port] = /^(.*):(\d{1,5})$/.exec(address) ?? [];
  if (!port) throw new Error(`address ${address}: missing port in address`);
  const host = written || defaultHost;
  if (!isTestAddress(host)) throw new Error("the simulator uses only the test's own addresses");
  return { host, port: Number(port) };
}
