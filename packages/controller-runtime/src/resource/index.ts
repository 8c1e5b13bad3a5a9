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
  type Wire,
} from "./builtin.ts";
export { defineKind, kindInfo, type Kind, type KindInfo } from "./kind.ts";
export {
  keyOf,
  parseKey,
  type KubeObject,
  type ObjectKey,
  type ObjectMeta,
  type OwnerReference,
} from "./object.ts";
export { toYaml } from "./yaml.ts";
export { matchesSelector, type LabelRequirement, type Selector } from "./selector.ts";

// Declaring a kind
export type { ResourceOptions } from "./crd.ts";
export { Field, ListOf, MapOf, Nested, Optional, Schemaless } from "./fields.ts";
export { LabelSelector, selectorProblem } from "./label-selector.ts";
export { crdFor, CustomResource, isCustomResource, Resource } from "./resource.ts";
export {
  IsDateTime,
  IsDuration,
  IsGoRegex,
  IsQuantity,
  Rule,
  type DurationOptions,
  type RuleOptions,
} from "./rules.ts";
export { IntOrString } from "./described.ts";
export { Versions, type Converted, type VersionOptions } from "./versions.ts";
export { Condition, ResourceStatus } from "./status.ts";

// The class-validator decorators that a CRD can express
export {
  ArrayMaxSize,
  ArrayMinSize,
  IsBoolean,
  IsEnum,
  IsIn,
  IsInt,
  IsNotEmpty,
  IsNumber,
  IsOptional,
  IsString,
  Matches,
  Max,
  MaxLength,
  Min,
  MinLength,
} from "./validators.ts";

// Checking objects without an API server
export { parseDuration } from "./duration.ts";
export type { ValidationProblem } from "./judge.ts";
export { validate, withDefaults, type ValidateOptions } from "./validate.ts";
