import { ConfigMap, Pod, Secret } from "@gnmic-ts/controller-runtime";
import { REQUESTED_AT_ANNOTATION } from "@gnmic-ts/gnmic-api";
import { image } from "./cluster/registry.ts";
import type { Lab } from "./support/lab.ts";
import { nodesTest } from "./support/suite.ts";
import { harm, NO_HARM } from "./support/verdicts.ts";

const scenario = nodesTest({ nodes: 1 });

/** Asks a collector for its config in three ways, and ends with what came of each. */
const KNOCK = `
const { HOST: host, CERT: cert, KEY: key } = process.env;
const ask = (scheme, options) => new Promise((done) =>
  require(scheme)
    .get({ host, port: 7890, path: "/api/v1/config", rejectUnauthorized: false, ...options },
      (reply) => done(reply.statusCode))
    .on("error", ({ code }) => done(code)));
Promise.all([ask("http"), ask("https"), ask("https", { cert, key })]).then((answers) => {
  require("fs").writeFileSync("/dev/termination-log", JSON.stringify(answers));
  process.exit();
});`;

const editionOf = ({ spec }: Pod) =>
  spec!.volumes!.find(({ name }) => name === "tls-certs")!.secret!.secretName!;

/** A pod next door. Its third try is with the operator's certificate, to show that it can get through. */
function neighbour(collector: Pod, { data = {} }: Secret, name: string) {
  const variables = {
    HOST: collector.status!.podIP,
    CERT: atob(data["operator.crt"]!),
    KEY: atob(data["operator.key"]!),
  };
  const container = {
    name: "knock",
    image: image("operator"),
    command: ["/nodejs/bin/node", "--eval", KNOCK],
    env: Object.entries(variables).map(([name, value]) => ({ name, value })),
    securityContext: {
      runAsNonRoot: true,
      allowPrivilegeEscalation: false,
      capabilities: { drop: ["ALL"] },
      seccompProfile: { type: "RuntimeDefault" },
    },
  };
  const spec = { restartPolicy: "Never", containers: [container] };
  return { apiVersion: "v1", kind: "Pod", metadata: { name }, spec };
}

const roots = async (lab: Lab) => (await lab.get(ConfigMap, "gnmic-main-api-ca"))?.data?.["ca.crt"];

scenario(
  "the operator's own CA keeps a neighbour out, and its renewal is as gentle as an edit",
  async ({ lab, until, release, expect }) => {
    const knock = async (name: string, secret: Secret) => {
      await lab.apply(neighbour(lab.pod(0), secret, name));
      const said = async () =>
        (await lab.get(Pod, name))?.status?.containerStatuses?.[0]?.state?.terminated?.message;
      await expect.poll(said).toBeDefined();
      const answers: unknown[] = JSON.parse((await said())!);
      await lab.kubectl("delete", "pod", name);
      console.log(`${name}: ${answers.join(", ")}`);
      return answers.map((answer) => answer === 200);
    };
    await until.running({ replicas: 2, spec: { api: { tls: {} } } });
    const [first, root] = [(await lab.get(Secret, editionOf(lab.pod(0))))!, await roots(lab)];
    expect(await knock("before", first)).toEqual([false, false, true]);
    await until.pods(2);
    lab.begin();

    await lab.kubectl("annotate", "gcl/main", `${REQUESTED_AT_ANNOTATION}=now`);
    await expect.poll(() => lab.pods.length).toBe(3);
    await release.restart();

    await until.rolledOut();
    expect(harm(lab)).toEqual(NO_HARM);
    console.log(
      `New streams: ${lab.witnesses.map((it) => it.openedSince(lab.began).length).join()}`,
    );
    await expect.poll(() => lab.get(Secret, first.metadata.name)).toBeUndefined();
    await expect.poll(() => roots(lab)).not.toContain(root);
    expect(await knock("after", first)).toEqual([false, false, false]);
  },
);
