import { Operator, toYaml } from "@gnmic-ts/controller-runtime";
import { OPTIONS } from "./options.js";

const operator = new Operator({ ...OPTIONS, webhookServer: { url: process.env.WEBHOOK_URL } });
if (process.argv[2] === "manifests") console.log(toYaml(operator.manifests()));
else await operator.run();
