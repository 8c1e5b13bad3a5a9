import { Operator, toYaml } from "@gnmic-ts/controller-runtime";
import { IN_A_POD, OPTIONS } from "./options.js";

const NAMESPACE = "team-operator";
const [command, image] = process.argv.slice(2);

if (command === "manifests") {
  const namespace = { apiVersion: "v1", kind: "Namespace", metadata: { name: NAMESPACE } };
  const operator = new Operator({ ...OPTIONS, ...IN_A_POD });
  console.log(toYaml([namespace, ...operator.manifests({ namespace: NAMESPACE, image })]));
} else {
  await new Operator({ ...OPTIONS, ...(process.env.KUBERNETES_SERVICE_HOST && IN_A_POD) }).run();
}
