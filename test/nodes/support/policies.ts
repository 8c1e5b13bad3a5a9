import type { Lab } from "./lab.ts";

/** The requests that a policy looks at, in one lab's namespace. */
export interface Scope {
  group?: string;
  resource: string;
  operations: string[];
}

/** Has the API server refuse what fails a CEL expression. It takes a moment to hold. */
export function refuseUnless(
  lab: Lab,
  scope: Scope,
  expression: string,
  message: string,
): Promise<void> {
  const validations = [{ expression, message }];
  return install(lab, "Validating", scope, { validations });
}

/** Has the API server set a field of each object that meets a CEL condition. */
export function setWhen(
  lab: Lab,
  scope: Scope,
  condition: string,
  fields: Record<string, string | number>,
): Promise<void> {
  const steps = Object.entries(fields).map(
    ([path, value]) => `JSONPatch{op: "add", path: "${path}", value: ${JSON.stringify(value)}}`,
  );
  return install(lab, "Mutating", scope, {
    matchConditions: [{ name: "applies", expression: condition }],
    mutations: [{ patchType: "JSONPatch", jsonPatch: { expression: `[${steps.join()}]` } }],
    reinvocationPolicy: "Never",
  });
}

export async function liftRefusals(lab: Lab): Promise<void> {
  await lab.kubectl("delete", "validatingadmissionpolicybinding", lab.namespace);
}

async function install(
  { kubernetes, namespace }: Lab,
  type: "Validating" | "Mutating",
  { group = "", resource, operations }: Scope,
  rules: object,
): Promise<void> {
  const head = { apiVersion: "admissionregistration.k8s.io/v1", metadata: { name: namespace } };
  const matchConstraints = {
    namespaceSelector: { matchLabels: { "kubernetes.io/metadata.name": namespace } },
    resourceRules: [{ apiGroups: [group], apiVersions: ["v1"], operations, resources: [resource] }],
  };
  const actions = type === "Validating" && { validationActions: ["Deny"] };
  const items = [
    { ...head, kind: `${type}AdmissionPolicy`, spec: { matchConstraints, ...rules } },
    { ...head, kind: `${type}AdmissionPolicyBinding`, spec: { policyName: namespace, ...actions } },
  ];
  const list = JSON.stringify({ apiVersion: "v1", kind: "List", items });
  await kubernetes.plane.kubectl(["create", "--filename=-"], list);
}
