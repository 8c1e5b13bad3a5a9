// Written by "npm run generate:kubernetes". Do not edit.
import type * as k8s from "@kubernetes/client-node";
import type { Wire } from "../resource/builtin.ts";
import type { SchemaClass } from "../resource/schema.ts";
import { kubernetesType } from "./outline.ts";

/** AWSElasticBlockStoreVolumeSource, of core/v1. */
export type AWSElasticBlockStoreVolumeSource = Wire<k8s.V1AWSElasticBlockStoreVolumeSource>;
/** The schema of AWSElasticBlockStoreVolumeSource, for a field of a resource. */
export const AWSElasticBlockStoreVolumeSource: SchemaClass<AWSElasticBlockStoreVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "AWSElasticBlockStoreVolumeSource", () => ({
    fields: { fsType: "string", partition: "integer", readOnly: "boolean", volumeID: "string" },
    required: ["volumeID"],
  }));

/** Affinity, of core/v1. */
export type Affinity = Wire<k8s.V1Affinity>;
/** The schema of Affinity, for a field of a resource. */
export const Affinity: SchemaClass<Affinity> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Affinity",
  () => ({
    fields: {
      nodeAffinity: NodeAffinity,
      podAffinity: PodAffinity,
      podAntiAffinity: PodAntiAffinity,
    },
  }),
);

/** AggregationRule, of rbac/v1. */
export type AggregationRule = Wire<k8s.V1AggregationRule>;
/** The schema of AggregationRule, for a field of a resource. */
export const AggregationRule: SchemaClass<AggregationRule> = /* @__PURE__ */ kubernetesType(
  "rbac/v1",
  "AggregationRule",
  () => ({ fields: { clusterRoleSelectors: { list: embeddedLabelSelector } } }),
);

/** AppArmorProfile, of core/v1. */
export type AppArmorProfile = Wire<k8s.V1AppArmorProfile>;
/** The schema of AppArmorProfile, for a field of a resource. */
export const AppArmorProfile: SchemaClass<AppArmorProfile> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "AppArmorProfile",
  () => ({
    fields: {
      localhostProfile: "string",
      type: { oneOf: ["Localhost", "RuntimeDefault", "Unconfined"] },
    },
    required: ["type"],
  }),
);

/** AzureDiskVolumeSource, of core/v1. */
export type AzureDiskVolumeSource = Wire<k8s.V1AzureDiskVolumeSource>;
/** The schema of AzureDiskVolumeSource, for a field of a resource. */
export const AzureDiskVolumeSource: SchemaClass<AzureDiskVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "AzureDiskVolumeSource", () => ({
    fields: {
      cachingMode: { oneOf: ["None", "ReadOnly", "ReadWrite"] },
      diskName: "string",
      diskURI: "string",
      fsType: "string",
      kind: { oneOf: ["Dedicated", "Managed", "Shared"] },
      readOnly: "boolean",
    },
    required: ["diskName", "diskURI"],
  }));

/** AzureFilePersistentVolumeSource, of core/v1. */
export type AzureFilePersistentVolumeSource = Wire<k8s.V1AzureFilePersistentVolumeSource>;
/** The schema of AzureFilePersistentVolumeSource, for a field of a resource. */
export const AzureFilePersistentVolumeSource: SchemaClass<AzureFilePersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "AzureFilePersistentVolumeSource", () => ({
    fields: {
      readOnly: "boolean",
      secretName: "string",
      secretNamespace: "string",
      shareName: "string",
    },
    required: ["secretName", "shareName"],
  }));

/** AzureFileVolumeSource, of core/v1. */
export type AzureFileVolumeSource = Wire<k8s.V1AzureFileVolumeSource>;
/** The schema of AzureFileVolumeSource, for a field of a resource. */
export const AzureFileVolumeSource: SchemaClass<AzureFileVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "AzureFileVolumeSource", () => ({
    fields: { readOnly: "boolean", secretName: "string", shareName: "string" },
    required: ["secretName", "shareName"],
  }));

/** CSIPersistentVolumeSource, of core/v1. */
export type CSIPersistentVolumeSource = Wire<k8s.V1CSIPersistentVolumeSource>;
/** The schema of CSIPersistentVolumeSource, for a field of a resource. */
export const CSIPersistentVolumeSource: SchemaClass<CSIPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "CSIPersistentVolumeSource", () => ({
    fields: {
      controllerExpandSecretRef: SecretReference,
      controllerPublishSecretRef: SecretReference,
      driver: "string",
      fsType: "string",
      nodeExpandSecretRef: SecretReference,
      nodePublishSecretRef: SecretReference,
      nodeStageSecretRef: SecretReference,
      readOnly: "boolean",
      volumeAttributes: { map: "string" },
      volumeHandle: "string",
    },
    required: ["driver", "volumeHandle"],
  }));

/** CSIVolumeSource, of core/v1. */
export type CSIVolumeSource = Wire<k8s.V1CSIVolumeSource>;
/** The schema of CSIVolumeSource, for a field of a resource. */
export const CSIVolumeSource: SchemaClass<CSIVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "CSIVolumeSource",
  () => ({
    fields: {
      driver: "string",
      fsType: "string",
      nodePublishSecretRef: LocalObjectReference,
      readOnly: "boolean",
      volumeAttributes: { map: "string" },
    },
    required: ["driver"],
  }),
);

/** Capabilities, of core/v1. */
export type Capabilities = Wire<k8s.V1Capabilities>;
/** The schema of Capabilities, for a field of a resource. */
export const Capabilities: SchemaClass<Capabilities> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Capabilities",
  () => ({ fields: { add: { list: "string" }, drop: { list: "string" } } }),
);

/** CephFSPersistentVolumeSource, of core/v1. */
export type CephFSPersistentVolumeSource = Wire<k8s.V1CephFSPersistentVolumeSource>;
/** The schema of CephFSPersistentVolumeSource, for a field of a resource. */
export const CephFSPersistentVolumeSource: SchemaClass<CephFSPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "CephFSPersistentVolumeSource", () => ({
    fields: {
      monitors: { list: "string" },
      path: "string",
      readOnly: "boolean",
      secretFile: "string",
      secretRef: SecretReference,
      user: "string",
    },
    required: ["monitors"],
  }));

/** CephFSVolumeSource, of core/v1. */
export type CephFSVolumeSource = Wire<k8s.V1CephFSVolumeSource>;
/** The schema of CephFSVolumeSource, for a field of a resource. */
export const CephFSVolumeSource: SchemaClass<CephFSVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "CephFSVolumeSource",
  () => ({
    fields: {
      monitors: { list: "string" },
      path: "string",
      readOnly: "boolean",
      secretFile: "string",
      secretRef: LocalObjectReference,
      user: "string",
    },
    required: ["monitors"],
  }),
);

/** CinderPersistentVolumeSource, of core/v1. */
export type CinderPersistentVolumeSource = Wire<k8s.V1CinderPersistentVolumeSource>;
/** The schema of CinderPersistentVolumeSource, for a field of a resource. */
export const CinderPersistentVolumeSource: SchemaClass<CinderPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "CinderPersistentVolumeSource", () => ({
    fields: {
      fsType: "string",
      readOnly: "boolean",
      secretRef: SecretReference,
      volumeID: "string",
    },
    required: ["volumeID"],
  }));

/** CinderVolumeSource, of core/v1. */
export type CinderVolumeSource = Wire<k8s.V1CinderVolumeSource>;
/** The schema of CinderVolumeSource, for a field of a resource. */
export const CinderVolumeSource: SchemaClass<CinderVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "CinderVolumeSource",
  () => ({
    fields: {
      fsType: "string",
      readOnly: "boolean",
      secretRef: LocalObjectReference,
      volumeID: "string",
    },
    required: ["volumeID"],
  }),
);

/** ClientIPConfig, of core/v1. */
export type ClientIPConfig = Wire<k8s.V1ClientIPConfig>;
/** The schema of ClientIPConfig, for a field of a resource. */
export const ClientIPConfig: SchemaClass<ClientIPConfig> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ClientIPConfig",
  () => ({ fields: { timeoutSeconds: "integer" } }),
);

/** ClusterTrustBundleProjection, of core/v1. */
export type ClusterTrustBundleProjection = Wire<k8s.V1ClusterTrustBundleProjection>;
/** The schema of ClusterTrustBundleProjection, for a field of a resource. */
export const ClusterTrustBundleProjection: SchemaClass<ClusterTrustBundleProjection> =
  /* @__PURE__ */ kubernetesType("core/v1", "ClusterTrustBundleProjection", () => ({
    fields: {
      labelSelector: embeddedLabelSelector,
      name: "string",
      optional: "boolean",
      path: "string",
      signerName: "string",
    },
    required: ["path"],
  }));

/** ConfigMapEnvSource, of core/v1. */
export type ConfigMapEnvSource = Wire<k8s.V1ConfigMapEnvSource>;
/** The schema of ConfigMapEnvSource, for a field of a resource. */
export const ConfigMapEnvSource: SchemaClass<ConfigMapEnvSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ConfigMapEnvSource",
  () => ({ fields: { name: "string", optional: "boolean" } }),
);

/** ConfigMapKeySelector, of core/v1. */
export type ConfigMapKeySelector = Wire<k8s.V1ConfigMapKeySelector>;
/** The schema of ConfigMapKeySelector, for a field of a resource. */
export const ConfigMapKeySelector: SchemaClass<ConfigMapKeySelector> =
  /* @__PURE__ */ kubernetesType("core/v1", "ConfigMapKeySelector", () => ({
    fields: { key: "string", name: "string", optional: "boolean" },
    required: ["key"],
  }));

/** ConfigMapNodeConfigSource, of core/v1. */
export type ConfigMapNodeConfigSource = Wire<k8s.V1ConfigMapNodeConfigSource>;
/** The schema of ConfigMapNodeConfigSource, for a field of a resource. */
export const ConfigMapNodeConfigSource: SchemaClass<ConfigMapNodeConfigSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "ConfigMapNodeConfigSource", () => ({
    fields: {
      kubeletConfigKey: "string",
      name: "string",
      namespace: "string",
      resourceVersion: "string",
      uid: "string",
    },
    required: ["namespace", "name", "kubeletConfigKey"],
  }));

/** ConfigMapProjection, of core/v1. */
export type ConfigMapProjection = Wire<k8s.V1ConfigMapProjection>;
/** The schema of ConfigMapProjection, for a field of a resource. */
export const ConfigMapProjection: SchemaClass<ConfigMapProjection> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ConfigMapProjection",
  () => ({ fields: { items: { list: KeyToPath }, name: "string", optional: "boolean" } }),
);

/** ConfigMapVolumeSource, of core/v1. */
export type ConfigMapVolumeSource = Wire<k8s.V1ConfigMapVolumeSource>;
/** The schema of ConfigMapVolumeSource, for a field of a resource. */
export const ConfigMapVolumeSource: SchemaClass<ConfigMapVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "ConfigMapVolumeSource", () => ({
    fields: {
      defaultMode: "integer",
      items: { list: KeyToPath },
      name: "string",
      optional: "boolean",
    },
  }));

/** Container, of core/v1. */
export type Container = Wire<k8s.V1Container>;
/** The schema of Container, for a field of a resource. */
export const Container: SchemaClass<Container> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Container",
  () => ({
    fields: {
      args: { list: "string" },
      command: { list: "string" },
      env: { list: EnvVar, keys: ["name"] },
      envFrom: { list: EnvFromSource },
      image: "string",
      imagePullPolicy: { oneOf: ["Always", "IfNotPresent", "Never"] },
      lifecycle: Lifecycle,
      livenessProbe: Probe,
      name: "string",
      ports: { list: ContainerPort, keys: ["containerPort", "protocol"] },
      readinessProbe: Probe,
      resizePolicy: { list: ContainerResizePolicy },
      resources: ResourceRequirements,
      restartPolicy: "string",
      restartPolicyRules: { list: ContainerRestartRule },
      securityContext: SecurityContext,
      startupProbe: Probe,
      stdin: "boolean",
      stdinOnce: "boolean",
      terminationMessagePath: "string",
      terminationMessagePolicy: { oneOf: ["FallbackToLogsOnError", "File"] },
      tty: "boolean",
      volumeDevices: { list: VolumeDevice, keys: ["devicePath"] },
      volumeMounts: { list: VolumeMount, keys: ["mountPath"] },
      workingDir: "string",
    },
    required: ["name"],
  }),
);

/** ContainerPort, of core/v1. */
export type ContainerPort = Wire<k8s.V1ContainerPort>;
/** The schema of ContainerPort, for a field of a resource. */
export const ContainerPort: SchemaClass<ContainerPort> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ContainerPort",
  () => ({
    fields: {
      containerPort: "integer",
      hostIP: "string",
      hostPort: "integer",
      name: "string",
      protocol: { oneOf: ["SCTP", "TCP", "UDP"] },
    },
    required: ["containerPort"],
    defaults: { protocol: "TCP" },
  }),
);

/** ContainerResizePolicy, of core/v1. */
export type ContainerResizePolicy = Wire<k8s.V1ContainerResizePolicy>;
/** The schema of ContainerResizePolicy, for a field of a resource. */
export const ContainerResizePolicy: SchemaClass<ContainerResizePolicy> =
  /* @__PURE__ */ kubernetesType("core/v1", "ContainerResizePolicy", () => ({
    fields: { resourceName: "string", restartPolicy: "string" },
    required: ["resourceName", "restartPolicy"],
  }));

/** ContainerResourceMetricSource, of autoscaling/v2. */
export type ContainerResourceMetricSource = Wire<k8s.V2ContainerResourceMetricSource>;
/** The schema of ContainerResourceMetricSource, for a field of a resource. */
export const ContainerResourceMetricSource: SchemaClass<ContainerResourceMetricSource> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "ContainerResourceMetricSource", () => ({
    fields: { container: "string", name: "string", target: MetricTarget },
    required: ["name", "target", "container"],
  }));

/** ContainerRestartRule, of core/v1. */
export type ContainerRestartRule = Wire<k8s.V1ContainerRestartRule>;
/** The schema of ContainerRestartRule, for a field of a resource. */
export const ContainerRestartRule: SchemaClass<ContainerRestartRule> =
  /* @__PURE__ */ kubernetesType("core/v1", "ContainerRestartRule", () => ({
    fields: { action: "string", exitCodes: ContainerRestartRuleOnExitCodes },
    required: ["action"],
  }));

/** ContainerRestartRuleOnExitCodes, of core/v1. */
export type ContainerRestartRuleOnExitCodes = Wire<k8s.V1ContainerRestartRuleOnExitCodes>;
/** The schema of ContainerRestartRuleOnExitCodes, for a field of a resource. */
export const ContainerRestartRuleOnExitCodes: SchemaClass<ContainerRestartRuleOnExitCodes> =
  /* @__PURE__ */ kubernetesType("core/v1", "ContainerRestartRuleOnExitCodes", () => ({
    fields: { operator: "string", values: { list: "integer", set: true } },
    required: ["operator"],
  }));

/** ResourceClaim, of core/v1. */
export type CoreResourceClaim = Wire<k8s.CoreV1ResourceClaim>;
/** The schema of ResourceClaim, for a field of a resource. */
export const CoreResourceClaim: SchemaClass<CoreResourceClaim> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ResourceClaim",
  () => ({ fields: { name: "string", request: "string" }, required: ["name"] }),
);

/** CronJobSpec, of batch/v1. */
export type CronJobSpec = Wire<k8s.V1CronJobSpec>;
/** The schema of CronJobSpec, for a field of a resource. */
export const CronJobSpec: SchemaClass<CronJobSpec> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "CronJobSpec",
  () => ({
    fields: {
      concurrencyPolicy: { oneOf: ["Allow", "Forbid", "Replace"] },
      failedJobsHistoryLimit: "integer",
      jobTemplate: JobTemplateSpec,
      schedule: "string",
      startingDeadlineSeconds: "integer",
      successfulJobsHistoryLimit: "integer",
      suspend: "boolean",
      timeZone: "string",
    },
    required: ["schedule", "jobTemplate"],
  }),
);

/** CrossVersionObjectReference, of autoscaling/v2. */
export type CrossVersionObjectReference = Wire<k8s.V2CrossVersionObjectReference>;
/** The schema of CrossVersionObjectReference, for a field of a resource. */
export const CrossVersionObjectReference: SchemaClass<CrossVersionObjectReference> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "CrossVersionObjectReference", () => ({
    fields: { apiVersion: "string", kind: "string", name: "string" },
    required: ["kind", "name"],
  }));

/** DaemonSetSpec, of apps/v1. */
export type DaemonSetSpec = Wire<k8s.V1DaemonSetSpec>;
/** The schema of DaemonSetSpec, for a field of a resource. */
export const DaemonSetSpec: SchemaClass<DaemonSetSpec> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "DaemonSetSpec",
  () => ({
    fields: {
      minReadySeconds: "integer",
      revisionHistoryLimit: "integer",
      selector: embeddedLabelSelector,
      template: PodTemplateSpec,
      updateStrategy: DaemonSetUpdateStrategy,
    },
    required: ["selector", "template"],
  }),
);

/** DaemonSetUpdateStrategy, of apps/v1. */
export type DaemonSetUpdateStrategy = Wire<k8s.V1DaemonSetUpdateStrategy>;
/** The schema of DaemonSetUpdateStrategy, for a field of a resource. */
export const DaemonSetUpdateStrategy: SchemaClass<DaemonSetUpdateStrategy> =
  /* @__PURE__ */ kubernetesType("apps/v1", "DaemonSetUpdateStrategy", () => ({
    fields: {
      rollingUpdate: RollingUpdateDaemonSet,
      type: { oneOf: ["OnDelete", "RollingUpdate"] },
    },
  }));

/** DeploymentSpec, of apps/v1. */
export type DeploymentSpec = Wire<k8s.V1DeploymentSpec>;
/** The schema of DeploymentSpec, for a field of a resource. */
export const DeploymentSpec: SchemaClass<DeploymentSpec> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "DeploymentSpec",
  () => ({
    fields: {
      minReadySeconds: "integer",
      paused: "boolean",
      progressDeadlineSeconds: "integer",
      replicas: "integer",
      revisionHistoryLimit: "integer",
      selector: embeddedLabelSelector,
      strategy: DeploymentStrategy,
      template: PodTemplateSpec,
    },
    required: ["selector", "template"],
  }),
);

/** DeploymentStrategy, of apps/v1. */
export type DeploymentStrategy = Wire<k8s.V1DeploymentStrategy>;
/** The schema of DeploymentStrategy, for a field of a resource. */
export const DeploymentStrategy: SchemaClass<DeploymentStrategy> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "DeploymentStrategy",
  () => ({
    fields: {
      rollingUpdate: RollingUpdateDeployment,
      type: { oneOf: ["Recreate", "RollingUpdate"] },
    },
  }),
);

/** DownwardAPIProjection, of core/v1. */
export type DownwardAPIProjection = Wire<k8s.V1DownwardAPIProjection>;
/** The schema of DownwardAPIProjection, for a field of a resource. */
export const DownwardAPIProjection: SchemaClass<DownwardAPIProjection> =
  /* @__PURE__ */ kubernetesType("core/v1", "DownwardAPIProjection", () => ({
    fields: { items: { list: DownwardAPIVolumeFile } },
  }));

/** DownwardAPIVolumeFile, of core/v1. */
export type DownwardAPIVolumeFile = Wire<k8s.V1DownwardAPIVolumeFile>;
/** The schema of DownwardAPIVolumeFile, for a field of a resource. */
export const DownwardAPIVolumeFile: SchemaClass<DownwardAPIVolumeFile> =
  /* @__PURE__ */ kubernetesType("core/v1", "DownwardAPIVolumeFile", () => ({
    fields: {
      fieldRef: ObjectFieldSelector,
      mode: "integer",
      path: "string",
      resourceFieldRef: ResourceFieldSelector,
    },
    required: ["path"],
  }));

/** DownwardAPIVolumeSource, of core/v1. */
export type DownwardAPIVolumeSource = Wire<k8s.V1DownwardAPIVolumeSource>;
/** The schema of DownwardAPIVolumeSource, for a field of a resource. */
export const DownwardAPIVolumeSource: SchemaClass<DownwardAPIVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "DownwardAPIVolumeSource", () => ({
    fields: { defaultMode: "integer", items: { list: DownwardAPIVolumeFile } },
  }));

/** EmptyDirVolumeSource, of core/v1. */
export type EmptyDirVolumeSource = Wire<k8s.V1EmptyDirVolumeSource>;
/** The schema of EmptyDirVolumeSource, for a field of a resource. */
export const EmptyDirVolumeSource: SchemaClass<EmptyDirVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "EmptyDirVolumeSource", () => ({
    fields: { medium: "string", sizeLimit: "quantity" },
  }));

/** EndpointAddress, of core/v1. */
export type EndpointAddress = Wire<k8s.V1EndpointAddress>;
/** The schema of EndpointAddress, for a field of a resource. */
export const EndpointAddress: SchemaClass<EndpointAddress> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EndpointAddress",
  () => ({
    fields: { hostname: "string", ip: "string", nodeName: "string", targetRef: ObjectReference },
    required: ["ip"],
  }),
);

/** EndpointPort, of core/v1. */
export type EndpointPort = Wire<k8s.CoreV1EndpointPort>;
/** The schema of EndpointPort, for a field of a resource. */
export const EndpointPort: SchemaClass<EndpointPort> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EndpointPort",
  () => ({
    fields: {
      appProtocol: "string",
      name: "string",
      port: "integer",
      protocol: { oneOf: ["SCTP", "TCP", "UDP"] },
    },
    required: ["port"],
  }),
);

/** EndpointSubset, of core/v1. */
export type EndpointSubset = Wire<k8s.V1EndpointSubset>;
/** The schema of EndpointSubset, for a field of a resource. */
export const EndpointSubset: SchemaClass<EndpointSubset> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EndpointSubset",
  () => ({
    fields: {
      addresses: { list: EndpointAddress },
      notReadyAddresses: { list: EndpointAddress },
      ports: { list: EndpointPort },
    },
  }),
);

/** EnvFromSource, of core/v1. */
export type EnvFromSource = Wire<k8s.V1EnvFromSource>;
/** The schema of EnvFromSource, for a field of a resource. */
export const EnvFromSource: SchemaClass<EnvFromSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EnvFromSource",
  () => ({
    fields: { configMapRef: ConfigMapEnvSource, prefix: "string", secretRef: SecretEnvSource },
  }),
);

/** EnvVar, of core/v1. */
export type EnvVar = Wire<k8s.V1EnvVar>;
/** The schema of EnvVar, for a field of a resource. */
export const EnvVar: SchemaClass<EnvVar> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EnvVar",
  () => ({
    fields: { name: "string", value: "string", valueFrom: EnvVarSource },
    required: ["name"],
  }),
);

/** EnvVarSource, of core/v1. */
export type EnvVarSource = Wire<k8s.V1EnvVarSource>;
/** The schema of EnvVarSource, for a field of a resource. */
export const EnvVarSource: SchemaClass<EnvVarSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EnvVarSource",
  () => ({
    fields: {
      configMapKeyRef: ConfigMapKeySelector,
      fieldRef: ObjectFieldSelector,
      fileKeyRef: FileKeySelector,
      resourceFieldRef: ResourceFieldSelector,
      secretKeyRef: SecretKeySelector,
    },
  }),
);

/** EphemeralContainer, of core/v1. */
export type EphemeralContainer = Wire<k8s.V1EphemeralContainer>;
/** The schema of EphemeralContainer, for a field of a resource. */
export const EphemeralContainer: SchemaClass<EphemeralContainer> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "EphemeralContainer",
  () => ({
    fields: {
      args: { list: "string" },
      command: { list: "string" },
      env: { list: EnvVar, keys: ["name"] },
      envFrom: { list: EnvFromSource },
      image: "string",
      imagePullPolicy: { oneOf: ["Always", "IfNotPresent", "Never"] },
      lifecycle: Lifecycle,
      livenessProbe: Probe,
      name: "string",
      ports: { list: ContainerPort, keys: ["containerPort", "protocol"] },
      readinessProbe: Probe,
      resizePolicy: { list: ContainerResizePolicy },
      resources: ResourceRequirements,
      restartPolicy: "string",
      restartPolicyRules: { list: ContainerRestartRule },
      securityContext: SecurityContext,
      startupProbe: Probe,
      stdin: "boolean",
      stdinOnce: "boolean",
      targetContainerName: "string",
      terminationMessagePath: "string",
      terminationMessagePolicy: { oneOf: ["FallbackToLogsOnError", "File"] },
      tty: "boolean",
      volumeDevices: { list: VolumeDevice, keys: ["devicePath"] },
      volumeMounts: { list: VolumeMount, keys: ["mountPath"] },
      workingDir: "string",
    },
    required: ["name"],
  }),
);

/** EphemeralVolumeSource, of core/v1. */
export type EphemeralVolumeSource = Wire<k8s.V1EphemeralVolumeSource>;
/** The schema of EphemeralVolumeSource, for a field of a resource. */
export const EphemeralVolumeSource: SchemaClass<EphemeralVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "EphemeralVolumeSource", () => ({
    fields: { volumeClaimTemplate: PersistentVolumeClaimTemplate },
  }));

/** ExecAction, of core/v1. */
export type ExecAction = Wire<k8s.V1ExecAction>;
/** The schema of ExecAction, for a field of a resource. */
export const ExecAction: SchemaClass<ExecAction> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ExecAction",
  () => ({ fields: { command: { list: "string" } } }),
);

/** ExternalMetricSource, of autoscaling/v2. */
export type ExternalMetricSource = Wire<k8s.V2ExternalMetricSource>;
/** The schema of ExternalMetricSource, for a field of a resource. */
export const ExternalMetricSource: SchemaClass<ExternalMetricSource> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "ExternalMetricSource", () => ({
    fields: { metric: MetricIdentifier, target: MetricTarget },
    required: ["metric", "target"],
  }));

/** FCVolumeSource, of core/v1. */
export type FCVolumeSource = Wire<k8s.V1FCVolumeSource>;
/** The schema of FCVolumeSource, for a field of a resource. */
export const FCVolumeSource: SchemaClass<FCVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "FCVolumeSource",
  () => ({
    fields: {
      fsType: "string",
      lun: "integer",
      readOnly: "boolean",
      targetWWNs: { list: "string" },
      wwids: { list: "string" },
    },
  }),
);

/** FileKeySelector, of core/v1. */
export type FileKeySelector = Wire<k8s.V1FileKeySelector>;
/** The schema of FileKeySelector, for a field of a resource. */
export const FileKeySelector: SchemaClass<FileKeySelector> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "FileKeySelector",
  () => ({
    fields: { key: "string", optional: "boolean", path: "string", volumeName: "string" },
    required: ["volumeName", "path", "key"],
  }),
);

/** FlexPersistentVolumeSource, of core/v1. */
export type FlexPersistentVolumeSource = Wire<k8s.V1FlexPersistentVolumeSource>;
/** The schema of FlexPersistentVolumeSource, for a field of a resource. */
export const FlexPersistentVolumeSource: SchemaClass<FlexPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "FlexPersistentVolumeSource", () => ({
    fields: {
      driver: "string",
      fsType: "string",
      options: { map: "string" },
      readOnly: "boolean",
      secretRef: SecretReference,
    },
    required: ["driver"],
  }));

/** FlexVolumeSource, of core/v1. */
export type FlexVolumeSource = Wire<k8s.V1FlexVolumeSource>;
/** The schema of FlexVolumeSource, for a field of a resource. */
export const FlexVolumeSource: SchemaClass<FlexVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "FlexVolumeSource",
  () => ({
    fields: {
      driver: "string",
      fsType: "string",
      options: { map: "string" },
      readOnly: "boolean",
      secretRef: LocalObjectReference,
    },
    required: ["driver"],
  }),
);

/** FlockerVolumeSource, of core/v1. */
export type FlockerVolumeSource = Wire<k8s.V1FlockerVolumeSource>;
/** The schema of FlockerVolumeSource, for a field of a resource. */
export const FlockerVolumeSource: SchemaClass<FlockerVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "FlockerVolumeSource",
  () => ({ fields: { datasetName: "string", datasetUUID: "string" } }),
);

/** GCEPersistentDiskVolumeSource, of core/v1. */
export type GCEPersistentDiskVolumeSource = Wire<k8s.V1GCEPersistentDiskVolumeSource>;
/** The schema of GCEPersistentDiskVolumeSource, for a field of a resource. */
export const GCEPersistentDiskVolumeSource: SchemaClass<GCEPersistentDiskVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "GCEPersistentDiskVolumeSource", () => ({
    fields: { fsType: "string", partition: "integer", pdName: "string", readOnly: "boolean" },
    required: ["pdName"],
  }));

/** GRPCAction, of core/v1. */
export type GRPCAction = Wire<k8s.V1GRPCAction>;
/** The schema of GRPCAction, for a field of a resource. */
export const GRPCAction: SchemaClass<GRPCAction> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "GRPCAction",
  () => ({ fields: { port: "integer", service: "string" }, required: ["port"] }),
);

/** GitRepoVolumeSource, of core/v1. */
export type GitRepoVolumeSource = Wire<k8s.V1GitRepoVolumeSource>;
/** The schema of GitRepoVolumeSource, for a field of a resource. */
export const GitRepoVolumeSource: SchemaClass<GitRepoVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "GitRepoVolumeSource",
  () => ({
    fields: { directory: "string", repository: "string", revision: "string" },
    required: ["repository"],
  }),
);

/** GlusterfsPersistentVolumeSource, of core/v1. */
export type GlusterfsPersistentVolumeSource = Wire<k8s.V1GlusterfsPersistentVolumeSource>;
/** The schema of GlusterfsPersistentVolumeSource, for a field of a resource. */
export const GlusterfsPersistentVolumeSource: SchemaClass<GlusterfsPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "GlusterfsPersistentVolumeSource", () => ({
    fields: {
      endpoints: "string",
      endpointsNamespace: "string",
      path: "string",
      readOnly: "boolean",
    },
    required: ["endpoints", "path"],
  }));

/** GlusterfsVolumeSource, of core/v1. */
export type GlusterfsVolumeSource = Wire<k8s.V1GlusterfsVolumeSource>;
/** The schema of GlusterfsVolumeSource, for a field of a resource. */
export const GlusterfsVolumeSource: SchemaClass<GlusterfsVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "GlusterfsVolumeSource", () => ({
    fields: { endpoints: "string", path: "string", readOnly: "boolean" },
    required: ["endpoints", "path"],
  }));

/** HPAScalingPolicy, of autoscaling/v2. */
export type HPAScalingPolicy = Wire<k8s.V2HPAScalingPolicy>;
/** The schema of HPAScalingPolicy, for a field of a resource. */
export const HPAScalingPolicy: SchemaClass<HPAScalingPolicy> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "HPAScalingPolicy",
  () => ({
    fields: { periodSeconds: "integer", type: "string", value: "integer" },
    required: ["type", "value", "periodSeconds"],
  }),
);

/** HPAScalingRules, of autoscaling/v2. */
export type HPAScalingRules = Wire<k8s.V2HPAScalingRules>;
/** The schema of HPAScalingRules, for a field of a resource. */
export const HPAScalingRules: SchemaClass<HPAScalingRules> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "HPAScalingRules",
  () => ({
    fields: {
      policies: { list: HPAScalingPolicy },
      selectPolicy: "string",
      stabilizationWindowSeconds: "integer",
      tolerance: "quantity",
    },
  }),
);

/** HTTPGetAction, of core/v1. */
export type HTTPGetAction = Wire<k8s.V1HTTPGetAction>;
/** The schema of HTTPGetAction, for a field of a resource. */
export const HTTPGetAction: SchemaClass<HTTPGetAction> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "HTTPGetAction",
  () => ({
    fields: {
      host: "string",
      httpHeaders: { list: HTTPHeader },
      path: "string",
      port: "intOrString",
      scheme: { oneOf: ["HTTP", "HTTPS"] },
    },
    required: ["port"],
  }),
);

/** HTTPHeader, of core/v1. */
export type HTTPHeader = Wire<k8s.V1HTTPHeader>;
/** The schema of HTTPHeader, for a field of a resource. */
export const HTTPHeader: SchemaClass<HTTPHeader> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "HTTPHeader",
  () => ({ fields: { name: "string", value: "string" }, required: ["name", "value"] }),
);

/** HTTPIngressPath, of networking/v1. */
export type HTTPIngressPath = Wire<k8s.V1HTTPIngressPath>;
/** The schema of HTTPIngressPath, for a field of a resource. */
export const HTTPIngressPath: SchemaClass<HTTPIngressPath> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "HTTPIngressPath",
  () => ({
    fields: {
      backend: IngressBackend,
      path: "string",
      pathType: { oneOf: ["Exact", "ImplementationSpecific", "Prefix"] },
    },
    required: ["pathType", "backend"],
  }),
);

/** HTTPIngressRuleValue, of networking/v1. */
export type HTTPIngressRuleValue = Wire<k8s.V1HTTPIngressRuleValue>;
/** The schema of HTTPIngressRuleValue, for a field of a resource. */
export const HTTPIngressRuleValue: SchemaClass<HTTPIngressRuleValue> =
  /* @__PURE__ */ kubernetesType("networking/v1", "HTTPIngressRuleValue", () => ({
    fields: { paths: { list: HTTPIngressPath } },
    required: ["paths"],
  }));

/** HorizontalPodAutoscalerBehavior, of autoscaling/v2. */
export type HorizontalPodAutoscalerBehavior = Wire<k8s.V2HorizontalPodAutoscalerBehavior>;
/** The schema of HorizontalPodAutoscalerBehavior, for a field of a resource. */
export const HorizontalPodAutoscalerBehavior: SchemaClass<HorizontalPodAutoscalerBehavior> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "HorizontalPodAutoscalerBehavior", () => ({
    fields: { scaleDown: HPAScalingRules, scaleUp: HPAScalingRules },
  }));

/** HorizontalPodAutoscalerSpec, of autoscaling/v2. */
export type HorizontalPodAutoscalerSpec = Wire<k8s.V2HorizontalPodAutoscalerSpec>;
/** The schema of HorizontalPodAutoscalerSpec, for a field of a resource. */
export const HorizontalPodAutoscalerSpec: SchemaClass<HorizontalPodAutoscalerSpec> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "HorizontalPodAutoscalerSpec", () => ({
    fields: {
      behavior: HorizontalPodAutoscalerBehavior,
      maxReplicas: "integer",
      metrics: { list: MetricSpec },
      minReplicas: "integer",
      scaleTargetRef: CrossVersionObjectReference,
    },
    required: ["scaleTargetRef", "maxReplicas"],
  }));

/** HostAlias, of core/v1. */
export type HostAlias = Wire<k8s.V1HostAlias>;
/** The schema of HostAlias, for a field of a resource. */
export const HostAlias: SchemaClass<HostAlias> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "HostAlias",
  () => ({ fields: { hostnames: { list: "string" }, ip: "string" }, required: ["ip"] }),
);

/** HostPathVolumeSource, of core/v1. */
export type HostPathVolumeSource = Wire<k8s.V1HostPathVolumeSource>;
/** The schema of HostPathVolumeSource, for a field of a resource. */
export const HostPathVolumeSource: SchemaClass<HostPathVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "HostPathVolumeSource", () => ({
    fields: {
      path: "string",
      type: {
        oneOf: [
          "",
          "BlockDevice",
          "CharDevice",
          "Directory",
          "DirectoryOrCreate",
          "File",
          "FileOrCreate",
          "Socket",
        ],
      },
    },
    required: ["path"],
  }));

/** IPAddressSpec, of networking/v1. */
export type IPAddressSpec = Wire<k8s.V1IPAddressSpec>;
/** The schema of IPAddressSpec, for a field of a resource. */
export const IPAddressSpec: SchemaClass<IPAddressSpec> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IPAddressSpec",
  () => ({ fields: { parentRef: ParentReference }, required: ["parentRef"] }),
);

/** IPBlock, of networking/v1. */
export type IPBlock = Wire<k8s.V1IPBlock>;
/** The schema of IPBlock, for a field of a resource. */
export const IPBlock: SchemaClass<IPBlock> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IPBlock",
  () => ({ fields: { cidr: "string", except: { list: "string" } }, required: ["cidr"] }),
);

/** ISCSIPersistentVolumeSource, of core/v1. */
export type ISCSIPersistentVolumeSource = Wire<k8s.V1ISCSIPersistentVolumeSource>;
/** The schema of ISCSIPersistentVolumeSource, for a field of a resource. */
export const ISCSIPersistentVolumeSource: SchemaClass<ISCSIPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "ISCSIPersistentVolumeSource", () => ({
    fields: {
      chapAuthDiscovery: "boolean",
      chapAuthSession: "boolean",
      fsType: "string",
      initiatorName: "string",
      iqn: "string",
      iscsiInterface: "string",
      lun: "integer",
      portals: { list: "string" },
      readOnly: "boolean",
      secretRef: SecretReference,
      targetPortal: "string",
    },
    required: ["targetPortal", "iqn", "lun"],
  }));

/** ISCSIVolumeSource, of core/v1. */
export type ISCSIVolumeSource = Wire<k8s.V1ISCSIVolumeSource>;
/** The schema of ISCSIVolumeSource, for a field of a resource. */
export const ISCSIVolumeSource: SchemaClass<ISCSIVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ISCSIVolumeSource",
  () => ({
    fields: {
      chapAuthDiscovery: "boolean",
      chapAuthSession: "boolean",
      fsType: "string",
      initiatorName: "string",
      iqn: "string",
      iscsiInterface: "string",
      lun: "integer",
      portals: { list: "string" },
      readOnly: "boolean",
      secretRef: LocalObjectReference,
      targetPortal: "string",
    },
    required: ["targetPortal", "iqn", "lun"],
  }),
);

/** ImageVolumeSource, of core/v1. */
export type ImageVolumeSource = Wire<k8s.V1ImageVolumeSource>;
/** The schema of ImageVolumeSource, for a field of a resource. */
export const ImageVolumeSource: SchemaClass<ImageVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ImageVolumeSource",
  () => ({
    fields: { pullPolicy: { oneOf: ["Always", "IfNotPresent", "Never"] }, reference: "string" },
  }),
);

/** IngressBackend, of networking/v1. */
export type IngressBackend = Wire<k8s.V1IngressBackend>;
/** The schema of IngressBackend, for a field of a resource. */
export const IngressBackend: SchemaClass<IngressBackend> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IngressBackend",
  () => ({ fields: { resource: TypedLocalObjectReference, service: IngressServiceBackend } }),
);

/** IngressClassParametersReference, of networking/v1. */
export type IngressClassParametersReference = Wire<k8s.V1IngressClassParametersReference>;
/** The schema of IngressClassParametersReference, for a field of a resource. */
export const IngressClassParametersReference: SchemaClass<IngressClassParametersReference> =
  /* @__PURE__ */ kubernetesType("networking/v1", "IngressClassParametersReference", () => ({
    fields: {
      apiGroup: "string",
      kind: "string",
      name: "string",
      namespace: "string",
      scope: "string",
    },
    required: ["kind", "name"],
  }));

/** IngressClassSpec, of networking/v1. */
export type IngressClassSpec = Wire<k8s.V1IngressClassSpec>;
/** The schema of IngressClassSpec, for a field of a resource. */
export const IngressClassSpec: SchemaClass<IngressClassSpec> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IngressClassSpec",
  () => ({ fields: { controller: "string", parameters: IngressClassParametersReference } }),
);

/** IngressRule, of networking/v1. */
export type IngressRule = Wire<k8s.V1IngressRule>;
/** The schema of IngressRule, for a field of a resource. */
export const IngressRule: SchemaClass<IngressRule> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IngressRule",
  () => ({ fields: { host: "string", http: HTTPIngressRuleValue } }),
);

/** IngressServiceBackend, of networking/v1. */
export type IngressServiceBackend = Wire<k8s.V1IngressServiceBackend>;
/** The schema of IngressServiceBackend, for a field of a resource. */
export const IngressServiceBackend: SchemaClass<IngressServiceBackend> =
  /* @__PURE__ */ kubernetesType("networking/v1", "IngressServiceBackend", () => ({
    fields: { name: "string", port: ServiceBackendPort },
    required: ["name"],
  }));

/** IngressSpec, of networking/v1. */
export type IngressSpec = Wire<k8s.V1IngressSpec>;
/** The schema of IngressSpec, for a field of a resource. */
export const IngressSpec: SchemaClass<IngressSpec> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IngressSpec",
  () => ({
    fields: {
      defaultBackend: IngressBackend,
      ingressClassName: "string",
      rules: { list: IngressRule },
      tls: { list: IngressTLS },
    },
  }),
);

/** IngressTLS, of networking/v1. */
export type IngressTLS = Wire<k8s.V1IngressTLS>;
/** The schema of IngressTLS, for a field of a resource. */
export const IngressTLS: SchemaClass<IngressTLS> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "IngressTLS",
  () => ({ fields: { hosts: { list: "string" }, secretName: "string" } }),
);

/** JobSpec, of batch/v1. */
export type JobSpec = Wire<k8s.V1JobSpec>;
/** The schema of JobSpec, for a field of a resource. */
export const JobSpec: SchemaClass<JobSpec> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "JobSpec",
  () => ({
    fields: {
      activeDeadlineSeconds: "integer",
      backoffLimit: "integer",
      backoffLimitPerIndex: "integer",
      completionMode: { oneOf: ["Indexed", "NonIndexed"] },
      completions: "integer",
      managedBy: "string",
      manualSelector: "boolean",
      maxFailedIndexes: "integer",
      parallelism: "integer",
      podFailurePolicy: PodFailurePolicy,
      podReplacementPolicy: { oneOf: ["Failed", "TerminatingOrFailed"] },
      selector: embeddedLabelSelector,
      successPolicy: SuccessPolicy,
      suspend: "boolean",
      template: PodTemplateSpec,
      ttlSecondsAfterFinished: "integer",
    },
    required: ["template"],
  }),
);

/** JobTemplateSpec, of batch/v1. */
export type JobTemplateSpec = Wire<k8s.V1JobTemplateSpec>;
/** The schema of JobTemplateSpec, for a field of a resource. */
export const JobTemplateSpec: SchemaClass<JobTemplateSpec> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "JobTemplateSpec",
  () => ({ fields: { metadata: embeddedObjectMeta, spec: JobSpec } }),
);

/** KeyToPath, of core/v1. */
export type KeyToPath = Wire<k8s.V1KeyToPath>;
/** The schema of KeyToPath, for a field of a resource. */
export const KeyToPath: SchemaClass<KeyToPath> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "KeyToPath",
  () => ({ fields: { key: "string", mode: "integer", path: "string" }, required: ["key", "path"] }),
);

/** Lifecycle, of core/v1. */
export type Lifecycle = Wire<k8s.V1Lifecycle>;
/** The schema of Lifecycle, for a field of a resource. */
export const Lifecycle: SchemaClass<Lifecycle> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Lifecycle",
  () => ({
    fields: {
      postStart: LifecycleHandler,
      preStop: LifecycleHandler,
      stopSignal: {
        oneOf: [
          "SIGABRT",
          "SIGALRM",
          "SIGBUS",
          "SIGCHLD",
          "SIGCLD",
          "SIGCONT",
          "SIGFPE",
          "SIGHUP",
          "SIGILL",
          "SIGINT",
          "SIGIO",
          "SIGIOT",
          "SIGKILL",
          "SIGPIPE",
          "SIGPOLL",
          "SIGPROF",
          "SIGPWR",
          "SIGQUIT",
          "SIGRTMAX",
          "SIGRTMAX-1",
          "SIGRTMAX-10",
          "SIGRTMAX-11",
          "SIGRTMAX-12",
          "SIGRTMAX-13",
          "SIGRTMAX-14",
          "SIGRTMAX-2",
          "SIGRTMAX-3",
          "SIGRTMAX-4",
          "SIGRTMAX-5",
          "SIGRTMAX-6",
          "SIGRTMAX-7",
          "SIGRTMAX-8",
          "SIGRTMAX-9",
          "SIGRTMIN",
          "SIGRTMIN+1",
          "SIGRTMIN+10",
          "SIGRTMIN+11",
          "SIGRTMIN+12",
          "SIGRTMIN+13",
          "SIGRTMIN+14",
          "SIGRTMIN+15",
          "SIGRTMIN+2",
          "SIGRTMIN+3",
          "SIGRTMIN+4",
          "SIGRTMIN+5",
          "SIGRTMIN+6",
          "SIGRTMIN+7",
          "SIGRTMIN+8",
          "SIGRTMIN+9",
          "SIGSEGV",
          "SIGSTKFLT",
          "SIGSTOP",
          "SIGSYS",
          "SIGTERM",
          "SIGTRAP",
          "SIGTSTP",
          "SIGTTIN",
          "SIGTTOU",
          "SIGURG",
          "SIGUSR1",
          "SIGUSR2",
          "SIGVTALRM",
          "SIGWINCH",
          "SIGXCPU",
          "SIGXFSZ",
        ],
      },
    },
  }),
);

/** LifecycleHandler, of core/v1. */
export type LifecycleHandler = Wire<k8s.V1LifecycleHandler>;
/** The schema of LifecycleHandler, for a field of a resource. */
export const LifecycleHandler: SchemaClass<LifecycleHandler> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "LifecycleHandler",
  () => ({
    fields: {
      exec: ExecAction,
      httpGet: HTTPGetAction,
      sleep: SleepAction,
      tcpSocket: TCPSocketAction,
    },
  }),
);

/** LimitRangeItem, of core/v1. */
export type LimitRangeItem = Wire<k8s.V1LimitRangeItem>;
/** The schema of LimitRangeItem, for a field of a resource. */
export const LimitRangeItem: SchemaClass<LimitRangeItem> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "LimitRangeItem",
  () => ({
    fields: {
      default: { map: "quantity" },
      defaultRequest: { map: "quantity" },
      max: { map: "quantity" },
      maxLimitRequestRatio: { map: "quantity" },
      min: { map: "quantity" },
      type: "string",
    },
    required: ["type"],
  }),
);

/** LimitRangeSpec, of core/v1. */
export type LimitRangeSpec = Wire<k8s.V1LimitRangeSpec>;
/** The schema of LimitRangeSpec, for a field of a resource. */
export const LimitRangeSpec: SchemaClass<LimitRangeSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "LimitRangeSpec",
  () => ({ fields: { limits: { list: LimitRangeItem } }, required: ["limits"] }),
);

/** LocalObjectReference, of core/v1. */
export type LocalObjectReference = Wire<k8s.V1LocalObjectReference>;
/** The schema of LocalObjectReference, for a field of a resource. */
export const LocalObjectReference: SchemaClass<LocalObjectReference> =
  /* @__PURE__ */ kubernetesType("core/v1", "LocalObjectReference", () => ({
    fields: { name: "string" },
    defaults: { name: "" },
  }));

/** LocalVolumeSource, of core/v1. */
export type LocalVolumeSource = Wire<k8s.V1LocalVolumeSource>;
/** The schema of LocalVolumeSource, for a field of a resource. */
export const LocalVolumeSource: SchemaClass<LocalVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "LocalVolumeSource",
  () => ({ fields: { fsType: "string", path: "string" }, required: ["path"] }),
);

/** MetricIdentifier, of autoscaling/v2. */
export type MetricIdentifier = Wire<k8s.V2MetricIdentifier>;
/** The schema of MetricIdentifier, for a field of a resource. */
export const MetricIdentifier: SchemaClass<MetricIdentifier> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "MetricIdentifier",
  () => ({ fields: { name: "string", selector: embeddedLabelSelector }, required: ["name"] }),
);

/** MetricSpec, of autoscaling/v2. */
export type MetricSpec = Wire<k8s.V2MetricSpec>;
/** The schema of MetricSpec, for a field of a resource. */
export const MetricSpec: SchemaClass<MetricSpec> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "MetricSpec",
  () => ({
    fields: {
      containerResource: ContainerResourceMetricSource,
      external: ExternalMetricSource,
      object: ObjectMetricSource,
      pods: PodsMetricSource,
      resource: ResourceMetricSource,
      type: "string",
    },
    required: ["type"],
  }),
);

/** MetricTarget, of autoscaling/v2. */
export type MetricTarget = Wire<k8s.V2MetricTarget>;
/** The schema of MetricTarget, for a field of a resource. */
export const MetricTarget: SchemaClass<MetricTarget> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "MetricTarget",
  () => ({
    fields: {
      averageUtilization: "integer",
      averageValue: "quantity",
      type: "string",
      value: "quantity",
    },
    required: ["type"],
  }),
);

/** NFSVolumeSource, of core/v1. */
export type NFSVolumeSource = Wire<k8s.V1NFSVolumeSource>;
/** The schema of NFSVolumeSource, for a field of a resource. */
export const NFSVolumeSource: SchemaClass<NFSVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NFSVolumeSource",
  () => ({
    fields: { path: "string", readOnly: "boolean", server: "string" },
    required: ["server", "path"],
  }),
);

/** NamespaceSpec, of core/v1. */
export type NamespaceSpec = Wire<k8s.V1NamespaceSpec>;
/** The schema of NamespaceSpec, for a field of a resource. */
export const NamespaceSpec: SchemaClass<NamespaceSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NamespaceSpec",
  () => ({ fields: { finalizers: { list: "string" } } }),
);

/** NetworkPolicyEgressRule, of networking/v1. */
export type NetworkPolicyEgressRule = Wire<k8s.V1NetworkPolicyEgressRule>;
/** The schema of NetworkPolicyEgressRule, for a field of a resource. */
export const NetworkPolicyEgressRule: SchemaClass<NetworkPolicyEgressRule> =
  /* @__PURE__ */ kubernetesType("networking/v1", "NetworkPolicyEgressRule", () => ({
    fields: { ports: { list: NetworkPolicyPort }, to: { list: NetworkPolicyPeer } },
  }));

/** NetworkPolicyIngressRule, of networking/v1. */
export type NetworkPolicyIngressRule = Wire<k8s.V1NetworkPolicyIngressRule>;
/** The schema of NetworkPolicyIngressRule, for a field of a resource. */
export const NetworkPolicyIngressRule: SchemaClass<NetworkPolicyIngressRule> =
  /* @__PURE__ */ kubernetesType("networking/v1", "NetworkPolicyIngressRule", () => ({
    fields: { from: { list: NetworkPolicyPeer }, ports: { list: NetworkPolicyPort } },
  }));

/** NetworkPolicyPeer, of networking/v1. */
export type NetworkPolicyPeer = Wire<k8s.V1NetworkPolicyPeer>;
/** The schema of NetworkPolicyPeer, for a field of a resource. */
export const NetworkPolicyPeer: SchemaClass<NetworkPolicyPeer> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "NetworkPolicyPeer",
  () => ({
    fields: {
      ipBlock: IPBlock,
      namespaceSelector: embeddedLabelSelector,
      podSelector: embeddedLabelSelector,
    },
  }),
);

/** NetworkPolicyPort, of networking/v1. */
export type NetworkPolicyPort = Wire<k8s.V1NetworkPolicyPort>;
/** The schema of NetworkPolicyPort, for a field of a resource. */
export const NetworkPolicyPort: SchemaClass<NetworkPolicyPort> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "NetworkPolicyPort",
  () => ({
    fields: {
      endPort: "integer",
      port: "intOrString",
      protocol: { oneOf: ["SCTP", "TCP", "UDP"] },
    },
  }),
);

/** NetworkPolicySpec, of networking/v1. */
export type NetworkPolicySpec = Wire<k8s.V1NetworkPolicySpec>;
/** The schema of NetworkPolicySpec, for a field of a resource. */
export const NetworkPolicySpec: SchemaClass<NetworkPolicySpec> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "NetworkPolicySpec",
  () => ({
    fields: {
      egress: { list: NetworkPolicyEgressRule },
      ingress: { list: NetworkPolicyIngressRule },
      podSelector: embeddedLabelSelector,
      policyTypes: { list: { oneOf: ["Egress", "Ingress"] } },
    },
  }),
);

/** NodeAffinity, of core/v1. */
export type NodeAffinity = Wire<k8s.V1NodeAffinity>;
/** The schema of NodeAffinity, for a field of a resource. */
export const NodeAffinity: SchemaClass<NodeAffinity> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NodeAffinity",
  () => ({
    fields: {
      preferredDuringSchedulingIgnoredDuringExecution: { list: PreferredSchedulingTerm },
      requiredDuringSchedulingIgnoredDuringExecution: NodeSelector,
    },
  }),
);

/** NodeConfigSource, of core/v1. */
export type NodeConfigSource = Wire<k8s.V1NodeConfigSource>;
/** The schema of NodeConfigSource, for a field of a resource. */
export const NodeConfigSource: SchemaClass<NodeConfigSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NodeConfigSource",
  () => ({ fields: { configMap: ConfigMapNodeConfigSource } }),
);

/** NodeSelector, of core/v1. */
export type NodeSelector = Wire<k8s.V1NodeSelector>;
/** The schema of NodeSelector, for a field of a resource. */
export const NodeSelector: SchemaClass<NodeSelector> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NodeSelector",
  () => ({
    fields: { nodeSelectorTerms: { list: NodeSelectorTerm } },
    required: ["nodeSelectorTerms"],
  }),
);

/** NodeSelectorRequirement, of core/v1. */
export type NodeSelectorRequirement = Wire<k8s.V1NodeSelectorRequirement>;
/** The schema of NodeSelectorRequirement, for a field of a resource. */
export const NodeSelectorRequirement: SchemaClass<NodeSelectorRequirement> =
  /* @__PURE__ */ kubernetesType("core/v1", "NodeSelectorRequirement", () => ({
    fields: {
      key: "string",
      operator: { oneOf: ["DoesNotExist", "Exists", "Gt", "In", "Lt", "NotIn"] },
      values: { list: "string" },
    },
    required: ["key", "operator"],
  }));

/** NodeSelectorTerm, of core/v1. */
export type NodeSelectorTerm = Wire<k8s.V1NodeSelectorTerm>;
/** The schema of NodeSelectorTerm, for a field of a resource. */
export const NodeSelectorTerm: SchemaClass<NodeSelectorTerm> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NodeSelectorTerm",
  () => ({
    fields: {
      matchExpressions: { list: NodeSelectorRequirement },
      matchFields: { list: NodeSelectorRequirement },
    },
  }),
);

/** NodeSpec, of core/v1. */
export type NodeSpec = Wire<k8s.V1NodeSpec>;
/** The schema of NodeSpec, for a field of a resource. */
export const NodeSpec: SchemaClass<NodeSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "NodeSpec",
  () => ({
    fields: {
      configSource: NodeConfigSource,
      externalID: "string",
      podCIDR: "string",
      podCIDRs: { list: "string", set: true },
      providerID: "string",
      taints: { list: Taint },
      unschedulable: "boolean",
    },
  }),
);

/** ObjectFieldSelector, of core/v1. */
export type ObjectFieldSelector = Wire<k8s.V1ObjectFieldSelector>;
/** The schema of ObjectFieldSelector, for a field of a resource. */
export const ObjectFieldSelector: SchemaClass<ObjectFieldSelector> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ObjectFieldSelector",
  () => ({ fields: { apiVersion: "string", fieldPath: "string" }, required: ["fieldPath"] }),
);

/** ObjectMetricSource, of autoscaling/v2. */
export type ObjectMetricSource = Wire<k8s.V2ObjectMetricSource>;
/** The schema of ObjectMetricSource, for a field of a resource. */
export const ObjectMetricSource: SchemaClass<ObjectMetricSource> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "ObjectMetricSource",
  () => ({
    fields: {
      describedObject: CrossVersionObjectReference,
      metric: MetricIdentifier,
      target: MetricTarget,
    },
    required: ["describedObject", "target", "metric"],
  }),
);

/** ObjectReference, of core/v1. */
export type ObjectReference = Wire<k8s.V1ObjectReference>;
/** The schema of ObjectReference, for a field of a resource. */
export const ObjectReference: SchemaClass<ObjectReference> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ObjectReference",
  () => ({
    fields: {
      apiVersion: "string",
      fieldPath: "string",
      kind: "string",
      name: "string",
      namespace: "string",
      resourceVersion: "string",
      uid: "string",
    },
    defaults: { name: "" },
  }),
);

/** ParentReference, of networking/v1. */
export type ParentReference = Wire<k8s.V1ParentReference>;
/** The schema of ParentReference, for a field of a resource. */
export const ParentReference: SchemaClass<ParentReference> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "ParentReference",
  () => ({
    fields: { group: "string", name: "string", namespace: "string", resource: "string" },
    required: ["resource", "name"],
  }),
);

/** PersistentVolumeClaimSpec, of core/v1. */
export type PersistentVolumeClaimSpec = Wire<k8s.V1PersistentVolumeClaimSpec>;
/** The schema of PersistentVolumeClaimSpec, for a field of a resource. */
export const PersistentVolumeClaimSpec: SchemaClass<PersistentVolumeClaimSpec> =
  /* @__PURE__ */ kubernetesType("core/v1", "PersistentVolumeClaimSpec", () => ({
    fields: {
      accessModes: {
        list: { oneOf: ["ReadOnlyMany", "ReadWriteMany", "ReadWriteOnce", "ReadWriteOncePod"] },
      },
      dataSource: TypedLocalObjectReference,
      dataSourceRef: TypedObjectReference,
      resources: VolumeResourceRequirements,
      selector: embeddedLabelSelector,
      storageClassName: "string",
      volumeAttributesClassName: "string",
      volumeMode: { oneOf: ["Block", "Filesystem"] },
      volumeName: "string",
    },
  }));

/** PersistentVolumeClaimTemplate, of core/v1. */
export type PersistentVolumeClaimTemplate = Wire<k8s.V1PersistentVolumeClaimTemplate>;
/** The schema of PersistentVolumeClaimTemplate, for a field of a resource. */
export const PersistentVolumeClaimTemplate: SchemaClass<PersistentVolumeClaimTemplate> =
  /* @__PURE__ */ kubernetesType("core/v1", "PersistentVolumeClaimTemplate", () => ({
    fields: { metadata: embeddedObjectMeta, spec: PersistentVolumeClaimSpec },
    required: ["spec"],
  }));

/** PersistentVolumeClaimVolumeSource, of core/v1. */
export type PersistentVolumeClaimVolumeSource = Wire<k8s.V1PersistentVolumeClaimVolumeSource>;
/** The schema of PersistentVolumeClaimVolumeSource, for a field of a resource. */
export const PersistentVolumeClaimVolumeSource: SchemaClass<PersistentVolumeClaimVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "PersistentVolumeClaimVolumeSource", () => ({
    fields: { claimName: "string", readOnly: "boolean" },
    required: ["claimName"],
  }));

/** PersistentVolumeSpec, of core/v1. */
export type PersistentVolumeSpec = Wire<k8s.V1PersistentVolumeSpec>;
/** The schema of PersistentVolumeSpec, for a field of a resource. */
export const PersistentVolumeSpec: SchemaClass<PersistentVolumeSpec> =
  /* @__PURE__ */ kubernetesType("core/v1", "PersistentVolumeSpec", () => ({
    fields: {
      accessModes: {
        list: { oneOf: ["ReadOnlyMany", "ReadWriteMany", "ReadWriteOnce", "ReadWriteOncePod"] },
      },
      awsElasticBlockStore: AWSElasticBlockStoreVolumeSource,
      azureDisk: AzureDiskVolumeSource,
      azureFile: AzureFilePersistentVolumeSource,
      capacity: { map: "quantity" },
      cephfs: CephFSPersistentVolumeSource,
      cinder: CinderPersistentVolumeSource,
      claimRef: ObjectReference,
      csi: CSIPersistentVolumeSource,
      fc: FCVolumeSource,
      flexVolume: FlexPersistentVolumeSource,
      flocker: FlockerVolumeSource,
      gcePersistentDisk: GCEPersistentDiskVolumeSource,
      glusterfs: GlusterfsPersistentVolumeSource,
      hostPath: HostPathVolumeSource,
      iscsi: ISCSIPersistentVolumeSource,
      local: LocalVolumeSource,
      mountOptions: { list: "string" },
      nfs: NFSVolumeSource,
      nodeAffinity: VolumeNodeAffinity,
      persistentVolumeReclaimPolicy: { oneOf: ["Delete", "Recycle", "Retain"] },
      photonPersistentDisk: PhotonPersistentDiskVolumeSource,
      portworxVolume: PortworxVolumeSource,
      quobyte: QuobyteVolumeSource,
      rbd: RBDPersistentVolumeSource,
      scaleIO: ScaleIOPersistentVolumeSource,
      storageClassName: "string",
      storageos: StorageOSPersistentVolumeSource,
      volumeAttributesClassName: "string",
      volumeMode: { oneOf: ["Block", "Filesystem"] },
      vsphereVolume: VsphereVirtualDiskVolumeSource,
    },
  }));

/** PhotonPersistentDiskVolumeSource, of core/v1. */
export type PhotonPersistentDiskVolumeSource = Wire<k8s.V1PhotonPersistentDiskVolumeSource>;
/** The schema of PhotonPersistentDiskVolumeSource, for a field of a resource. */
export const PhotonPersistentDiskVolumeSource: SchemaClass<PhotonPersistentDiskVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "PhotonPersistentDiskVolumeSource", () => ({
    fields: { fsType: "string", pdID: "string" },
    required: ["pdID"],
  }));

/** PodAffinity, of core/v1. */
export type PodAffinity = Wire<k8s.V1PodAffinity>;
/** The schema of PodAffinity, for a field of a resource. */
export const PodAffinity: SchemaClass<PodAffinity> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodAffinity",
  () => ({
    fields: {
      preferredDuringSchedulingIgnoredDuringExecution: { list: WeightedPodAffinityTerm },
      requiredDuringSchedulingIgnoredDuringExecution: { list: PodAffinityTerm },
    },
  }),
);

/** PodAffinityTerm, of core/v1. */
export type PodAffinityTerm = Wire<k8s.V1PodAffinityTerm>;
/** The schema of PodAffinityTerm, for a field of a resource. */
export const PodAffinityTerm: SchemaClass<PodAffinityTerm> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodAffinityTerm",
  () => ({
    fields: {
      labelSelector: embeddedLabelSelector,
      matchLabelKeys: { list: "string" },
      mismatchLabelKeys: { list: "string" },
      namespaceSelector: embeddedLabelSelector,
      namespaces: { list: "string" },
      topologyKey: "string",
    },
    required: ["topologyKey"],
  }),
);

/** PodAntiAffinity, of core/v1. */
export type PodAntiAffinity = Wire<k8s.V1PodAntiAffinity>;
/** The schema of PodAntiAffinity, for a field of a resource. */
export const PodAntiAffinity: SchemaClass<PodAntiAffinity> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodAntiAffinity",
  () => ({
    fields: {
      preferredDuringSchedulingIgnoredDuringExecution: { list: WeightedPodAffinityTerm },
      requiredDuringSchedulingIgnoredDuringExecution: { list: PodAffinityTerm },
    },
  }),
);

/** PodCertificateProjection, of core/v1. */
export type PodCertificateProjection = Wire<k8s.V1PodCertificateProjection>;
/** The schema of PodCertificateProjection, for a field of a resource. */
export const PodCertificateProjection: SchemaClass<PodCertificateProjection> =
  /* @__PURE__ */ kubernetesType("core/v1", "PodCertificateProjection", () => ({
    fields: {
      certificateChainPath: "string",
      credentialBundlePath: "string",
      keyPath: "string",
      keyType: "string",
      maxExpirationSeconds: "integer",
      signerName: "string",
      userAnnotations: { map: "string" },
    },
    required: ["signerName", "keyType"],
  }));

/** PodDNSConfig, of core/v1. */
export type PodDNSConfig = Wire<k8s.V1PodDNSConfig>;
/** The schema of PodDNSConfig, for a field of a resource. */
export const PodDNSConfig: SchemaClass<PodDNSConfig> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodDNSConfig",
  () => ({
    fields: {
      nameservers: { list: "string" },
      options: { list: PodDNSConfigOption },
      searches: { list: "string" },
    },
  }),
);

/** PodDNSConfigOption, of core/v1. */
export type PodDNSConfigOption = Wire<k8s.V1PodDNSConfigOption>;
/** The schema of PodDNSConfigOption, for a field of a resource. */
export const PodDNSConfigOption: SchemaClass<PodDNSConfigOption> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodDNSConfigOption",
  () => ({ fields: { name: "string", value: "string" } }),
);

/** PodDisruptionBudgetSpec, of policy/v1. */
export type PodDisruptionBudgetSpec = Wire<k8s.V1PodDisruptionBudgetSpec>;
/** The schema of PodDisruptionBudgetSpec, for a field of a resource. */
export const PodDisruptionBudgetSpec: SchemaClass<PodDisruptionBudgetSpec> =
  /* @__PURE__ */ kubernetesType("policy/v1", "PodDisruptionBudgetSpec", () => ({
    fields: {
      maxUnavailable: "intOrString",
      minAvailable: "intOrString",
      selector: embeddedLabelSelector,
      unhealthyPodEvictionPolicy: { oneOf: ["AlwaysAllow", "IfHealthyBudget"] },
    },
  }));

/** PodFailurePolicy, of batch/v1. */
export type PodFailurePolicy = Wire<k8s.V1PodFailurePolicy>;
/** The schema of PodFailurePolicy, for a field of a resource. */
export const PodFailurePolicy: SchemaClass<PodFailurePolicy> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "PodFailurePolicy",
  () => ({ fields: { rules: { list: PodFailurePolicyRule } }, required: ["rules"] }),
);

/** PodFailurePolicyOnExitCodesRequirement, of batch/v1. */
export type PodFailurePolicyOnExitCodesRequirement =
  Wire<k8s.V1PodFailurePolicyOnExitCodesRequirement>;
/** The schema of PodFailurePolicyOnExitCodesRequirement, for a field of a resource. */
export const PodFailurePolicyOnExitCodesRequirement: SchemaClass<PodFailurePolicyOnExitCodesRequirement> =
  /* @__PURE__ */ kubernetesType("batch/v1", "PodFailurePolicyOnExitCodesRequirement", () => ({
    fields: {
      containerName: "string",
      operator: { oneOf: ["In", "NotIn"] },
      values: { list: "integer", set: true },
    },
    required: ["operator", "values"],
  }));

/** PodFailurePolicyOnPodConditionsPattern, of batch/v1. */
export type PodFailurePolicyOnPodConditionsPattern =
  Wire<k8s.V1PodFailurePolicyOnPodConditionsPattern>;
/** The schema of PodFailurePolicyOnPodConditionsPattern, for a field of a resource. */
export const PodFailurePolicyOnPodConditionsPattern: SchemaClass<PodFailurePolicyOnPodConditionsPattern> =
  /* @__PURE__ */ kubernetesType("batch/v1", "PodFailurePolicyOnPodConditionsPattern", () => ({
    fields: { status: "string", type: "string" },
    required: ["type"],
  }));

/** PodFailurePolicyRule, of batch/v1. */
export type PodFailurePolicyRule = Wire<k8s.V1PodFailurePolicyRule>;
/** The schema of PodFailurePolicyRule, for a field of a resource. */
export const PodFailurePolicyRule: SchemaClass<PodFailurePolicyRule> =
  /* @__PURE__ */ kubernetesType("batch/v1", "PodFailurePolicyRule", () => ({
    fields: {
      action: { oneOf: ["Count", "FailIndex", "FailJob", "Ignore"] },
      onExitCodes: PodFailurePolicyOnExitCodesRequirement,
      onPodConditions: { list: PodFailurePolicyOnPodConditionsPattern },
    },
    required: ["action"],
  }));

/** PodOS, of core/v1. */
export type PodOS = Wire<k8s.V1PodOS>;
/** The schema of PodOS, for a field of a resource. */
export const PodOS: SchemaClass<PodOS> = /* @__PURE__ */ kubernetesType("core/v1", "PodOS", () => ({
  fields: { name: "string" },
  required: ["name"],
}));

/** PodReadinessGate, of core/v1. */
export type PodReadinessGate = Wire<k8s.V1PodReadinessGate>;
/** The schema of PodReadinessGate, for a field of a resource. */
export const PodReadinessGate: SchemaClass<PodReadinessGate> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodReadinessGate",
  () => ({ fields: { conditionType: "string" }, required: ["conditionType"] }),
);

/** PodResourceClaim, of core/v1. */
export type PodResourceClaim = Wire<k8s.V1PodResourceClaim>;
/** The schema of PodResourceClaim, for a field of a resource. */
export const PodResourceClaim: SchemaClass<PodResourceClaim> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodResourceClaim",
  () => ({
    fields: { name: "string", resourceClaimName: "string", resourceClaimTemplateName: "string" },
    required: ["name"],
  }),
);

/** PodSchedulingGate, of core/v1. */
export type PodSchedulingGate = Wire<k8s.V1PodSchedulingGate>;
/** The schema of PodSchedulingGate, for a field of a resource. */
export const PodSchedulingGate: SchemaClass<PodSchedulingGate> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodSchedulingGate",
  () => ({ fields: { name: "string" }, required: ["name"] }),
);

/** PodSchedulingGroup, of core/v1. */
export type PodSchedulingGroup = Wire<k8s.V1PodSchedulingGroup>;
/** The schema of PodSchedulingGroup, for a field of a resource. */
export const PodSchedulingGroup: SchemaClass<PodSchedulingGroup> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodSchedulingGroup",
  () => ({ fields: { podGroupName: "string" } }),
);

/** PodSecurityContext, of core/v1. */
export type PodSecurityContext = Wire<k8s.V1PodSecurityContext>;
/** The schema of PodSecurityContext, for a field of a resource. */
export const PodSecurityContext: SchemaClass<PodSecurityContext> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodSecurityContext",
  () => ({
    fields: {
      appArmorProfile: AppArmorProfile,
      fsGroup: "integer",
      fsGroupChangePolicy: { oneOf: ["Always", "OnRootMismatch"] },
      runAsGroup: "integer",
      runAsNonRoot: "boolean",
      runAsUser: "integer",
      seLinuxChangePolicy: "string",
      seLinuxOptions: SELinuxOptions,
      seccompProfile: SeccompProfile,
      supplementalGroups: { list: "integer" },
      supplementalGroupsPolicy: { oneOf: ["Merge", "Strict"] },
      sysctls: { list: Sysctl },
      windowsOptions: WindowsSecurityContextOptions,
    },
  }),
);

/** PodSpec, of core/v1. */
export type PodSpec = Wire<k8s.V1PodSpec>;
/** The schema of PodSpec, for a field of a resource. */
export const PodSpec: SchemaClass<PodSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodSpec",
  () => ({
    fields: {
      activeDeadlineSeconds: "integer",
      affinity: Affinity,
      automountServiceAccountToken: "boolean",
      containers: { list: Container, keys: ["name"] },
      dnsConfig: PodDNSConfig,
      dnsPolicy: { oneOf: ["ClusterFirst", "ClusterFirstWithHostNet", "Default", "None"] },
      enableServiceLinks: "boolean",
      ephemeralContainers: { list: EphemeralContainer, keys: ["name"] },
      hostAliases: { list: HostAlias, keys: ["ip"] },
      hostIPC: "boolean",
      hostNetwork: "boolean",
      hostPID: "boolean",
      hostUsers: "boolean",
      hostname: "string",
      hostnameOverride: "string",
      imagePullSecrets: { list: LocalObjectReference, keys: ["name"] },
      initContainers: { list: Container, keys: ["name"] },
      nodeName: "string",
      nodeSelector: { map: "string" },
      os: PodOS,
      overhead: { map: "quantity" },
      preemptionPolicy: { oneOf: ["Never", "PreemptLowerPriority"] },
      priority: "integer",
      priorityClassName: "string",
      readinessGates: { list: PodReadinessGate },
      resourceClaims: { list: PodResourceClaim, keys: ["name"] },
      resources: ResourceRequirements,
      restartPolicy: { oneOf: ["Always", "Never", "OnFailure"] },
      runtimeClassName: "string",
      schedulerName: "string",
      schedulingGates: { list: PodSchedulingGate, keys: ["name"] },
      schedulingGroup: PodSchedulingGroup,
      securityContext: PodSecurityContext,
      serviceAccount: "string",
      serviceAccountName: "string",
      setHostnameAsFQDN: "boolean",
      shareProcessNamespace: "boolean",
      subdomain: "string",
      terminationGracePeriodSeconds: "integer",
      tolerations: { list: Toleration },
      topologySpreadConstraints: {
        list: TopologySpreadConstraint,
        keys: ["topologyKey", "whenUnsatisfiable"],
      },
      volumes: { list: Volume, keys: ["name"] },
    },
    required: ["containers"],
  }),
);

/** PodTemplateSpec, of core/v1. */
export type PodTemplateSpec = Wire<k8s.V1PodTemplateSpec>;
/** The schema of PodTemplateSpec, for a field of a resource. */
export const PodTemplateSpec: SchemaClass<PodTemplateSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PodTemplateSpec",
  () => ({ fields: { metadata: embeddedObjectMeta, spec: PodSpec } }),
);

/** PodsMetricSource, of autoscaling/v2. */
export type PodsMetricSource = Wire<k8s.V2PodsMetricSource>;
/** The schema of PodsMetricSource, for a field of a resource. */
export const PodsMetricSource: SchemaClass<PodsMetricSource> = /* @__PURE__ */ kubernetesType(
  "autoscaling/v2",
  "PodsMetricSource",
  () => ({
    fields: { metric: MetricIdentifier, target: MetricTarget },
    required: ["metric", "target"],
  }),
);

/** PolicyRule, of rbac/v1. */
export type PolicyRule = Wire<k8s.V1PolicyRule>;
/** The schema of PolicyRule, for a field of a resource. */
export const PolicyRule: SchemaClass<PolicyRule> = /* @__PURE__ */ kubernetesType(
  "rbac/v1",
  "PolicyRule",
  () => ({
    fields: {
      apiGroups: { list: "string" },
      nonResourceURLs: { list: "string" },
      resourceNames: { list: "string" },
      resources: { list: "string" },
      verbs: { list: "string" },
    },
    required: ["verbs"],
  }),
);

/** PortworxVolumeSource, of core/v1. */
export type PortworxVolumeSource = Wire<k8s.V1PortworxVolumeSource>;
/** The schema of PortworxVolumeSource, for a field of a resource. */
export const PortworxVolumeSource: SchemaClass<PortworxVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "PortworxVolumeSource", () => ({
    fields: { fsType: "string", readOnly: "boolean", volumeID: "string" },
    required: ["volumeID"],
  }));

/** PreferredSchedulingTerm, of core/v1. */
export type PreferredSchedulingTerm = Wire<k8s.V1PreferredSchedulingTerm>;
/** The schema of PreferredSchedulingTerm, for a field of a resource. */
export const PreferredSchedulingTerm: SchemaClass<PreferredSchedulingTerm> =
  /* @__PURE__ */ kubernetesType("core/v1", "PreferredSchedulingTerm", () => ({
    fields: { preference: NodeSelectorTerm, weight: "integer" },
    required: ["weight", "preference"],
  }));

/** Probe, of core/v1. */
export type Probe = Wire<k8s.V1Probe>;
/** The schema of Probe, for a field of a resource. */
export const Probe: SchemaClass<Probe> = /* @__PURE__ */ kubernetesType("core/v1", "Probe", () => ({
  fields: {
    exec: ExecAction,
    failureThreshold: "integer",
    grpc: GRPCAction,
    httpGet: HTTPGetAction,
    initialDelaySeconds: "integer",
    periodSeconds: "integer",
    successThreshold: "integer",
    tcpSocket: TCPSocketAction,
    terminationGracePeriodSeconds: "integer",
    timeoutSeconds: "integer",
  },
}));

/** ProjectedVolumeSource, of core/v1. */
export type ProjectedVolumeSource = Wire<k8s.V1ProjectedVolumeSource>;
/** The schema of ProjectedVolumeSource, for a field of a resource. */
export const ProjectedVolumeSource: SchemaClass<ProjectedVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "ProjectedVolumeSource", () => ({
    fields: { defaultMode: "integer", sources: { list: VolumeProjection } },
  }));

/** QuobyteVolumeSource, of core/v1. */
export type QuobyteVolumeSource = Wire<k8s.V1QuobyteVolumeSource>;
/** The schema of QuobyteVolumeSource, for a field of a resource. */
export const QuobyteVolumeSource: SchemaClass<QuobyteVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "QuobyteVolumeSource",
  () => ({
    fields: {
      group: "string",
      readOnly: "boolean",
      registry: "string",
      tenant: "string",
      user: "string",
      volume: "string",
    },
    required: ["registry", "volume"],
  }),
);

/** RBDPersistentVolumeSource, of core/v1. */
export type RBDPersistentVolumeSource = Wire<k8s.V1RBDPersistentVolumeSource>;
/** The schema of RBDPersistentVolumeSource, for a field of a resource. */
export const RBDPersistentVolumeSource: SchemaClass<RBDPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "RBDPersistentVolumeSource", () => ({
    fields: {
      fsType: "string",
      image: "string",
      keyring: "string",
      monitors: { list: "string" },
      pool: "string",
      readOnly: "boolean",
      secretRef: SecretReference,
      user: "string",
    },
    required: ["monitors", "image"],
  }));

/** RBDVolumeSource, of core/v1. */
export type RBDVolumeSource = Wire<k8s.V1RBDVolumeSource>;
/** The schema of RBDVolumeSource, for a field of a resource. */
export const RBDVolumeSource: SchemaClass<RBDVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "RBDVolumeSource",
  () => ({
    fields: {
      fsType: "string",
      image: "string",
      keyring: "string",
      monitors: { list: "string" },
      pool: "string",
      readOnly: "boolean",
      secretRef: LocalObjectReference,
      user: "string",
    },
    required: ["monitors", "image"],
  }),
);

/** ReplicaSetSpec, of apps/v1. */
export type ReplicaSetSpec = Wire<k8s.V1ReplicaSetSpec>;
/** The schema of ReplicaSetSpec, for a field of a resource. */
export const ReplicaSetSpec: SchemaClass<ReplicaSetSpec> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "ReplicaSetSpec",
  () => ({
    fields: {
      minReadySeconds: "integer",
      replicas: "integer",
      selector: embeddedLabelSelector,
      template: PodTemplateSpec,
    },
    required: ["selector"],
  }),
);

/** ReplicationControllerSpec, of core/v1. */
export type ReplicationControllerSpec = Wire<k8s.V1ReplicationControllerSpec>;
/** The schema of ReplicationControllerSpec, for a field of a resource. */
export const ReplicationControllerSpec: SchemaClass<ReplicationControllerSpec> =
  /* @__PURE__ */ kubernetesType("core/v1", "ReplicationControllerSpec", () => ({
    fields: {
      minReadySeconds: "integer",
      replicas: "integer",
      selector: { map: "string" },
      template: PodTemplateSpec,
    },
  }));

/** ResourceFieldSelector, of core/v1. */
export type ResourceFieldSelector = Wire<k8s.V1ResourceFieldSelector>;
/** The schema of ResourceFieldSelector, for a field of a resource. */
export const ResourceFieldSelector: SchemaClass<ResourceFieldSelector> =
  /* @__PURE__ */ kubernetesType("core/v1", "ResourceFieldSelector", () => ({
    fields: { containerName: "string", divisor: "quantity", resource: "string" },
    required: ["resource"],
  }));

/** ResourceMetricSource, of autoscaling/v2. */
export type ResourceMetricSource = Wire<k8s.V2ResourceMetricSource>;
/** The schema of ResourceMetricSource, for a field of a resource. */
export const ResourceMetricSource: SchemaClass<ResourceMetricSource> =
  /* @__PURE__ */ kubernetesType("autoscaling/v2", "ResourceMetricSource", () => ({
    fields: { name: "string", target: MetricTarget },
    required: ["name", "target"],
  }));

/** ResourceQuotaSpec, of core/v1. */
export type ResourceQuotaSpec = Wire<k8s.V1ResourceQuotaSpec>;
/** The schema of ResourceQuotaSpec, for a field of a resource. */
export const ResourceQuotaSpec: SchemaClass<ResourceQuotaSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ResourceQuotaSpec",
  () => ({
    fields: {
      hard: { map: "quantity" },
      scopeSelector: ScopeSelector,
      scopes: {
        list: {
          oneOf: [
            "BestEffort",
            "CrossNamespacePodAffinity",
            "NotBestEffort",
            "NotTerminating",
            "PriorityClass",
            "Terminating",
            "VolumeAttributesClass",
          ],
        },
      },
    },
  }),
);

/** ResourceRequirements, of core/v1. */
export type ResourceRequirements = Wire<k8s.V1ResourceRequirements>;
/** The schema of ResourceRequirements, for a field of a resource. */
export const ResourceRequirements: SchemaClass<ResourceRequirements> =
  /* @__PURE__ */ kubernetesType("core/v1", "ResourceRequirements", () => ({
    fields: {
      claims: { list: CoreResourceClaim, keys: ["name"] },
      limits: { map: "quantity" },
      requests: { map: "quantity" },
    },
  }));

/** RoleRef, of rbac/v1. */
export type RoleRef = Wire<k8s.V1RoleRef>;
/** The schema of RoleRef, for a field of a resource. */
export const RoleRef: SchemaClass<RoleRef> = /* @__PURE__ */ kubernetesType(
  "rbac/v1",
  "RoleRef",
  () => ({
    fields: { apiGroup: "string", kind: "string", name: "string" },
    required: ["kind", "name"],
  }),
);

/** RollingUpdateDaemonSet, of apps/v1. */
export type RollingUpdateDaemonSet = Wire<k8s.V1RollingUpdateDaemonSet>;
/** The schema of RollingUpdateDaemonSet, for a field of a resource. */
export const RollingUpdateDaemonSet: SchemaClass<RollingUpdateDaemonSet> =
  /* @__PURE__ */ kubernetesType("apps/v1", "RollingUpdateDaemonSet", () => ({
    fields: { maxSurge: "intOrString", maxUnavailable: "intOrString" },
  }));

/** RollingUpdateDeployment, of apps/v1. */
export type RollingUpdateDeployment = Wire<k8s.V1RollingUpdateDeployment>;
/** The schema of RollingUpdateDeployment, for a field of a resource. */
export const RollingUpdateDeployment: SchemaClass<RollingUpdateDeployment> =
  /* @__PURE__ */ kubernetesType("apps/v1", "RollingUpdateDeployment", () => ({
    fields: { maxSurge: "intOrString", maxUnavailable: "intOrString" },
  }));

/** RollingUpdateStatefulSetStrategy, of apps/v1. */
export type RollingUpdateStatefulSetStrategy = Wire<k8s.V1RollingUpdateStatefulSetStrategy>;
/** The schema of RollingUpdateStatefulSetStrategy, for a field of a resource. */
export const RollingUpdateStatefulSetStrategy: SchemaClass<RollingUpdateStatefulSetStrategy> =
  /* @__PURE__ */ kubernetesType("apps/v1", "RollingUpdateStatefulSetStrategy", () => ({
    fields: { maxUnavailable: "intOrString", partition: "integer" },
  }));

/** SELinuxOptions, of core/v1. */
export type SELinuxOptions = Wire<k8s.V1SELinuxOptions>;
/** The schema of SELinuxOptions, for a field of a resource. */
export const SELinuxOptions: SchemaClass<SELinuxOptions> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SELinuxOptions",
  () => ({ fields: { level: "string", role: "string", type: "string", user: "string" } }),
);

/** ScaleIOPersistentVolumeSource, of core/v1. */
export type ScaleIOPersistentVolumeSource = Wire<k8s.V1ScaleIOPersistentVolumeSource>;
/** The schema of ScaleIOPersistentVolumeSource, for a field of a resource. */
export const ScaleIOPersistentVolumeSource: SchemaClass<ScaleIOPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "ScaleIOPersistentVolumeSource", () => ({
    fields: {
      fsType: "string",
      gateway: "string",
      protectionDomain: "string",
      readOnly: "boolean",
      secretRef: SecretReference,
      sslEnabled: "boolean",
      storageMode: "string",
      storagePool: "string",
      system: "string",
      volumeName: "string",
    },
    required: ["gateway", "system", "secretRef"],
  }));

/** ScaleIOVolumeSource, of core/v1. */
export type ScaleIOVolumeSource = Wire<k8s.V1ScaleIOVolumeSource>;
/** The schema of ScaleIOVolumeSource, for a field of a resource. */
export const ScaleIOVolumeSource: SchemaClass<ScaleIOVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ScaleIOVolumeSource",
  () => ({
    fields: {
      fsType: "string",
      gateway: "string",
      protectionDomain: "string",
      readOnly: "boolean",
      secretRef: LocalObjectReference,
      sslEnabled: "boolean",
      storageMode: "string",
      storagePool: "string",
      system: "string",
      volumeName: "string",
    },
    required: ["gateway", "system", "secretRef"],
  }),
);

/** ScopeSelector, of core/v1. */
export type ScopeSelector = Wire<k8s.V1ScopeSelector>;
/** The schema of ScopeSelector, for a field of a resource. */
export const ScopeSelector: SchemaClass<ScopeSelector> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ScopeSelector",
  () => ({ fields: { matchExpressions: { list: ScopedResourceSelectorRequirement } } }),
);

/** ScopedResourceSelectorRequirement, of core/v1. */
export type ScopedResourceSelectorRequirement = Wire<k8s.V1ScopedResourceSelectorRequirement>;
/** The schema of ScopedResourceSelectorRequirement, for a field of a resource. */
export const ScopedResourceSelectorRequirement: SchemaClass<ScopedResourceSelectorRequirement> =
  /* @__PURE__ */ kubernetesType("core/v1", "ScopedResourceSelectorRequirement", () => ({
    fields: {
      operator: { oneOf: ["DoesNotExist", "Exists", "In", "NotIn"] },
      scopeName: {
        oneOf: [
          "BestEffort",
          "CrossNamespacePodAffinity",
          "NotBestEffort",
          "NotTerminating",
          "PriorityClass",
          "Terminating",
          "VolumeAttributesClass",
        ],
      },
      values: { list: "string" },
    },
    required: ["scopeName", "operator"],
  }));

/** SeccompProfile, of core/v1. */
export type SeccompProfile = Wire<k8s.V1SeccompProfile>;
/** The schema of SeccompProfile, for a field of a resource. */
export const SeccompProfile: SchemaClass<SeccompProfile> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SeccompProfile",
  () => ({
    fields: {
      localhostProfile: "string",
      type: { oneOf: ["Localhost", "RuntimeDefault", "Unconfined"] },
    },
    required: ["type"],
  }),
);

/** SecretEnvSource, of core/v1. */
export type SecretEnvSource = Wire<k8s.V1SecretEnvSource>;
/** The schema of SecretEnvSource, for a field of a resource. */
export const SecretEnvSource: SchemaClass<SecretEnvSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecretEnvSource",
  () => ({ fields: { name: "string", optional: "boolean" } }),
);

/** SecretKeySelector, of core/v1. */
export type SecretKeySelector = Wire<k8s.V1SecretKeySelector>;
/** The schema of SecretKeySelector, for a field of a resource. */
export const SecretKeySelector: SchemaClass<SecretKeySelector> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecretKeySelector",
  () => ({ fields: { key: "string", name: "string", optional: "boolean" }, required: ["key"] }),
);

/** SecretProjection, of core/v1. */
export type SecretProjection = Wire<k8s.V1SecretProjection>;
/** The schema of SecretProjection, for a field of a resource. */
export const SecretProjection: SchemaClass<SecretProjection> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecretProjection",
  () => ({ fields: { items: { list: KeyToPath }, name: "string", optional: "boolean" } }),
);

/** SecretReference, of core/v1. */
export type SecretReference = Wire<k8s.V1SecretReference>;
/** The schema of SecretReference, for a field of a resource. */
export const SecretReference: SchemaClass<SecretReference> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecretReference",
  () => ({ fields: { name: "string", namespace: "string" } }),
);

/** SecretVolumeSource, of core/v1. */
export type SecretVolumeSource = Wire<k8s.V1SecretVolumeSource>;
/** The schema of SecretVolumeSource, for a field of a resource. */
export const SecretVolumeSource: SchemaClass<SecretVolumeSource> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecretVolumeSource",
  () => ({
    fields: {
      defaultMode: "integer",
      items: { list: KeyToPath },
      optional: "boolean",
      secretName: "string",
    },
  }),
);

/** SecurityContext, of core/v1. */
export type SecurityContext = Wire<k8s.V1SecurityContext>;
/** The schema of SecurityContext, for a field of a resource. */
export const SecurityContext: SchemaClass<SecurityContext> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SecurityContext",
  () => ({
    fields: {
      allowPrivilegeEscalation: "boolean",
      appArmorProfile: AppArmorProfile,
      capabilities: Capabilities,
      privileged: "boolean",
      procMount: { oneOf: ["Default", "Unmasked"] },
      readOnlyRootFilesystem: "boolean",
      runAsGroup: "integer",
      runAsNonRoot: "boolean",
      runAsUser: "integer",
      seLinuxOptions: SELinuxOptions,
      seccompProfile: SeccompProfile,
      windowsOptions: WindowsSecurityContextOptions,
    },
  }),
);

/** ServiceAccountTokenProjection, of core/v1. */
export type ServiceAccountTokenProjection = Wire<k8s.V1ServiceAccountTokenProjection>;
/** The schema of ServiceAccountTokenProjection, for a field of a resource. */
export const ServiceAccountTokenProjection: SchemaClass<ServiceAccountTokenProjection> =
  /* @__PURE__ */ kubernetesType("core/v1", "ServiceAccountTokenProjection", () => ({
    fields: { audience: "string", expirationSeconds: "integer", path: "string" },
    required: ["path"],
  }));

/** ServiceBackendPort, of networking/v1. */
export type ServiceBackendPort = Wire<k8s.V1ServiceBackendPort>;
/** The schema of ServiceBackendPort, for a field of a resource. */
export const ServiceBackendPort: SchemaClass<ServiceBackendPort> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "ServiceBackendPort",
  () => ({ fields: { name: "string", number: "integer" } }),
);

/** ServiceCIDRSpec, of networking/v1. */
export type ServiceCIDRSpec = Wire<k8s.V1ServiceCIDRSpec>;
/** The schema of ServiceCIDRSpec, for a field of a resource. */
export const ServiceCIDRSpec: SchemaClass<ServiceCIDRSpec> = /* @__PURE__ */ kubernetesType(
  "networking/v1",
  "ServiceCIDRSpec",
  () => ({ fields: { cidrs: { list: "string" } } }),
);

/** ServicePort, of core/v1. */
export type ServicePort = Wire<k8s.V1ServicePort>;
/** The schema of ServicePort, for a field of a resource. */
export const ServicePort: SchemaClass<ServicePort> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ServicePort",
  () => ({
    fields: {
      appProtocol: "string",
      name: "string",
      nodePort: "integer",
      port: "integer",
      protocol: { oneOf: ["SCTP", "TCP", "UDP"] },
      targetPort: "intOrString",
    },
    required: ["port"],
    defaults: { protocol: "TCP" },
  }),
);

/** ServiceSpec, of core/v1. */
export type ServiceSpec = Wire<k8s.V1ServiceSpec>;
/** The schema of ServiceSpec, for a field of a resource. */
export const ServiceSpec: SchemaClass<ServiceSpec> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "ServiceSpec",
  () => ({
    fields: {
      allocateLoadBalancerNodePorts: "boolean",
      clusterIP: "string",
      clusterIPs: { list: "string" },
      externalIPs: { list: "string" },
      externalName: "string",
      externalTrafficPolicy: { oneOf: ["Cluster", "Local"] },
      healthCheckNodePort: "integer",
      internalTrafficPolicy: { oneOf: ["Cluster", "Local"] },
      ipFamilies: { list: { oneOf: ["", "IPv4", "IPv6"] } },
      ipFamilyPolicy: { oneOf: ["PreferDualStack", "RequireDualStack", "SingleStack"] },
      loadBalancerClass: "string",
      loadBalancerIP: "string",
      loadBalancerSourceRanges: { list: "string" },
      ports: { list: ServicePort, keys: ["port", "protocol"] },
      publishNotReadyAddresses: "boolean",
      selector: { map: "string" },
      sessionAffinity: { oneOf: ["ClientIP", "None"] },
      sessionAffinityConfig: SessionAffinityConfig,
      trafficDistribution: "string",
      type: { oneOf: ["ClusterIP", "ExternalName", "LoadBalancer", "NodePort"] },
    },
  }),
);

/** SessionAffinityConfig, of core/v1. */
export type SessionAffinityConfig = Wire<k8s.V1SessionAffinityConfig>;
/** The schema of SessionAffinityConfig, for a field of a resource. */
export const SessionAffinityConfig: SchemaClass<SessionAffinityConfig> =
  /* @__PURE__ */ kubernetesType("core/v1", "SessionAffinityConfig", () => ({
    fields: { clientIP: ClientIPConfig },
  }));

/** SleepAction, of core/v1. */
export type SleepAction = Wire<k8s.V1SleepAction>;
/** The schema of SleepAction, for a field of a resource. */
export const SleepAction: SchemaClass<SleepAction> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "SleepAction",
  () => ({ fields: { seconds: "integer" }, required: ["seconds"] }),
);

/** StatefulSetOrdinals, of apps/v1. */
export type StatefulSetOrdinals = Wire<k8s.V1StatefulSetOrdinals>;
/** The schema of StatefulSetOrdinals, for a field of a resource. */
export const StatefulSetOrdinals: SchemaClass<StatefulSetOrdinals> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "StatefulSetOrdinals",
  () => ({ fields: { start: "integer" } }),
);

/** StatefulSetPersistentVolumeClaimRetentionPolicy, of apps/v1. */
export type StatefulSetPersistentVolumeClaimRetentionPolicy =
  Wire<k8s.V1StatefulSetPersistentVolumeClaimRetentionPolicy>;
/** The schema of StatefulSetPersistentVolumeClaimRetentionPolicy, for a field of a resource. */
export const StatefulSetPersistentVolumeClaimRetentionPolicy: SchemaClass<StatefulSetPersistentVolumeClaimRetentionPolicy> =
  /* @__PURE__ */ kubernetesType(
    "apps/v1",
    "StatefulSetPersistentVolumeClaimRetentionPolicy",
    () => ({ fields: { whenDeleted: "string", whenScaled: "string" } }),
  );

/** StatefulSetSpec, of apps/v1. */
export type StatefulSetSpec = Wire<k8s.V1StatefulSetSpec>;
/** The schema of StatefulSetSpec, for a field of a resource. */
export const StatefulSetSpec: SchemaClass<StatefulSetSpec> = /* @__PURE__ */ kubernetesType(
  "apps/v1",
  "StatefulSetSpec",
  () => ({
    fields: {
      minReadySeconds: "integer",
      ordinals: StatefulSetOrdinals,
      persistentVolumeClaimRetentionPolicy: StatefulSetPersistentVolumeClaimRetentionPolicy,
      podManagementPolicy: { oneOf: ["OrderedReady", "Parallel"] },
      replicas: "integer",
      revisionHistoryLimit: "integer",
      selector: embeddedLabelSelector,
      serviceName: "string",
      template: PodTemplateSpec,
      updateStrategy: StatefulSetUpdateStrategy,
      volumeClaimTemplates: { list: embeddedPersistentVolumeClaim },
    },
    required: ["selector", "template"],
  }),
);

/** StatefulSetUpdateStrategy, of apps/v1. */
export type StatefulSetUpdateStrategy = Wire<k8s.V1StatefulSetUpdateStrategy>;
/** The schema of StatefulSetUpdateStrategy, for a field of a resource. */
export const StatefulSetUpdateStrategy: SchemaClass<StatefulSetUpdateStrategy> =
  /* @__PURE__ */ kubernetesType("apps/v1", "StatefulSetUpdateStrategy", () => ({
    fields: {
      rollingUpdate: RollingUpdateStatefulSetStrategy,
      type: { oneOf: ["OnDelete", "RollingUpdate"] },
    },
  }));

/** StorageOSPersistentVolumeSource, of core/v1. */
export type StorageOSPersistentVolumeSource = Wire<k8s.V1StorageOSPersistentVolumeSource>;
/** The schema of StorageOSPersistentVolumeSource, for a field of a resource. */
export const StorageOSPersistentVolumeSource: SchemaClass<StorageOSPersistentVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "StorageOSPersistentVolumeSource", () => ({
    fields: {
      fsType: "string",
      readOnly: "boolean",
      secretRef: ObjectReference,
      volumeName: "string",
      volumeNamespace: "string",
    },
  }));

/** StorageOSVolumeSource, of core/v1. */
export type StorageOSVolumeSource = Wire<k8s.V1StorageOSVolumeSource>;
/** The schema of StorageOSVolumeSource, for a field of a resource. */
export const StorageOSVolumeSource: SchemaClass<StorageOSVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "StorageOSVolumeSource", () => ({
    fields: {
      fsType: "string",
      readOnly: "boolean",
      secretRef: LocalObjectReference,
      volumeName: "string",
      volumeNamespace: "string",
    },
  }));

/** Subject, of rbac/v1. */
export type Subject = Wire<k8s.RbacV1Subject>;
/** The schema of Subject, for a field of a resource. */
export const Subject: SchemaClass<Subject> = /* @__PURE__ */ kubernetesType(
  "rbac/v1",
  "Subject",
  () => ({
    fields: { apiGroup: "string", kind: "string", name: "string", namespace: "string" },
    required: ["kind", "name"],
  }),
);

/** SuccessPolicy, of batch/v1. */
export type SuccessPolicy = Wire<k8s.V1SuccessPolicy>;
/** The schema of SuccessPolicy, for a field of a resource. */
export const SuccessPolicy: SchemaClass<SuccessPolicy> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "SuccessPolicy",
  () => ({ fields: { rules: { list: SuccessPolicyRule } }, required: ["rules"] }),
);

/** SuccessPolicyRule, of batch/v1. */
export type SuccessPolicyRule = Wire<k8s.V1SuccessPolicyRule>;
/** The schema of SuccessPolicyRule, for a field of a resource. */
export const SuccessPolicyRule: SchemaClass<SuccessPolicyRule> = /* @__PURE__ */ kubernetesType(
  "batch/v1",
  "SuccessPolicyRule",
  () => ({ fields: { succeededCount: "integer", succeededIndexes: "string" } }),
);

/** Sysctl, of core/v1. */
export type Sysctl = Wire<k8s.V1Sysctl>;
/** The schema of Sysctl, for a field of a resource. */
export const Sysctl: SchemaClass<Sysctl> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Sysctl",
  () => ({ fields: { name: "string", value: "string" }, required: ["name", "value"] }),
);

/** TCPSocketAction, of core/v1. */
export type TCPSocketAction = Wire<k8s.V1TCPSocketAction>;
/** The schema of TCPSocketAction, for a field of a resource. */
export const TCPSocketAction: SchemaClass<TCPSocketAction> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "TCPSocketAction",
  () => ({ fields: { host: "string", port: "intOrString" }, required: ["port"] }),
);

/** Taint, of core/v1. */
export type Taint = Wire<k8s.V1Taint>;
/** The schema of Taint, for a field of a resource. */
export const Taint: SchemaClass<Taint> = /* @__PURE__ */ kubernetesType("core/v1", "Taint", () => ({
  fields: {
    effect: { oneOf: ["NoExecute", "NoSchedule", "PreferNoSchedule"] },
    key: "string",
    timeAdded: "time",
    value: "string",
  },
  required: ["key", "effect"],
}));

/** Toleration, of core/v1. */
export type Toleration = Wire<k8s.V1Toleration>;
/** The schema of Toleration, for a field of a resource. */
export const Toleration: SchemaClass<Toleration> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Toleration",
  () => ({
    fields: {
      effect: { oneOf: ["NoExecute", "NoSchedule", "PreferNoSchedule"] },
      key: "string",
      operator: { oneOf: ["Equal", "Exists", "Gt", "Lt"] },
      tolerationSeconds: "integer",
      value: "string",
    },
  }),
);

/** TopologySpreadConstraint, of core/v1. */
export type TopologySpreadConstraint = Wire<k8s.V1TopologySpreadConstraint>;
/** The schema of TopologySpreadConstraint, for a field of a resource. */
export const TopologySpreadConstraint: SchemaClass<TopologySpreadConstraint> =
  /* @__PURE__ */ kubernetesType("core/v1", "TopologySpreadConstraint", () => ({
    fields: {
      labelSelector: embeddedLabelSelector,
      matchLabelKeys: { list: "string" },
      maxSkew: "integer",
      minDomains: "integer",
      nodeAffinityPolicy: { oneOf: ["Honor", "Ignore"] },
      nodeTaintsPolicy: { oneOf: ["Honor", "Ignore"] },
      topologyKey: "string",
      whenUnsatisfiable: { oneOf: ["DoNotSchedule", "ScheduleAnyway"] },
    },
    required: ["maxSkew", "topologyKey", "whenUnsatisfiable"],
  }));

/** TypedLocalObjectReference, of core/v1. */
export type TypedLocalObjectReference = Wire<k8s.V1TypedLocalObjectReference>;
/** The schema of TypedLocalObjectReference, for a field of a resource. */
export const TypedLocalObjectReference: SchemaClass<TypedLocalObjectReference> =
  /* @__PURE__ */ kubernetesType("core/v1", "TypedLocalObjectReference", () => ({
    fields: { apiGroup: "string", kind: "string", name: "string" },
    required: ["kind", "name"],
  }));

/** TypedObjectReference, of core/v1. */
export type TypedObjectReference = Wire<k8s.V1TypedObjectReference>;
/** The schema of TypedObjectReference, for a field of a resource. */
export const TypedObjectReference: SchemaClass<TypedObjectReference> =
  /* @__PURE__ */ kubernetesType("core/v1", "TypedObjectReference", () => ({
    fields: { apiGroup: "string", kind: "string", name: "string", namespace: "string" },
    required: ["kind", "name"],
  }));

/** Volume, of core/v1. */
export type Volume = Wire<k8s.V1Volume>;
/** The schema of Volume, for a field of a resource. */
export const Volume: SchemaClass<Volume> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "Volume",
  () => ({
    fields: {
      awsElasticBlockStore: AWSElasticBlockStoreVolumeSource,
      azureDisk: AzureDiskVolumeSource,
      azureFile: AzureFileVolumeSource,
      cephfs: CephFSVolumeSource,
      cinder: CinderVolumeSource,
      configMap: ConfigMapVolumeSource,
      csi: CSIVolumeSource,
      downwardAPI: DownwardAPIVolumeSource,
      emptyDir: EmptyDirVolumeSource,
      ephemeral: EphemeralVolumeSource,
      fc: FCVolumeSource,
      flexVolume: FlexVolumeSource,
      flocker: FlockerVolumeSource,
      gcePersistentDisk: GCEPersistentDiskVolumeSource,
      gitRepo: GitRepoVolumeSource,
      glusterfs: GlusterfsVolumeSource,
      hostPath: HostPathVolumeSource,
      image: ImageVolumeSource,
      iscsi: ISCSIVolumeSource,
      name: "string",
      nfs: NFSVolumeSource,
      persistentVolumeClaim: PersistentVolumeClaimVolumeSource,
      photonPersistentDisk: PhotonPersistentDiskVolumeSource,
      portworxVolume: PortworxVolumeSource,
      projected: ProjectedVolumeSource,
      quobyte: QuobyteVolumeSource,
      rbd: RBDVolumeSource,
      scaleIO: ScaleIOVolumeSource,
      secret: SecretVolumeSource,
      storageos: StorageOSVolumeSource,
      vsphereVolume: VsphereVirtualDiskVolumeSource,
    },
    required: ["name"],
  }),
);

/** VolumeDevice, of core/v1. */
export type VolumeDevice = Wire<k8s.V1VolumeDevice>;
/** The schema of VolumeDevice, for a field of a resource. */
export const VolumeDevice: SchemaClass<VolumeDevice> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "VolumeDevice",
  () => ({ fields: { devicePath: "string", name: "string" }, required: ["name", "devicePath"] }),
);

/** VolumeMount, of core/v1. */
export type VolumeMount = Wire<k8s.V1VolumeMount>;
/** The schema of VolumeMount, for a field of a resource. */
export const VolumeMount: SchemaClass<VolumeMount> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "VolumeMount",
  () => ({
    fields: {
      mountPath: "string",
      mountPropagation: { oneOf: ["Bidirectional", "HostToContainer", "None"] },
      name: "string",
      readOnly: "boolean",
      recursiveReadOnly: "string",
      subPath: "string",
      subPathExpr: "string",
    },
    required: ["name", "mountPath"],
  }),
);

/** VolumeNodeAffinity, of core/v1. */
export type VolumeNodeAffinity = Wire<k8s.V1VolumeNodeAffinity>;
/** The schema of VolumeNodeAffinity, for a field of a resource. */
export const VolumeNodeAffinity: SchemaClass<VolumeNodeAffinity> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "VolumeNodeAffinity",
  () => ({ fields: { required: NodeSelector } }),
);

/** VolumeProjection, of core/v1. */
export type VolumeProjection = Wire<k8s.V1VolumeProjection>;
/** The schema of VolumeProjection, for a field of a resource. */
export const VolumeProjection: SchemaClass<VolumeProjection> = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "VolumeProjection",
  () => ({
    fields: {
      clusterTrustBundle: ClusterTrustBundleProjection,
      configMap: ConfigMapProjection,
      downwardAPI: DownwardAPIProjection,
      podCertificate: PodCertificateProjection,
      secret: SecretProjection,
      serviceAccountToken: ServiceAccountTokenProjection,
    },
  }),
);

/** VolumeResourceRequirements, of core/v1. */
export type VolumeResourceRequirements = Wire<k8s.V1VolumeResourceRequirements>;
/** The schema of VolumeResourceRequirements, for a field of a resource. */
export const VolumeResourceRequirements: SchemaClass<VolumeResourceRequirements> =
  /* @__PURE__ */ kubernetesType("core/v1", "VolumeResourceRequirements", () => ({
    fields: { limits: { map: "quantity" }, requests: { map: "quantity" } },
  }));

/** VsphereVirtualDiskVolumeSource, of core/v1. */
export type VsphereVirtualDiskVolumeSource = Wire<k8s.V1VsphereVirtualDiskVolumeSource>;
/** The schema of VsphereVirtualDiskVolumeSource, for a field of a resource. */
export const VsphereVirtualDiskVolumeSource: SchemaClass<VsphereVirtualDiskVolumeSource> =
  /* @__PURE__ */ kubernetesType("core/v1", "VsphereVirtualDiskVolumeSource", () => ({
    fields: {
      fsType: "string",
      storagePolicyID: "string",
      storagePolicyName: "string",
      volumePath: "string",
    },
    required: ["volumePath"],
  }));

/** WeightedPodAffinityTerm, of core/v1. */
export type WeightedPodAffinityTerm = Wire<k8s.V1WeightedPodAffinityTerm>;
/** The schema of WeightedPodAffinityTerm, for a field of a resource. */
export const WeightedPodAffinityTerm: SchemaClass<WeightedPodAffinityTerm> =
  /* @__PURE__ */ kubernetesType("core/v1", "WeightedPodAffinityTerm", () => ({
    fields: { podAffinityTerm: PodAffinityTerm, weight: "integer" },
    required: ["weight", "podAffinityTerm"],
  }));

/** WindowsSecurityContextOptions, of core/v1. */
export type WindowsSecurityContextOptions = Wire<k8s.V1WindowsSecurityContextOptions>;
/** The schema of WindowsSecurityContextOptions, for a field of a resource. */
export const WindowsSecurityContextOptions: SchemaClass<WindowsSecurityContextOptions> =
  /* @__PURE__ */ kubernetesType("core/v1", "WindowsSecurityContextOptions", () => ({
    fields: {
      gmsaCredentialSpec: "string",
      gmsaCredentialSpecName: "string",
      hostProcess: "boolean",
      runAsUserName: "string",
    },
  }));

const embeddedLabelSelector: SchemaClass = /* @__PURE__ */ kubernetesType(
  "meta/v1",
  "LabelSelector",
  () => ({
    fields: {
      matchExpressions: { list: embeddedLabelSelectorRequirement },
      matchLabels: { map: "string" },
    },
  }),
);

const embeddedLabelSelectorRequirement: SchemaClass = /* @__PURE__ */ kubernetesType(
  "meta/v1",
  "LabelSelectorRequirement",
  () => ({
    fields: { key: "string", operator: "string", values: { list: "string" } },
    required: ["key", "operator"],
  }),
);

const embeddedObjectMeta: SchemaClass = /* @__PURE__ */ kubernetesType(
  "meta/v1",
  "ObjectMeta",
  () => ({
    fields: {
      annotations: { map: "string" },
      finalizers: { list: "string", set: true },
      labels: { map: "string" },
      name: "string",
      namespace: "string",
    },
  }),
);

const embeddedPersistentVolumeClaim: SchemaClass = /* @__PURE__ */ kubernetesType(
  "core/v1",
  "PersistentVolumeClaim",
  () => ({
    fields: {
      apiVersion: "string",
      kind: "string",
      metadata: embeddedObjectMeta,
      spec: PersistentVolumeClaimSpec,
    },
  }),
);
