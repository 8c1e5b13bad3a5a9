// The graph of one Cluster: devices and Inputs, Pipelines, Processors, Outputs.
import type { Input, Output, Pipeline, Processor } from "@gnmic-ts/gnmic-api";
import { healthOf } from "../live/health.ts";
import { picked } from "../live/selection.ts";
import { isNamed, routeOf, type Part, type Surroundings } from "../why/route.ts";
import { counted } from "../words.ts";
import { UNDELIVERED } from "./devices.ts";
import { worseFirst, type Device, type FlowEdge, type FlowNode, type Verdict } from "./facts.ts";
import type { RateOf } from "./rates.ts";
import { verdictOf } from "./verdicts.ts";

const FINE: Verdict = { state: "ok", reason: "", message: "" };

export class Flow {
  readonly edges: FlowEdge[] = [];
  readonly #nodes = new Map<string, FlowNode>();

  constructor(
    private readonly around: Surroundings & { inputs: readonly Input[] },
    private readonly rateOf: RateOf,
  ) {}

  get nodes(): FlowNode[] {
    return [...this.#nodes.values()];
  }

  /** `devices` are those that it selects. */
  add(pipeline: Pipeline, devices: readonly Device[]): void {
    const { name } = pipeline.metadata;
    const { enabled, inputs = {} } = pipeline.spec;
    const route = routeOf(undefined, pipeline, "", this.around);
    const verdict = verdictOf(enabled ? route : { ready: false, reason: "Disabled", message: "" });
    const detail = counted(route.subscriptions.length, "subscription");
    const own = this.#put({ id: `Pipeline ${name}`, kind: "Pipeline", name, detail, ...verdict });
    if (!enabled) return;

    if (devices.length > 0) {
      const rate = this.rateOf("received_messages_total", { pipeline: name });
      this.edges.push({ from: this.#put(devicesNode(name, devices)), to: own, rate });
    }
    const { inputRefs, inputSelectors, processorRefs, processorSelectors } = inputs;
    const before = picked(this.around.processors, processorRefs, processorSelectors);
    const sources = picked(this.around.inputs, inputRefs, inputSelectors);
    const [entry = own] =
      sources.length > 0 ? this.#chain([...this.#processors(before, `into ${name}`), own]) : [];
    for (const input of sources)
      this.edges.push({ from: this.#put(partNode("Input", input, this.around.inputs)), to: entry });

    const after = route.processors.map((it) => it.name);
    const exit = this.#chain([own, ...this.#processors(after, `out of ${name}`)]).at(-1) ?? own;
    for (const output of route.outputs) {
      const node = outputNode(output, this.around.outputs);
      const rate = this.rateOf("output_messages_total", { pipeline: name, output: output.name });
      this.edges.push({ from: exit, to: this.#put(node), rate, broken: node.state === "fault" });
    }
  }

  #processors(names: readonly string[], where: string): string[] {
    return names.map((name, at) =>
      this.#put({
        ...partNode("Processor", name, this.around.processors),
        id: `Processor ${at} ${where}`,
      }),
    );
  }

  #chain(ids: string[]): string[] {
    for (const [at, to] of ids.slice(1).entries()) this.edges.push({ from: ids[at] ?? "", to });
    return ids;
  }

  /** Of what several Pipelines share, the worst word stands. */
  #put(node: FlowNode): string {
    const known = this.#nodes.get(node.id);
    if (!known || worseFirst(node, known) < 0) this.#nodes.set(node.id, node);
    return node.id;
  }
}

function devicesNode(pipeline: string, devices: readonly Device[]): FlowNode {
  // Where an Output fails, the fault is not the devices'.
  const troubled = devices.filter(({ state, reason }) => state !== "ok" && reason !== UNDELIVERED);
  const [worst] = [...Map.groupBy(troubled, ({ reason }) => reason).values()].sort(
    (a, b) => worseFirst(a[0]!, b[0]!) || b.length - a.length,
  );
  const others = troubled.length - (worst?.length ?? 0);
  const reason = `${worst?.length.toLocaleString("en")} ${worst?.[0]?.reason}${others > 0 ? `, ${others.toLocaleString("en")} other` : ""}`;
  return {
    id: `Devices ${pipeline}`,
    kind: "Devices",
    name: `${devices.length.toLocaleString("en")} selected`,
    detail: "",
    pipeline,
    ...(worst?.[0] ? { state: worst[0].state, reason, message: "" } : FINE),
  };
}

function partNode(
  kind: FlowNode["kind"],
  name: string,
  all: readonly (Input | Output | Processor)[],
): FlowNode {
  const part = all.find(isNamed(name));
  const missing = { ready: false, reason: "NotFound", message: `${kind} "${name}" does not exist` };
  return {
    id: `${kind} ${name}`,
    kind,
    name,
    detail: part?.spec.type ?? "",
    ...verdictOf(part ? healthOf(part) : missing),
  };
}

function outputNode(
  { name, delivery: reason = "", deliveryMessage: message = "" }: Part,
  all: readonly Output[],
): FlowNode {
  const node = partNode("Output", name, all);
  if (node.state !== "ok") return node;
  const state = reason === "Failing" ? "fault" : reason === "NothingSent" ? "warning" : "ok";
  return { ...node, state, reason, message };
}
