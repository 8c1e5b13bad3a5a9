import {
  ConfigMap,
  Controller,
  CustomResource,
  Field,
  LabelSelector,
  ListOf,
  Namespace,
  Operator,
  Optional,
  Resource,
  ResourceStatus,
  Retry,
  Stalled,
  toYaml,
  type Context,
} from "@gnmic-ts/controller-runtime";

class ReplicationSpec {
  @Field("The ConfigMap to copy, from this namespace.") source!: string;
  @Field("The namespaces to copy it to.") namespaceSelector!: LabelSelector;
}

class ReplicationStatus extends ResourceStatus {
  @Optional("The namespaces that have a copy.") @ListOf(String) copies?: string[];
}

@Resource({ group: "demo.example.com", version: "v1" })
class Replication extends CustomResource {
  @Field() spec!: ReplicationSpec;
  @Optional() status?: ReplicationStatus;
}

@Controller(Replication, { owns: [{ kind: ConfigMap, anyNamespace: true }], reads: [Namespace] })
class Replicator {
  async reconcile({ metadata, spec }: Replication, ctx: Context<Replication>): Promise<void> {
    const source = await ctx.get(ConfigMap, spec.source);
    if (!source) throw new Stalled("SourceMissing", `Create the ConfigMap ${spec.source}`);
    const { apiVersion, kind, data, binaryData } = source;

    const taken: string[] = [];
    ctx.status.copies = [];
    for (const place of await ctx.list(Namespace, { labels: spec.namespaceSelector })) {
      const { name: namespace, deletionTimestamp } = place.metadata;
      if (namespace === metadata.namespace || deletionTimestamp) continue;
      const copy = {
        apiVersion,
        kind,
        metadata: { namespace, name: spec.source },
        data,
        binaryData,
      };
      try {
        await ctx.apply(copy, { adopt: false });
        ctx.status.copies.push(namespace);
      } catch (error) {
        // One name that is taken must not hold up the other namespaces.
        if (!(error instanceof Retry) || !/^(Not|Already)Owned$/.test(error.reason)) throw error;
        taken.push(error.message);
      }
    }
    ctx.status.copies.sort();
    if (taken.length > 0) ctx.conditions.set("Ready", false, "NameTaken", taken.join("; "));
    else ctx.conditions.set("Ready", true, "Copied");
  }
}

const operator = new Operator({ name: "replicator", controllers: [Replicator] });
if (process.argv[2] === "manifests") console.log(toYaml(operator.manifests()));
else await operator.run();
