// Written by "npm run generate:kubernetes". Do not edit.
import type * as k8s from "@kubernetes/client-node";
import type { Builtin } from "../resource/builtin.ts";
import { defineKind, type Kind } from "../resource/kind.ts";

export {
  ConfigMap,
  CustomResourceDefinition,
  Deployment,
  Event,
  Lease,
  Namespace,
  Pod,
  PodDisruptionBudget,
  Secret,
  Service,
  ServiceAccount,
  StatefulSet,
} from "../resource/builtin.ts";

/** An object of the kind Binding, in v1. */
export type Binding = Builtin<k8s.V1Binding>;
/** The kind Binding, in v1. */
export const Binding: Kind<Binding> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "Binding",
  plural: "bindings",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind ComponentStatus, in v1. */
export type ComponentStatus = Builtin<k8s.V1ComponentStatus>;
/** The kind ComponentStatus, in v1. */
export const ComponentStatus: Kind<ComponentStatus> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "ComponentStatus",
  plural: "componentstatuses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind Endpoints, in v1. */
export type Endpoints = Builtin<k8s.V1Endpoints>;
/** The kind Endpoints, in v1. */
export const Endpoints: Kind<Endpoints> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "Endpoints",
  plural: "endpoints",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind LimitRange, in v1. */
export type LimitRange = Builtin<k8s.V1LimitRange>;
/** The kind LimitRange, in v1. */
export const LimitRange: Kind<LimitRange> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "LimitRange",
  plural: "limitranges",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind Node, in v1. */
export type Node = Builtin<k8s.V1Node>;
/** The kind Node, in v1. */
export const Node: Kind<Node> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "Node",
  plural: "nodes",
  namespaced: false,
});

/** An object of the kind PersistentVolumeClaim, in v1. */
export type PersistentVolumeClaim = Builtin<k8s.V1PersistentVolumeClaim>;
/** The kind PersistentVolumeClaim, in v1. */
export const PersistentVolumeClaim: Kind<PersistentVolumeClaim> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "PersistentVolumeClaim",
  plural: "persistentvolumeclaims",
  namespaced: true,
});

/** An object of the kind PersistentVolume, in v1. */
export type PersistentVolume = Builtin<k8s.V1PersistentVolume>;
/** The kind PersistentVolume, in v1. */
export const PersistentVolume: Kind<PersistentVolume> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "PersistentVolume",
  plural: "persistentvolumes",
  namespaced: false,
});

/** An object of the kind PodTemplate, in v1. */
export type PodTemplate = Builtin<k8s.V1PodTemplate>;
/** The kind PodTemplate, in v1. */
export const PodTemplate: Kind<PodTemplate> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "PodTemplate",
  plural: "podtemplates",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind ReplicationController, in v1. */
export type ReplicationController = Builtin<k8s.V1ReplicationController>;
/** The kind ReplicationController, in v1. */
export const ReplicationController: Kind<ReplicationController> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "ReplicationController",
  plural: "replicationcontrollers",
  namespaced: true,
});

/** An object of the kind ResourceQuota, in v1. */
export type ResourceQuota = Builtin<k8s.V1ResourceQuota>;
/** The kind ResourceQuota, in v1. */
export const ResourceQuota: Kind<ResourceQuota> = /* @__PURE__ */ defineKind({
  apiVersion: "v1",
  kind: "ResourceQuota",
  plural: "resourcequotas",
  namespaced: true,
});

/** An object of the kind MutatingAdmissionPolicy, in admissionregistration.k8s.io/v1. */
export type MutatingAdmissionPolicy = Builtin<k8s.V1MutatingAdmissionPolicy>;
/** The kind MutatingAdmissionPolicy, in admissionregistration.k8s.io/v1. */
export const MutatingAdmissionPolicy: Kind<MutatingAdmissionPolicy> = /* @__PURE__ */ defineKind({
  apiVersion: "admissionregistration.k8s.io/v1",
  kind: "MutatingAdmissionPolicy",
  plural: "mutatingadmissionpolicies",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind MutatingAdmissionPolicyBinding, in admissionregistration.k8s.io/v1. */
export type MutatingAdmissionPolicyBinding = Builtin<k8s.V1MutatingAdmissionPolicyBinding>;
/** The kind MutatingAdmissionPolicyBinding, in admissionregistration.k8s.io/v1. */
export const MutatingAdmissionPolicyBinding: Kind<MutatingAdmissionPolicyBinding> =
  /* @__PURE__ */ defineKind({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "MutatingAdmissionPolicyBinding",
    plural: "mutatingadmissionpolicybindings",
    namespaced: false,
    hasStatus: false,
  });

/** An object of the kind MutatingWebhookConfiguration, in admissionregistration.k8s.io/v1. */
export type MutatingWebhookConfiguration = Builtin<k8s.V1MutatingWebhookConfiguration>;
/** The kind MutatingWebhookConfiguration, in admissionregistration.k8s.io/v1. */
export const MutatingWebhookConfiguration: Kind<MutatingWebhookConfiguration> =
  /* @__PURE__ */ defineKind({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "MutatingWebhookConfiguration",
    plural: "mutatingwebhookconfigurations",
    namespaced: false,
    hasStatus: false,
  });

/** An object of the kind ValidatingAdmissionPolicy, in admissionregistration.k8s.io/v1. */
export type ValidatingAdmissionPolicy = Builtin<k8s.V1ValidatingAdmissionPolicy>;
/** The kind ValidatingAdmissionPolicy, in admissionregistration.k8s.io/v1. */
export const ValidatingAdmissionPolicy: Kind<ValidatingAdmissionPolicy> =
  /* @__PURE__ */ defineKind({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "ValidatingAdmissionPolicy",
    plural: "validatingadmissionpolicies",
    namespaced: false,
  });

/** An object of the kind ValidatingAdmissionPolicyBinding, in admissionregistration.k8s.io/v1. */
export type ValidatingAdmissionPolicyBinding = Builtin<k8s.V1ValidatingAdmissionPolicyBinding>;
/** The kind ValidatingAdmissionPolicyBinding, in admissionregistration.k8s.io/v1. */
export const ValidatingAdmissionPolicyBinding: Kind<ValidatingAdmissionPolicyBinding> =
  /* @__PURE__ */ defineKind({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "ValidatingAdmissionPolicyBinding",
    plural: "validatingadmissionpolicybindings",
    namespaced: false,
    hasStatus: false,
  });

/** An object of the kind ValidatingWebhookConfiguration, in admissionregistration.k8s.io/v1. */
export type ValidatingWebhookConfiguration = Builtin<k8s.V1ValidatingWebhookConfiguration>;
/** The kind ValidatingWebhookConfiguration, in admissionregistration.k8s.io/v1. */
export const ValidatingWebhookConfiguration: Kind<ValidatingWebhookConfiguration> =
  /* @__PURE__ */ defineKind({
    apiVersion: "admissionregistration.k8s.io/v1",
    kind: "ValidatingWebhookConfiguration",
    plural: "validatingwebhookconfigurations",
    namespaced: false,
    hasStatus: false,
  });

/** An object of the kind APIService, in apiregistration.k8s.io/v1. */
export type APIService = Builtin<k8s.V1APIService>;
/** The kind APIService, in apiregistration.k8s.io/v1. */
export const APIService: Kind<APIService> = /* @__PURE__ */ defineKind({
  apiVersion: "apiregistration.k8s.io/v1",
  kind: "APIService",
  plural: "apiservices",
  namespaced: false,
});

/** An object of the kind ControllerRevision, in apps/v1. */
export type ControllerRevision = Builtin<k8s.V1ControllerRevision>;
/** The kind ControllerRevision, in apps/v1. */
export const ControllerRevision: Kind<ControllerRevision> = /* @__PURE__ */ defineKind({
  apiVersion: "apps/v1",
  kind: "ControllerRevision",
  plural: "controllerrevisions",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind DaemonSet, in apps/v1. */
export type DaemonSet = Builtin<k8s.V1DaemonSet>;
/** The kind DaemonSet, in apps/v1. */
export const DaemonSet: Kind<DaemonSet> = /* @__PURE__ */ defineKind({
  apiVersion: "apps/v1",
  kind: "DaemonSet",
  plural: "daemonsets",
  namespaced: true,
});

/** An object of the kind ReplicaSet, in apps/v1. */
export type ReplicaSet = Builtin<k8s.V1ReplicaSet>;
/** The kind ReplicaSet, in apps/v1. */
export const ReplicaSet: Kind<ReplicaSet> = /* @__PURE__ */ defineKind({
  apiVersion: "apps/v1",
  kind: "ReplicaSet",
  plural: "replicasets",
  namespaced: true,
});

/** An object of the kind SelfSubjectReview, in authentication.k8s.io/v1. */
export type SelfSubjectReview = Builtin<k8s.V1SelfSubjectReview>;
/** The kind SelfSubjectReview, in authentication.k8s.io/v1. */
export const SelfSubjectReview: Kind<SelfSubjectReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authentication.k8s.io/v1",
  kind: "SelfSubjectReview",
  plural: "selfsubjectreviews",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind TokenReview, in authentication.k8s.io/v1. */
export type TokenReview = Builtin<k8s.V1TokenReview>;
/** The kind TokenReview, in authentication.k8s.io/v1. */
export const TokenReview: Kind<TokenReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authentication.k8s.io/v1",
  kind: "TokenReview",
  plural: "tokenreviews",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind LocalSubjectAccessReview, in authorization.k8s.io/v1. */
export type LocalSubjectAccessReview = Builtin<k8s.V1LocalSubjectAccessReview>;
/** The kind LocalSubjectAccessReview, in authorization.k8s.io/v1. */
export const LocalSubjectAccessReview: Kind<LocalSubjectAccessReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authorization.k8s.io/v1",
  kind: "LocalSubjectAccessReview",
  plural: "localsubjectaccessreviews",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind SelfSubjectAccessReview, in authorization.k8s.io/v1. */
export type SelfSubjectAccessReview = Builtin<k8s.V1SelfSubjectAccessReview>;
/** The kind SelfSubjectAccessReview, in authorization.k8s.io/v1. */
export const SelfSubjectAccessReview: Kind<SelfSubjectAccessReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authorization.k8s.io/v1",
  kind: "SelfSubjectAccessReview",
  plural: "selfsubjectaccessreviews",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind SelfSubjectRulesReview, in authorization.k8s.io/v1. */
export type SelfSubjectRulesReview = Builtin<k8s.V1SelfSubjectRulesReview>;
/** The kind SelfSubjectRulesReview, in authorization.k8s.io/v1. */
export const SelfSubjectRulesReview: Kind<SelfSubjectRulesReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authorization.k8s.io/v1",
  kind: "SelfSubjectRulesReview",
  plural: "selfsubjectrulesreviews",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind SubjectAccessReview, in authorization.k8s.io/v1. */
export type SubjectAccessReview = Builtin<k8s.V1SubjectAccessReview>;
/** The kind SubjectAccessReview, in authorization.k8s.io/v1. */
export const SubjectAccessReview: Kind<SubjectAccessReview> = /* @__PURE__ */ defineKind({
  apiVersion: "authorization.k8s.io/v1",
  kind: "SubjectAccessReview",
  plural: "subjectaccessreviews",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind HorizontalPodAutoscaler, in autoscaling/v2. */
export type HorizontalPodAutoscaler = Builtin<k8s.V2HorizontalPodAutoscaler>;
/** The kind HorizontalPodAutoscaler, in autoscaling/v2. */
export const HorizontalPodAutoscaler: Kind<HorizontalPodAutoscaler> = /* @__PURE__ */ defineKind({
  apiVersion: "autoscaling/v2",
  kind: "HorizontalPodAutoscaler",
  plural: "horizontalpodautoscalers",
  namespaced: true,
});

/** An object of the kind CronJob, in batch/v1. */
export type CronJob = Builtin<k8s.V1CronJob>;
/** The kind CronJob, in batch/v1. */
export const CronJob: Kind<CronJob> = /* @__PURE__ */ defineKind({
  apiVersion: "batch/v1",
  kind: "CronJob",
  plural: "cronjobs",
  namespaced: true,
});

/** An object of the kind Job, in batch/v1. */
export type Job = Builtin<k8s.V1Job>;
/** The kind Job, in batch/v1. */
export const Job: Kind<Job> = /* @__PURE__ */ defineKind({
  apiVersion: "batch/v1",
  kind: "Job",
  plural: "jobs",
  namespaced: true,
});

/** An object of the kind CertificateSigningRequest, in certificates.k8s.io/v1. */
export type CertificateSigningRequest = Builtin<k8s.V1CertificateSigningRequest>;
/** The kind CertificateSigningRequest, in certificates.k8s.io/v1. */
export const CertificateSigningRequest: Kind<CertificateSigningRequest> =
  /* @__PURE__ */ defineKind({
    apiVersion: "certificates.k8s.io/v1",
    kind: "CertificateSigningRequest",
    plural: "certificatesigningrequests",
    namespaced: false,
  });

/** An object of the kind EndpointSlice, in discovery.k8s.io/v1. */
export type EndpointSlice = Builtin<k8s.V1EndpointSlice>;
/** The kind EndpointSlice, in discovery.k8s.io/v1. */
export const EndpointSlice: Kind<EndpointSlice> = /* @__PURE__ */ defineKind({
  apiVersion: "discovery.k8s.io/v1",
  kind: "EndpointSlice",
  plural: "endpointslices",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind Event, in events.k8s.io/v1. */
export type EventsEvent = Builtin<k8s.EventsV1Event>;
/** The kind Event, in events.k8s.io/v1. */
export const EventsEvent: Kind<EventsEvent> = /* @__PURE__ */ defineKind({
  apiVersion: "events.k8s.io/v1",
  kind: "Event",
  plural: "events",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind FlowSchema, in flowcontrol.apiserver.k8s.io/v1. */
export type FlowSchema = Builtin<k8s.V1FlowSchema>;
/** The kind FlowSchema, in flowcontrol.apiserver.k8s.io/v1. */
export const FlowSchema: Kind<FlowSchema> = /* @__PURE__ */ defineKind({
  apiVersion: "flowcontrol.apiserver.k8s.io/v1",
  kind: "FlowSchema",
  plural: "flowschemas",
  namespaced: false,
});

/** An object of the kind PriorityLevelConfiguration, in flowcontrol.apiserver.k8s.io/v1. */
export type PriorityLevelConfiguration = Builtin<k8s.V1PriorityLevelConfiguration>;
/** The kind PriorityLevelConfiguration, in flowcontrol.apiserver.k8s.io/v1. */
export const PriorityLevelConfiguration: Kind<PriorityLevelConfiguration> =
  /* @__PURE__ */ defineKind({
    apiVersion: "flowcontrol.apiserver.k8s.io/v1",
    kind: "PriorityLevelConfiguration",
    plural: "prioritylevelconfigurations",
    namespaced: false,
  });

/** An object of the kind IngressClass, in networking.k8s.io/v1. */
export type IngressClass = Builtin<k8s.V1IngressClass>;
/** The kind IngressClass, in networking.k8s.io/v1. */
export const IngressClass: Kind<IngressClass> = /* @__PURE__ */ defineKind({
  apiVersion: "networking.k8s.io/v1",
  kind: "IngressClass",
  plural: "ingressclasses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind Ingress, in networking.k8s.io/v1. */
export type Ingress = Builtin<k8s.V1Ingress>;
/** The kind Ingress, in networking.k8s.io/v1. */
export const Ingress: Kind<Ingress> = /* @__PURE__ */ defineKind({
  apiVersion: "networking.k8s.io/v1",
  kind: "Ingress",
  plural: "ingresses",
  namespaced: true,
});

/** An object of the kind IPAddress, in networking.k8s.io/v1. */
export type IPAddress = Builtin<k8s.V1IPAddress>;
/** The kind IPAddress, in networking.k8s.io/v1. */
export const IPAddress: Kind<IPAddress> = /* @__PURE__ */ defineKind({
  apiVersion: "networking.k8s.io/v1",
  kind: "IPAddress",
  plural: "ipaddresses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind NetworkPolicy, in networking.k8s.io/v1. */
export type NetworkPolicy = Builtin<k8s.V1NetworkPolicy>;
/** The kind NetworkPolicy, in networking.k8s.io/v1. */
export const NetworkPolicy: Kind<NetworkPolicy> = /* @__PURE__ */ defineKind({
  apiVersion: "networking.k8s.io/v1",
  kind: "NetworkPolicy",
  plural: "networkpolicies",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind ServiceCIDR, in networking.k8s.io/v1. */
export type ServiceCIDR = Builtin<k8s.V1ServiceCIDR>;
/** The kind ServiceCIDR, in networking.k8s.io/v1. */
export const ServiceCIDR: Kind<ServiceCIDR> = /* @__PURE__ */ defineKind({
  apiVersion: "networking.k8s.io/v1",
  kind: "ServiceCIDR",
  plural: "servicecidrs",
  namespaced: false,
});

/** An object of the kind RuntimeClass, in node.k8s.io/v1. */
export type RuntimeClass = Builtin<k8s.V1RuntimeClass>;
/** The kind RuntimeClass, in node.k8s.io/v1. */
export const RuntimeClass: Kind<RuntimeClass> = /* @__PURE__ */ defineKind({
  apiVersion: "node.k8s.io/v1",
  kind: "RuntimeClass",
  plural: "runtimeclasses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind ClusterRoleBinding, in rbac.authorization.k8s.io/v1. */
export type ClusterRoleBinding = Builtin<k8s.V1ClusterRoleBinding>;
/** The kind ClusterRoleBinding, in rbac.authorization.k8s.io/v1. */
export const ClusterRoleBinding: Kind<ClusterRoleBinding> = /* @__PURE__ */ defineKind({
  apiVersion: "rbac.authorization.k8s.io/v1",
  kind: "ClusterRoleBinding",
  plural: "clusterrolebindings",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind ClusterRole, in rbac.authorization.k8s.io/v1. */
export type ClusterRole = Builtin<k8s.V1ClusterRole>;
/** The kind ClusterRole, in rbac.authorization.k8s.io/v1. */
export const ClusterRole: Kind<ClusterRole> = /* @__PURE__ */ defineKind({
  apiVersion: "rbac.authorization.k8s.io/v1",
  kind: "ClusterRole",
  plural: "clusterroles",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind RoleBinding, in rbac.authorization.k8s.io/v1. */
export type RoleBinding = Builtin<k8s.V1RoleBinding>;
/** The kind RoleBinding, in rbac.authorization.k8s.io/v1. */
export const RoleBinding: Kind<RoleBinding> = /* @__PURE__ */ defineKind({
  apiVersion: "rbac.authorization.k8s.io/v1",
  kind: "RoleBinding",
  plural: "rolebindings",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind Role, in rbac.authorization.k8s.io/v1. */
export type Role = Builtin<k8s.V1Role>;
/** The kind Role, in rbac.authorization.k8s.io/v1. */
export const Role: Kind<Role> = /* @__PURE__ */ defineKind({
  apiVersion: "rbac.authorization.k8s.io/v1",
  kind: "Role",
  plural: "roles",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind DeviceClass, in resource.k8s.io/v1. */
export type DeviceClass = Builtin<k8s.V1DeviceClass>;
/** The kind DeviceClass, in resource.k8s.io/v1. */
export const DeviceClass: Kind<DeviceClass> = /* @__PURE__ */ defineKind({
  apiVersion: "resource.k8s.io/v1",
  kind: "DeviceClass",
  plural: "deviceclasses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind ResourceClaim, in resource.k8s.io/v1. */
export type ResourceClaim = Builtin<k8s.ResourceV1ResourceClaim>;
/** The kind ResourceClaim, in resource.k8s.io/v1. */
export const ResourceClaim: Kind<ResourceClaim> = /* @__PURE__ */ defineKind({
  apiVersion: "resource.k8s.io/v1",
  kind: "ResourceClaim",
  plural: "resourceclaims",
  namespaced: true,
});

/** An object of the kind ResourceClaimTemplate, in resource.k8s.io/v1. */
export type ResourceClaimTemplate = Builtin<k8s.V1ResourceClaimTemplate>;
/** The kind ResourceClaimTemplate, in resource.k8s.io/v1. */
export const ResourceClaimTemplate: Kind<ResourceClaimTemplate> = /* @__PURE__ */ defineKind({
  apiVersion: "resource.k8s.io/v1",
  kind: "ResourceClaimTemplate",
  plural: "resourceclaimtemplates",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind ResourceSlice, in resource.k8s.io/v1. */
export type ResourceSlice = Builtin<k8s.V1ResourceSlice>;
/** The kind ResourceSlice, in resource.k8s.io/v1. */
export const ResourceSlice: Kind<ResourceSlice> = /* @__PURE__ */ defineKind({
  apiVersion: "resource.k8s.io/v1",
  kind: "ResourceSlice",
  plural: "resourceslices",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind PriorityClass, in scheduling.k8s.io/v1. */
export type PriorityClass = Builtin<k8s.V1PriorityClass>;
/** The kind PriorityClass, in scheduling.k8s.io/v1. */
export const PriorityClass: Kind<PriorityClass> = /* @__PURE__ */ defineKind({
  apiVersion: "scheduling.k8s.io/v1",
  kind: "PriorityClass",
  plural: "priorityclasses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind CSIDriver, in storage.k8s.io/v1. */
export type CSIDriver = Builtin<k8s.V1CSIDriver>;
/** The kind CSIDriver, in storage.k8s.io/v1. */
export const CSIDriver: Kind<CSIDriver> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "CSIDriver",
  plural: "csidrivers",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind CSINode, in storage.k8s.io/v1. */
export type CSINode = Builtin<k8s.V1CSINode>;
/** The kind CSINode, in storage.k8s.io/v1. */
export const CSINode: Kind<CSINode> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "CSINode",
  plural: "csinodes",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind CSIStorageCapacity, in storage.k8s.io/v1. */
export type CSIStorageCapacity = Builtin<k8s.V1CSIStorageCapacity>;
/** The kind CSIStorageCapacity, in storage.k8s.io/v1. */
export const CSIStorageCapacity: Kind<CSIStorageCapacity> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "CSIStorageCapacity",
  plural: "csistoragecapacities",
  namespaced: true,
  hasStatus: false,
});

/** An object of the kind StorageClass, in storage.k8s.io/v1. */
export type StorageClass = Builtin<k8s.V1StorageClass>;
/** The kind StorageClass, in storage.k8s.io/v1. */
export const StorageClass: Kind<StorageClass> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "StorageClass",
  plural: "storageclasses",
  namespaced: false,
  hasStatus: false,
});

/** An object of the kind VolumeAttachment, in storage.k8s.io/v1. */
export type VolumeAttachment = Builtin<k8s.V1VolumeAttachment>;
/** The kind VolumeAttachment, in storage.k8s.io/v1. */
export const VolumeAttachment: Kind<VolumeAttachment> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "VolumeAttachment",
  plural: "volumeattachments",
  namespaced: false,
});

/** An object of the kind VolumeAttributesClass, in storage.k8s.io/v1. */
export type VolumeAttributesClass = Builtin<k8s.V1VolumeAttributesClass>;
/** The kind VolumeAttributesClass, in storage.k8s.io/v1. */
export const VolumeAttributesClass: Kind<VolumeAttributesClass> = /* @__PURE__ */ defineKind({
  apiVersion: "storage.k8s.io/v1",
  kind: "VolumeAttributesClass",
  plural: "volumeattributesclasses",
  namespaced: false,
  hasStatus: false,
});
