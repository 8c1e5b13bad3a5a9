import {
  ApiError,
  ConfigMap,
  PodDisruptionBudget,
  Retry,
  Service,
  StatefulSet,
  type Client,
  type Context,
  type KubeObject,
  type Pod,
} from "@gnmic-ts/controller-runtime";
import type { Cluster } from "@gnmic-ts/gnmic-api";
import type { Fleet } from "@gnmic-ts/gnmic-fleet";
import { Certificate } from "@gnmic-ts/gnmic-plan";
import {
  configMapName,
  isObserved,
  mapValues,
  marked,
  OUTPUT_LABEL,
  templateOf,
} from "@gnmic-ts/gnmic-plan/internal";
import { fitted, steering } from "./steering.ts";

/** The kinds of a plan's objects, Certificates aside. */
export const OWNED = [StatefulSet, ConfigMap, Service, PodDisruptionBudget];

/** What applying a plan's objects depends on. */
export interface Circumstances {
  cluster: Cluster;
  stored: StatefulSet | undefined;
  pods: readonly Pod[];
  tlsPending: boolean;
  /** Why there is no room for an extra pod, if so. */
  noRoom: string | undefined;
}

/** An object that the API server will not take. */
export interface Refusal {
  object: KubeObject;
  message: string;
}

/** Applies each of a plan's objects, whatever becomes of the others. */
export class ObjectWriter {
  readonly refusals: Refusal[] = [];
  /** The first failure that may pass by itself. */
  error: unknown;
  /** Whether some pod is not of the planned template. */
  behind = false;

  constructor(
    private readonly fleet: Fleet,
    private readonly facts: Circumstances,
    private readonly client: Client,
    private readonly ctx: Context<Cluster>,
  ) {}

  async write(): Promise<void> {
    const { invalid, objects } = this.fleet.plan;
    if (invalid) {
      for (const kind of OWNED) this.ctx.keep(kind);
      return;
    }
    const podsFollow = await this.#writePods(objects);
    for (const object of objects) {
      if (["Certificate", "ConfigMap", "StatefulSet"].includes(object.kind)) continue;
      const namesPodPorts = object.kind === "Service" && !object.metadata.labels?.[OUTPUT_LABEL];
      // It would lead to ports that no pod has.
      if (namesPodPorts && !podsFollow && this.facts.stored) await this.#keepServices();
      else await this.#apply(namesPodPorts ? forAll(this.facts.pods, object as Service) : object);
    }
  }

  /** The ConfigMaps and the StatefulSet. Returns whether that has the planned template. */
  async #writePods(objects: readonly KubeObject[]): Promise<boolean> {
    const { stored, pods, tlsPending, noRoom } = this.facts;
    const found = objects.find((it): it is StatefulSet => it.kind === "StatefulSet");
    const planned = found && marked(found);
    const newTemplate = templateOf(planned) !== templateOf(stored);
    this.behind = newTemplate || pods.some((pod) => templateOf(pod) !== templateOf(planned));
    // A new pod could not start, so nothing may roll the ones that run.
    if (tlsPending) {
      for (const kind of [StatefulSet, ConfigMap]) this.ctx.keep(kind);
      return !newTemplate;
    }
    const mountable = await this.#writeConfigMaps(objects);
    if (!planned) return true;
    const steered = steering(this.fleet, stored, noRoom, newTemplate);
    if ((mountable || !newTemplate) && (await this.#apply(fitted(planned, stored, steered))))
      return true;
    this.ctx.keep(StatefulSet);
    await this.#steerOnly();
    return !newTemplate;
  }

  /** Returns whether all were taken. */
  async #writeConfigMaps(objects: readonly KubeObject[]): Promise<boolean> {
    const { stored } = this.facts;
    // Until a rollout is over, an old pod may be made again, and needs all that it mounts.
    const inTransit =
      stored !== undefined &&
      (this.behind ||
        !isObserved(stored) ||
        stored.status?.currentRevision !== stored.status?.updateRevision);
    if (inTransit) for (const kind of [ConfigMap, Certificate]) this.ctx.keep(kind);

    let mountable = true;
    for (const object of objects.filter((it): it is ConfigMap => it.kind === "ConfigMap")) {
      if (!(await this.#apply(inTransit ? await this.#withOldFiles(object) : object)))
        mountable = false;
    }
    return mountable;
  }

  async #withOldFiles(planned: ConfigMap): Promise<ConfigMap> {
    const { name } = planned.metadata;
    if (name !== configMapName(this.facts.cluster.metadata.name)) return planned;
    return {
      ...planned,
      data: { ...planned.data, ...(await this.ctx.get(ConfigMap, name))?.data },
    };
  }

  /** Scaling, and a rollout that is under way, go on beside a template that is refused. */
  async #steerOnly(): Promise<void> {
    const { stored, noRoom, cluster } = this.facts;
    if (!stored?.metadata.ownerReferences?.some(({ uid }) => uid === cluster.metadata.uid)) return;
    const { annotations, spec } = steering(this.fleet, stored, noRoom, false);
    const same =
      stored.spec?.replicas === spec.replicas &&
      stored.spec?.updateStrategy?.rollingUpdate?.partition ===
        spec.updateStrategy?.rollingUpdate?.partition &&
      Object.entries(annotations).every(
        ([name, value]) => stored.metadata.annotations?.[name] === value,
      );
    if (same) return;
    const patch = {
      metadata: { annotations: mapValues(annotations, (value) => value ?? null) },
      spec,
    };
    await this.#attempt(stored, () =>
      this.client.patch(StatefulSet, stored.metadata, patch, { signal: this.ctx.signal }),
    );
  }

  /** Also one that the new template no longer has, such as the tunnel's. */
  async #keepServices(): Promise<void> {
    for (const { metadata } of await this.ctx.list(Service)) {
      if (!metadata.labels?.[OUTPUT_LABEL]) this.ctx.keep(Service, metadata.name);
    }
  }

  #apply(object: KubeObject): Promise<boolean> {
    return this.#attempt(object, () => this.ctx.apply(object));
  }

  async #attempt(object: KubeObject, write: () => Promise<unknown>): Promise<boolean> {
    try {
      await write();
      return true;
    } catch (error) {
      this.ctx.signal.throwIfAborted();
      if (!isRefusal(error)) this.error ??= error;
      else
        this.refusals.push({
          object,
          message: `${object.kind} ${object.metadata.name} is refused: ${error.message}`,
        });
      return false;
    }
  }
}

/** While pods differ in a port's number, only its name leads to all of them. */
function forAll(pods: readonly Pod[], service: Service): Service {
  const served = pods.flatMap(
    ({ spec }) => spec?.containers.flatMap(({ ports = [] }) => ports) ?? [],
  );
  const ports = service.spec?.ports?.map((port) =>
    served.some(
      ({ name, containerPort }) => name === port.name && containerPort !== port.targetPort,
    )
      ? { ...port, targetPort: port.name }
      : port,
  );
  return { ...service, spec: { ...service.spec, ports } };
}

function isRefusal(error: unknown): error is Error {
  if (error instanceof Retry) return error.reason === "AlreadyOwned";
  if (!(error instanceof ApiError)) return false;
  // A field that the server does not know fails an apply with a 500.
  return (
    [400, 403, 413, 422].includes(error.code) ||
    error.message.includes("failed to create typed patch")
  );
}
