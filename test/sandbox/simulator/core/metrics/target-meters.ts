import type { Family, Registry } from "./registry.ts";

const CONNECTION_STATES = ["", "IDLE", "CONNECTING", "READY", "TRANSIENT_FAILURE", "SHUTDOWN"];

/** The metrics by target. They outlive the target, and one that returns counts on. */
export class TargetMeters {
  readonly #up: Family;
  readonly #connection: Family;
  readonly #received: Family;
  readonly #failed: Family;

  constructor(registry: Registry) {
    this.#up = registry.shown({
      name: "gnmic_target_up",
      help: "Has value 1 if the gNMI target is configured; otherwise, 0.",
      type: "gauge",
      labels: ["name"],
    });
    this.#connection = registry.shown({
      name: "gnmic_target_connection_state",
      help: "The current gRPC connection state to the target. The value can be one of the following: 0(UNKNOWN), 1 (IDLE), 2 (CONNECTING), 3 (READY), 4 (TRANSIENT_FAILURE), or 5 (SHUTDOWN).",
      type: "gauge",
      labels: ["name"],
    });
    this.#received = registry.shown({
      name: "gnmic_targets_subscribe_response_received_count",
      help: "Number of subscribe responses received",
      labels: ["target", "subscription"],
    });
    this.#failed = registry.shown({
      name: "gnmic_subscribe_number_of_failed_subscribe_request_messages_total",
      help: "Total number of failed subscribe requests",
      labels: ["target", "subscription", "error_type"],
    });
  }

  running(name: string, connectionState = ""): void {
    this.#up.at({ name }).value = 1;
    this.#connection.at({ name }).value = CONNECTION_STATES.indexOf(connectionState);
  }

  removed(name: string): void {
    this.#up.at({ name }).value = 0;
    this.#connection.at({ name }).value = 0;
  }

  received(target: string, subscription: string, responses: number): void {
    this.#received.at({ target, subscription }).value += responses;
  }

  failed(target: string, subscription: string, type: "GRPC_ERROR" | "CONFIG_ERROR"): void {
    this.#failed.at({ target, subscription, error_type: type }).value += 1;
  }
}
