import { Operator, type OperatorOptions, type Provider } from "@gnmic-ts/controller-runtime";
import {
  AddressGuard,
  ConfigMapBackend,
  ConsulBackend,
  discoveryBackend,
  DiscoveryBackends,
  HttpBackend,
  PodSelectorBackend,
  SecretBackend,
  ServiceSelectorBackend,
  StaticBackend,
} from "@gnmic-ts/gnmic-discovery";
import { CollectorDialer, HttpDialer } from "@gnmic-ts/gnmic-fleet";
import { PlacementStrategy, PlanEditor, RendezvousPlacement } from "@gnmic-ts/gnmic-plan";
import { Planner } from "@gnmic-ts/gnmic-plan/internal";
import { addressGuard } from "./address-guard.ts";
import { ClusterController } from "./controllers/cluster/cluster-controller.ts";
import { PART_CONTROLLERS } from "./controllers/part-controllers.ts";
import { PipelineController } from "./controllers/pipeline-controller.ts";
import { TargetSourceController } from "./controllers/target-source/target-source-controller.ts";
import { TargetController } from "./controllers/target/target-controller.ts";
import { ApiServer } from "./server/api-server.ts";
import { REVIEW_PERMISSIONS } from "./server/reviewer.ts";
import { DEFAULT_SETTINGS, Settings } from "./settings.ts";

/** The options of any operator, and ours. Its controllers, services and providers are added to our own. */
export interface GnmicOperatorOptions extends Partial<OperatorOptions> {
  settings?: Partial<Settings>;
}

const CONTROLLERS = [
  ClusterController,
  PipelineController,
  TargetController,
  TargetSourceController,
  ...PART_CONTROLLERS,
];

/** Each under its `discoveryBackend(type)`, so that a user's provider can replace it. */
const BACKENDS: readonly Provider[] = [
  { provide: discoveryBackend("http"), useClass: HttpBackend },
  { provide: discoveryBackend("consul"), useClass: ConsulBackend },
  { provide: discoveryBackend("configMap"), useClass: ConfigMapBackend },
  { provide: discoveryBackend("secret"), useClass: SecretBackend },
  { provide: discoveryBackend("static"), useClass: StaticBackend },
  { provide: discoveryBackend("podSelector"), useClass: PodSelectorBackend },
  {
    provide: discoveryBackend("serviceSelector"),
    useFactory: (resolver) => new ServiceSelectorBackend(resolver.resolve(Settings).clusterDomain),
  },
];

/** The gNMIc operator, ready to `run()`. */
export function gnmicOperator(options: GnmicOperatorOptions = {}): Operator {
  const { settings, controllers = [], services = [], providers = [], ...rest } = options;
  const operator: Operator = new Operator({
    name: "gnmic-operator",
    ...rest,
    controllers: [...CONTROLLERS, ...controllers],
    services: [ApiServer, ...services],
    permissions: [...(settings?.planRoute ? REVIEW_PERMISSIONS : []), ...(rest.permissions ?? [])],
    providers: [
      { provide: Settings, useValue: { ...DEFAULT_SETTINGS, ...settings } },
      { provide: PlacementStrategy, useValue: new RendezvousPlacement() },
      { provide: PlanEditor, useValue: {} },
      {
        provide: Planner,
        useFactory: (resolver) =>
          new Planner(resolver.resolve(PlanEditor), resolver.resolve(PlacementStrategy)),
      },
      { provide: CollectorDialer, useValue: new HttpDialer() },
      { provide: AddressGuard, useFactory: () => addressGuard(operator, options) },
      ...BACKENDS,
      {
        provide: DiscoveryBackends,
        useFactory: (resolver) => new DiscoveryBackends(resolver, [...BACKENDS, ...providers]),
      },
      ...providers,
    ],
  });
  return operator;
}
