import { randomUUID } from "node:crypto";
import type { Json } from "../decode.ts";
import { type Figure, OUTPUT_FAMILIES, type OutputFamily } from "./output-families.ts";
import type { Family, Labels, Registry } from "./registry.ts";

/** These count without `enable-metrics`, which shows once any output of their type has it. */
const ALWAYS_COUNTED = ["file", "prometheus_write"];
/** These have no `name` setting. */
const NAMED_BY_KEY = ["tcp", "snmp"];
/** What these are called after an edit, if they have no `name` setting. The rest keep their name. */
const RENAMED: Record<string, (() => string) | undefined> = {
  prometheus_write: () => "",
  nats: () => `gnmic-${randomUUID()}`,
  jetstream: () => `gnmic-${randomUUID()}`,
  otlp: () => `gnmic-otlp-${randomUUID()}`,
};

/** One output's own counters. */
export class OutputMeter {
  /** What its series are labelled with. */
  name: string;
  readonly #type: string;
  readonly #label: string;
  readonly #families: [OutputFamily, Family][];
  #counts = false;
  #ownsFamilies = false;

  constructor(registry: Registry, type: string, key: string) {
    const { label = "", families = [] } = OUTPUT_FAMILIES[type] ?? {};
    this.name = key;
    this.#type = type;
    this.#label = label;
    this.#families = families.map((spec) => [spec, registry.family(spec)]);
  }

  /** Throws if it is a second `otlp` with metrics. */
  start(config: Json): void {
    this.#read(config, this.name);
    if (!config["enable-metrics"] && this.#type !== "nats") return;
    if (this.#type === "otlp") {
      if (this.#families.some(([, { shown }]) => shown))
        throw new Error("duplicate metrics collector registration attempted");
      this.#ownsFamilies = true;
    }
    this.#show();
  }

  edit(config: Json): void {
    this.#read(config, RENAMED[this.#type]?.() ?? this.name);
    if (this.#type === "tcp" && this.#counts) this.#show();
  }

  close(): void {
    if (this.#ownsFamilies) for (const [, family] of this.#families) family.shown = false;
    this.#ownsFamilies = false;
  }

  add(figure: Figure, amount: number, labels?: Labels): void {
    if (!this.#counts || amount === 0) return;
    const [, family] = this.#families.find(([spec]) => spec.figure === figure) ?? [];
    if (family) family.at({ [this.#label]: this.name, ...labels }).value += amount;
  }

  #read(config: Json, fallback: string): void {
    this.#counts = Boolean(config["enable-metrics"]) || ALWAYS_COUNTED.includes(this.#type);
    if (!NAMED_BY_KEY.includes(this.#type)) this.name = (config.name as string) ?? fallback;
  }

  #show(): void {
    for (const [{ zeros }, family] of this.#families) {
      family.shown = true;
      for (const labels of zeros) family.at({ [this.#label]: this.name, ...labels });
    }
  }
}
