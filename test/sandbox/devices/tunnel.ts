import { type ClientHttp2Session, type ClientHttp2Stream, connect as dial } from "node:http2";
import { connect } from "node:net";
import type { Device } from "./device.ts";
import { frame, readFrames } from "./grpc.ts";
import { REGISTER, splice, TUNNEL } from "./tunnel-protocol.ts";

const ADD = 1;

/**
 * Has a device dial a plaintext tunnel server and register under its name. Resolves, once it is
 * accepted, with a function that hangs up. It does not dial again.
 */
export function dialIn(
  device: Device,
  server: string,
  type = "GNMI_GNOI",
  onHangUp?: () => void,
): Promise<() => void> {
  return new Promise((resolve, reject) => {
    const session = dial(`http://${server}`).on("error", reject);
    const control = open(session, REGISTER.path).once("close", () => {
      session.destroy();
      onHangUp?.();
      reject(new Error(`The tunnel server at ${server} did not accept ${device.name}`));
    });
    readFrames(control, (message) => {
      const { offer, session: wanted } = REGISTER.responseDeserialize(message);
      if (wanted) carry(open(session, TUNNEL.path), wanted.tag, device);
      else if (offer?.accepted) resolve(() => session.destroy());
      else control.destroy();
    });
    const offer = { operation: ADD, id: device.name, type };
    control.write(frame(REGISTER.requestSerialize({ offer })));
  });
}

function open(session: ClientHttp2Session, path: string): ClientHttp2Stream {
  const headers = { ":method": "POST", "content-type": "application/grpc", te: "trailers" };
  // A broken call also closes, and that is where it is handled.
  return session.request({ ...headers, ":path": path }).on("error", () => {});
}

/** Joins one tunnel session to a connection to the device's own port. */
function carry(stream: ClientHttp2Stream, tag: number, device: Device): void {
  const { hostname, port } = new URL(`tcp://${device.address}`);
  splice(stream, tag, connect(Number(port), hostname.replace(/^\[|\]$/g, "")));
}
