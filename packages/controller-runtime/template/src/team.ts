import {
  CustomResource,
  Field,
  Max,
  Min,
  Optional,
  Resource,
  ResourceStatus,
} from "@gnmic-ts/controller-runtime";

export class TeamSpec {
  @Field("How large it is.") @Min(1) @Max(50) size: number = 5;
}

export class TeamStatus extends ResourceStatus {
  @Optional("The ConfigMap that has its settings.") settings?: string;
}

@Resource({
  group: "demo.example.com",
  version: "v1",
  kind: "Team",
  columns: { Size: ".spec.size" },
})
export class Team extends CustomResource {
  @Field() spec!: TeamSpec;
  @Optional() status?: TeamStatus;
}
