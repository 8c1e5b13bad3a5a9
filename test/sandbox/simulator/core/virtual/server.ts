import type { ConnectionListener } from "../dialer.ts";
import type { Answer, Link, Parcel } from "../outputs/servers.ts";
import { Tally } from "../outputs/tally.ts";
import type { Timing } from "./timing.ts";

/**
 * - `up`: healthy.
 * - `down`: refuses connections.
 * - `refusing`: answers each request with 401, and ends each handshake.
 * - `hanging`: accepts connections, and never answers or reads.
 */
export type ServerBehaviour = "up" | "down" | "refusing" | "hanging";

const ANSWERS = { up: 204, down: "unreachable", refusing: 401 } as const;

/** The server of any type of output, with no sockets. */
export class VirtualServer {
  /** What has arrived, from all collectors. */
  readonly received: Tally;
  readonly #timing: Timing;
  readonly #catchUp: () => void;
  /** How to break each open connection, and each request that hangs. */
  readonly #open = new Set<() => void>();
  #behaviour: ServerBehaviour = "up";

  constructor(timing: Timing, catchUp: () => void) {
    this.received = new Tally(catchUp);
    this.#timing = timing;
    this.#catchUp = catchUp;
  }

  get behaviour(): ServerBehaviour {
    return this.#behaviour;
  }

  /** A change of behaviour drops every connection. */
  setBehaviour(behaviour: ServerBehaviour): void {
    if (behaviour === this.#behaviour) return;
    this.#catchUp();
    this.#behaviour = behaviour;
    for (const drop of this.#open) this.#timing.later(drop);
    this.#open.clear();
  }

  accept(type: string, peer: ConnectionListener): Link {
    const drop = (): void => peer.closed("EOF");
    const behaviour = this.#behaviour;
    if (behaviour === "down" || behaviour === "refusing") {
      this.#timing.later(drop);
    } else {
      this.#open.add(drop);
      // Plain TCP has no handshake that could show a server to hang.
      if (behaviour === "up" || type === "tcp") this.#timing.later(() => peer.ready());
    }
    return {
      write: (parcel) => {
        const arrives = behaviour === "up" && this.#open.has(drop);
        if (arrives) this.received.add(parcel);
        return arrives;
      },
      close: () => void this.#open.delete(drop),
    };
  }

  answer(parcels: Parcel[], answered: (answer: Answer) => void): () => void {
    const behaviour = this.#behaviour;
    const drop = (): void => answered("unreachable");
    if (behaviour === "up") for (const parcel of parcels) this.received.add(parcel);
    if (behaviour === "hanging") this.#open.add(drop);
    else this.#timing.later(() => answered(ANSWERS[behaviour]));
    return () => void this.#open.delete(drop);
  }
}
