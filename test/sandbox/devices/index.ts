import { Device, type DeviceOptions } from "./device.ts";

export type { PathBehaviour } from "./data-tree.ts";
export type { Behaviour, Device, DeviceOptions } from "./device.ts";
export type { Stream } from "./subscription.ts";
export type { DeviceCertificates, DeviceTls } from "./transport.ts";
export { dialIn } from "./tunnel.ts";

/** Starts a simulated gNMI device in this process. */
export function startDevice(options: DeviceOptions): Promise<Device> {
  return Device.start(options);
}
