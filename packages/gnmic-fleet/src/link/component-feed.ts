import type { CollectorApi, ComponentEvent, ComponentKind } from "../api/collector-api.ts";
import type { ComponentStates } from "./component-states.ts";

/** Who hears of a feed. */
export interface FeedListener {
  heard(event: ComponentEvent): void;
  /** The stream has ended, which is the sign of a restart. */
  ended(): void;
}

/** Feeds the event stream of one pod's outputs, or of its inputs, into their states. */
export class ComponentFeed {
  #open = false;

  constructor(
    private readonly api: CollectorApi,
    private readonly kind: ComponentKind,
    private readonly states: ComponentStates,
    private readonly listener: FeedListener,
  ) {}

  /** Does nothing while the stream is open: leaving one can crash gNMIc. */
  async open(): Promise<void> {
    if (this.#open) return;
    this.#open = true;
    const events = await this.api.componentEvents(this.kind).catch((error: unknown) => {
      this.#open = false;
      throw error;
    });
    this.states.reset();
    void this.#consume(events);
  }

  async #consume(events: AsyncIterable<ComponentEvent>): Promise<void> {
    try {
      for await (const event of events) {
        this.states.record(event);
        this.listener.heard(event);
      }
    } catch {
      // A broken stream is an ended one. The next request says what is wrong.
    }
    this.#open = false;
    this.listener.ended();
  }
}
