import type { Family } from "../metrics/registry.ts";
import type { Message } from "../target.ts";
import { ClickHouseOutput } from "./clickhouse.ts";
import { InfluxOutput } from "./influxdb.ts";
import { KafkaOutput } from "./kafka.ts";
import { LocalOutput } from "./local.ts";
import { NatsOutput } from "./nats.ts";
import { OtlpOutput } from "./otlp.ts";
import type { Output, OutputEnvironment } from "./output.ts";
import { RemoteWriteOutput } from "./remote-write.ts";
import type { Tally } from "./tally.ts";
import { TcpOutput } from "./tcp.ts";

type OutputClass = new (type: string, key: string, environment: OutputEnvironment) => Output;

const CLASSES = new Map<string, OutputClass>([
  ["clickhouse", ClickHouseOutput],
  ["influxdb", InfluxOutput],
  ["jetstream", NatsOutput],
  ["kafka", KafkaOutput],
  ["nats", NatsOutput],
  ["otlp", OtlpOutput],
  ["prometheus_write", RemoteWriteOutput],
  ["tcp", TcpOutput],
]);

/** Go walks a small map from one of 8 slots, chosen at random, in the order of insertion. */
const SLOTS = 8;

/** Writes each message to its outputs, one after another, so that one which waits holds up the rest. */
export class Router {
  /** The messages that some output is holding up. */
  underWay = 0;
  readonly #environment: OutputEnvironment;
  readonly #handedOver: Family;
  readonly #outputs = new Map<string, Output>();
  /** The messages that wait while an output is being closed. */
  #held: Message[] | undefined;
  #dice = 1;

  constructor(environment: OutputEnvironment) {
    this.#environment = environment;
    this.#handedOver = environment.metrics.shown({
      name: "gnmic_outputs_msg_sent_to_output_count",
      help: "Number of messages sent to the output",
      labels: ["name"],
    });
  }

  create(type: string, name: string): Output {
    return new (CLASSES.get(type) ?? LocalOutput)(type, name, this.#environment);
  }

  add(name: string, output: Output): void {
    this.#outputs.set(name, output);
  }

  /** One at a time. */
  async close(name: string): Promise<void> {
    this.#held = [];
    await this.#outputs.get(name)?.close();
    this.#outputs.delete(name);
    const held = this.#held;
    this.#held = undefined;
    for (const message of held) this.#dispatch(message);
  }

  delivered(name: string): Tally | undefined {
    return this.#outputs.get(name)?.delivered;
  }

  route(message: Message): void {
    this.underWay += message.times;
    if (this.#held) this.#held.push(message);
    else this.#dispatch(message);
  }

  #dispatch(message: Message): void {
    const all = [...this.#outputs];
    const wanted = ([name]: [string, Output]): boolean =>
      message.outputs.size === 0 || message.outputs.has(name);
    const outputs = all.filter(wanted);
    if (outputs.length < 2 || !outputs.some(([, { blocked }]) => blocked)) {
      return this.#pass(message, outputs);
    }
    const slots = Math.max(SLOTS, all.length);
    this.#dice = (this.#dice * 48_271) % 2_147_483_647;
    for (let turn = 0; turn < Math.min(message.times, slots); turn++) {
      const first = (this.#dice + turn) % slots;
      const order = [...all.slice(first), ...all.slice(0, first)].filter(wanted);
      this.#pass({ ...message, times: Math.ceil((message.times - turn) / slots) }, order);
    }
  }

  #pass(message: Message, [next, ...rest]: [string, Output][]): void {
    if (!next) return void (this.underWay -= message.times);
    const [name, output] = next;
    this.#handedOver.at({ name }).value += message.times;
    if (this.#outputs.get(name) === output) output.write(message, () => this.#pass(message, rest));
    else this.#pass(message, rest);
  }
}
