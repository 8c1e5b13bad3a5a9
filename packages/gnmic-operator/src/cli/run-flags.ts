/** The flags of `run`, as commander names them. */
export interface RunFlags {
  kubeconfig?: string;
  watchNamespaces?: string[];
  leaderElect?: boolean;
  leaderElectionId: string;
  leaderElectionNamespace?: string;
  healthProbeBindAddress: string;
  metricsBindAddress: string;
  apiBindAddress?: string;
  enablePlanRoute?: boolean;
  kubeApiQps?: number;
  kubeApiBurst?: number;
  checkData?: boolean;
  wedgeTimeout: string;
  targetsourceConcurrency: number;
  discoveryAllow?: string[];
  secretSelector?: string;
  devMode?: boolean;
  zapDevel?: boolean;
  zapLogLevel?: string;
  zapEncoder?: "json" | "console";
}
