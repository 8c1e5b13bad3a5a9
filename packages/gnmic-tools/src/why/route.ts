import type { KubeObject } from "@gnmic-ts/controller-runtime";
import type {
  Cluster,
  ClusterTargetState,
  Output,
  Pipeline,
  Processor,
  Subscription,
  TargetProfile,
} from "@gnmic-ts/gnmic-api";
import { subscriptionKey, keyIn } from "@gnmic-ts/gnmic-plan/internal";
import { healthOf, type Health, type Reported } from "../live/health.ts";
import { picked } from "../live/selection.ts";

/** The objects in a Target's namespace. */
export interface Surroundings {
  clusters: readonly Cluster[];
  pipelines: readonly Pipeline[];
  profiles: readonly TargetProfile[];
  subscriptions: readonly Subscription[];
  processors: readonly Processor[];
  outputs: readonly Output[];
}

/** The way that a Target's data takes through one Pipeline. */
export interface Route extends Health {
  pipeline: string;
  cluster: string;
  /** The field that picks the Target. */
  by: string;
  subscriptions: Part[];
  processors: Part[];
  outputs: Part[];
}

/** A Subscription, Processor or Output. `fault` is the reason why it cannot be used. */
export interface Part {
  name: string;
  type?: string | undefined;
  state?: string | undefined;
  fault?: string | undefined;
  /** `NeverSent` or `Stopped`, for a Subscription that brings no data. */
  silence?: string | undefined;
  /** Whether data leaves through an Output. */
  delivery?: string | undefined;
  deliveryMessage?: string | undefined;
}

/** What a Cluster says of one device's streams, by key. */
type Streams = Pick<ClusterTargetState, "subscriptions" | "silentSubscriptions">;

export function routeOf(
  streams: Streams | undefined,
  pipeline: Pipeline,
  by: string,
  around: Surroundings,
): Route {
  const { name } = pipeline.metadata;
  const { clusterRef, subscriptionRefs, subscriptionSelectors, outputs = {} } = pipeline.spec;
  const keyOf = (part: string): string => {
    const subscription = around.subscriptions.find(isNamed(part));
    return subscription ? subscriptionKey(pipeline, subscription) : keyIn(pipeline, part);
  };
  return {
    pipeline: name,
    cluster: clusterRef,
    by,
    ...healthOf(pipeline),
    subscriptions: picked(around.subscriptions, subscriptionRefs, subscriptionSelectors).map(
      (it) => ({
        name: it,
        state: streams?.subscriptions?.[keyOf(it)],
        silence: streams?.silentSubscriptions?.[keyOf(it)],
        fault: faultOf(around.subscriptions.find(isNamed(it))),
      }),
    ),
    processors: picked(around.processors, outputs.processorRefs, outputs.processorSelectors).map(
      (it) => typedPart(it, around.processors),
    ),
    outputs: picked(around.outputs, outputs.outputRefs, outputs.outputSelectors).map((it) => ({
      ...typedPart(it, around.outputs),
      ...deliveryOf(it, pipeline),
    })),
  };
}

function deliveryOf(
  output: string,
  { status }: Pipeline,
): Pick<Part, "delivery" | "deliveryMessage"> {
  const { delivery = "Unknown", message = "The operator has not reported on its data" } =
    status?.outputs?.find(({ name }) => name === output) ?? {};
  return { delivery, deliveryMessage: message };
}

function typedPart(name: string, candidates: readonly (Output | Processor)[]): Part {
  const part = candidates.find(isNamed(name));
  return { name, type: part?.spec.type, fault: faultOf(part) };
}

function faultOf(part: Reported | undefined): string | undefined {
  if (!part) return "NotFound";
  const { ready, reason } = healthOf(part);
  return ready ? undefined : reason;
}

export function isNamed(name: string): (object: KubeObject) => boolean {
  return ({ metadata }) => metadata.name === name;
}
