import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { join } from "node:path";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Cluster, Pipeline, Target } from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished } from "vitest";
import { parse, stringify } from "yaml";
import { cli } from "./cli.fixture.ts";
import { pipeline, sandboxTest, stack, target, type Lab } from "./support/index.ts";

const test = sandboxTest({ operator: false });

/** A kubeconfig whose context is in the lab's namespace. By default it can read only our kinds. */
async function kubeconfigOf(lab: Lab, user = "viewer", resource = "*.operator.gnmic.dev") {
  const { plane } = lab.sandbox;
  await lab.kubectl("create", "serviceaccount", user);
  await lab.kubectl("create", "role", user, "--verb=list", `--resource=${resource}`);
  await lab.kubectl(
    "create",
    "rolebinding",
    user,
    `--role=${user}`,
    `--serviceaccount=${lab.namespace}:${user}`,
  );
  const token = (await lab.kubectl("create", "token", user)).trim();
  const config = parse(await readFile(await plane.kubeconfigFor(token), "utf8"));
  const [{ context }] = config.contexts;
  context.namespace = lab.namespace;
  config.clusters.push({
    name: "down",
    cluster: { server: `https://127.0.0.1:${await freePort()}` },
  });
  config.contexts.push({ name: "down", context: { ...context, cluster: "down" } });
  const path = join(plane.folder, `${lab.namespace}-${user}.yaml`);
  await writeFile(path, stringify(config));
  return path;
}

test("status and why lead from a fault to its cause, with no right to Secrets", async ({ lab }) => {
  const operator = await lab.sandbox.startOperator();
  await lab.apply(...stack({ replicas: 2 }), pipeline({ enabled: undefined }, "draft"));
  await lab.addDevices(4);
  await lab.addDevices(1, { name: "locked", password: "another" });
  await lab.apply(target({ name: "stray", address: "127.0.0.1:1" }, {}, { collect: "no" }));
  const kubeconfig = await kubeconfigOf(lab);
  const run = (line: string) => cli(line.split(" "), { kubeconfig });
  await expect
    .poll(async () => (await lab.list(Target)).map(({ status }) => status?.conditions?.[0]?.reason))
    .toEqual([...Array(4).fill("Streaming"), "AuthenticationFailed", "NotSelected"]);
  await expect.poll(async () => (await lab.get(Cluster, "main"))?.status?.streamingTargets).toBe(4);
  await expect.poll(() => lab.condition(Cluster, "main")).toMatchObject({ status: "True" });
  await expect.poll(() => lab.condition(Pipeline, "main")).toMatchObject({ status: "True" });

  const [status, json, streaming, locked, stray] = await Promise.all([
    run("status"),
    run("status main -o json"),
    run("why device-0"),
    run("why target/locked"),
    run(`why ${lab.namespace}/stray`),
  ]);
  expect(status).toMatchObject({ code: 0, err: "" });
  expect(status.out).toContain(`Cluster ${lab.namespace}/main: Ready, 4 of 5 targets streaming`);
  expect(status.out).toMatch(/AuthenticationFailed +1 +locked/);
  expect(status.out).toContain('"draft" leaves out spec.enabled');
  expect(status.out).toContain(`1 Target is in no running Pipeline: ${lab.namespace}/stray`);
  expect(status.out).not.toContain("\u001b");
  const placement = await lab.placement();
  expect(JSON.parse(json.out).clusters[0].pods.map(({ name }: any) => name)).toEqual(
    Object.keys(placement).sort(),
  );

  const pod = Object.keys(placement).find((name) => placement[name]?.includes("device-0"));
  expect(streaming.out).toMatch(new RegExp(`device-0 is streaming\\.[^]*main +${pod} +running`));
  expect(streaming.out).toMatch(
    /Subscriptions: +counters \(running\)\n +Outputs: +prometheus \(prometheus\)/,
  );
  expect(locked.out).toMatch(
    /is not streaming: AuthenticationFailed\n.*\n +To do: Check the username/,
  );
  expect(stray.out).toContain("wants collect=yes, but it has collect=no");

  // What plan foretells of a resize is what the operator then does.
  const stdin = await lab.kubectl("get", "gnmic", "-o=yaml");
  const foretold = await cli(["plan", "-f", "-", "--replicas", "3", "-o", "json"], { stdin });
  const { pods, resize } = JSON.parse(foretold.out).clusters[`${lab.namespace}/main`];
  expect(resize.moves).toHaveLength(1);
  await lab.patch(Cluster, "main", { spec: { replicas: 3 } });
  const owners = async () =>
    Object.fromEntries(
      (await lab.list(Target)).flatMap(({ metadata, status }) => {
        const owner = status?.clusterStates?.main?.pod;
        return owner ? [[`${lab.namespace}/${metadata.name}`, owner]] : [];
      }),
    );
  await expect
    .poll(owners)
    .toEqual(
      Object.fromEntries(
        pods.flatMap(({ targets }: any, at: number) =>
          Object.keys(targets).map((key) => [key, `gnmic-main-${at}`]),
        ),
      ),
    );

  await operator.kill();
  await lab.patch(Target, "device-0", { spec: { address: "127.0.0.1:1" } });
  expect((await run("why device-0")).out).toContain("may not be streaming: StaleStatus");
});

test("each mistake gets one line that says what to do", async ({ lab }) => {
  await lab.apply(...stack(), target({ name: "leaf1", address: "127.0.0.1:1" }));
  const { namespace } = lab;
  const viewer = await kubeconfigOf(lab);
  const stranger = await kubeconfigOf(lab, "stranger", "configmaps");
  const admin = lab.sandbox.plane.kubeconfigPath;
  const run = (line: string, kubeconfig = viewer) => cli(line.split(" "), { kubeconfig });

  const mistakes: [line: string, message: string][] = [
    ["why laef1", `no Target "laef1" in namespace ${namespace}; did you mean "leaf1"?`],
    ["status mian", 'did you mean "main"?'],
    [`why leaf1 --kubeconfig ${admin}`, `but there is ${namespace}/leaf1`],
    ["status -A", "or name a namespace with -n"],
    [`status --kubeconfig ${stranger}`, "Ask for the right to list"],
    ["status --context down", "cannot reach the cluster"],
    ["status --context nowhere", 'no context "nowhere"'],
  ];
  for (const [line, message] of mistakes) {
    const { code, out, err } = await run(line);
    expect({ line, code, out, lines: err.trimEnd().split("\n") }).toEqual({
      line,
      code: 1,
      out: "",
      lines: [expect.stringContaining(message)],
    });
  }

  expect((await run(`-n ${namespace} status`, admin)).out).toContain(
    "No operator has reported on it",
  );
  expect(JSON.parse((await run("why leaf1 -A -o json", admin)).out).targets).toMatchObject([
    { namespace, reason: "NoStatus", selectedBy: [{ pipeline: "main" }] },
  ]);
});

test("the executable reaches the API server through a kubeconfig's proxy", async ({ lab }) => {
  await lab.apply(...stack());
  const kubeconfig = await kubeconfigOf(lab);
  const config = parse(await readFile(kubeconfig, "utf8"));
  const server = new URL(config.clusters[0].cluster.server);
  const tunnelled = new Set<string | undefined>();
  const proxy = createServer().on("connect", ({ url }, client) => {
    tunnelled.add(url);
    const upstream = connect(Number(server.port), "127.0.0.1");
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client.on("error", () => upstream.destroy()).pipe(upstream);
    upstream.on("error", () => client.destroy()).pipe(client);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  const { port } = proxy.address() as AddressInfo;
  config.clusters[0].cluster["proxy-url"] = `http://127.0.0.1:${port}`;
  await writeFile(kubeconfig, stringify(config));

  const { out, err } = await cli(["status"], { kubeconfig });
  expect([out, err, [...tunnelled]]).toEqual([expect.stringContaining("main"), "", [server.host]]);
});
