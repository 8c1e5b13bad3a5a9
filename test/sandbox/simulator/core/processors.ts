import { allOf, STRINGS } from "./config.ts";
import { decode, type Json } from "./decode.ts";
import type { TelemetryEvent } from "./events.ts";
import { goRegExp } from "./go-regexp.ts";
import { Panic } from "./process.ts";

/** Returns the events that go on. It may edit them in place. */
export type Processor = (events: TelemetryEvent[]) => TelemetryEvent[];

type Definitions = ReadonlyMap<string, Json>;

const TYPES = `add-tag allow combine convert data-convert date-string delete drop duration-convert
  extract-tags group-by ieeefloat32 jq merge override-ts rate-limit starlark strings time-epoch
  to-tag trigger value-tag value-tag-v2 write`
  .split(/\s+/)
  .map((type) => `event-${type}`);

/**
 * Only `event-add-tag`, `event-drop` and `event-combine` are carried out. The other known types are
 * accepted, and change nothing.
 */
export function buildProcessor(name: string, all: Definitions, within: string[] = []): Processor {
  const config = all.get(name);
  if (!config) throw new Error(`"${name}" event processor not found`);
  if (within.includes(name)) throw new Panic("stack overflow");
  const [type = ""] = Object.keys(config);
  if (!TYPES.includes(type))
    throw new Error(`"${name}" event processor has an unknown type="${type}"`);
  try {
    if (type === "event-add-tag") return addTag(config[type]);
    if (type === "event-drop") return drop(config[type]);
    if (type !== "event-combine") return (events) => events;
    return combine(config[type], (inner) => buildProcessor(inner, all, [...within, name]));
  } catch (error) {
    if (error instanceof Panic) throw error;
    const cause = (error as Error).message;
    throw new Error(`failed initializing event processor '${name}' of type='${type}': ${cause}`);
  }
}

function addTag(raw: unknown): Processor {
  const { overwrite, add } = decode<{ overwrite?: boolean; add?: Record<string, string> }>(raw, {
    overwrite: "bool",
    add: { map: "string" },
  });
  const applies = selector(raw);
  return (events) => {
    for (const event of events.filter(applies)) {
      event.tags = overwrite ? { ...event.tags, ...add } : { ...add, ...event.tags };
    }
    return events;
  };
}

function drop(raw: unknown): Processor {
  const applies = selector(raw);
  return (events) => events.filter((event) => !applies(event));
}

/** It builds its steps once, so it never sees an edit to one of them. */
function combine(raw: unknown, build: (name: string) => Processor): Processor {
  const { processors } = decode<{ processors?: { name?: string; condition?: string }[] }>(raw, {
    processors: { list: { fields: () => allOf("string", "name condition") } },
  });
  if (!processors) throw new Error("missing processors definition");
  const steps = processors.flatMap(({ name, condition = "true" }, index) => {
    if (!name) throw new Error(`invalid processor(#${index}) definition: missing name`);
    const step = build(name);
    return holds(condition) ? [step] : [];
  });
  return (events) => steps.reduce((left, step) => step(left), events);
}

/** Conditions are jq programs, of which we know only the constant `true`. */
function holds(condition: string): boolean {
  return condition.trim() === "true";
}

interface Selection extends Partial<
  Record<"value-names" | "values" | "tag-names" | "tags", string[]>
> {
  condition?: string;
}

function selector(raw: unknown): (event: TelemetryEvent) => boolean {
  const config = decode<Selection>(raw, {
    ...allOf(STRINGS, "value-names values tag-names tags"),
    condition: "string",
  });
  const [valueNames, values, tagNames, tags] = [
    matcher(config["value-names"]),
    matcher(config.values),
    matcher(config["tag-names"]),
    matcher(config.tags),
  ];
  return (event) =>
    config.condition
      ? holds(config.condition)
      : Object.entries(event.values).some(([key, value]) => valueNames(key) || values(value)) ||
        Object.entries(event.tags).some(([key, value]) => tagNames(key) || tags(value));
}

function matcher(patterns: string[] = []): (value: unknown) => boolean {
  const compiled = patterns.map(goRegExp);
  return (value) => typeof value === "string" && compiled.some((regexp) => regexp.test(value));
}
