// Kubernetes' own kinds and types. A bundle keeps only those that are used.
export * from "./kinds.ts";
export * from "./schemas.ts";
