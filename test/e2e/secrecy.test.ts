import { Event, type Kind, type KubeObject } from "@gnmic-ts/controller-runtime";
import { freePort } from "@gnmic-ts/controller-runtime/testing";
import { Cluster, Input, Output, Pipeline, Subscription, Target } from "@gnmic-ts/gnmic-api";
import { TargetProfile, TargetSource, TunnelTargetPolicy } from "@gnmic-ts/gnmic-api";
import { expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { dialIn } from "../sandbox/devices/index.ts";
import { cli } from "./cli.fixture.ts";
import { echoServer, leaksIn, marked, plantedSources } from "./secrecy.fixture.ts";
import { cluster, output, pipeline, profile, resource, sandboxTest } from "./support/index.ts";
import { secret, subscription, target } from "./support/index.ts";

const test = sandboxTest({ operator: false });

const TUNNEL_PORT = 57401;
const KINDS: Kind<KubeObject & { status?: unknown }>[] = [
  Cluster,
  Pipeline,
  Target,
  TargetProfile,
  Subscription,
  Output,
  Input,
  TargetSource,
  TunnelTargetPolicy,
];
const from = (key: string, ...paths: string[]) =>
  paths.map((path) => ({ path, secretKeyRef: { name: "settings", key } }));

test("a marked secret, planted wherever one is taken, shows nowhere", async ({ lab, until }) => {
  const [metrics, api] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const operator = await lab.sandbox.startOperator({
    args: [`--metrics-bind-address=${metrics}`, `--api-bind-address=${api}`, "--dev-mode"],
  });
  const server = await echoServer(onTestFinished);
  const closed = `127.0.0.1:${await freePort()}`;
  const login = { username: marked("user"), password: marked("password") };
  const [healthy, locked, dialler] = [
    await lab.startDevice({ name: "healthy", ...login }),
    await lab.startDevice({ name: "locked", echoes: true }),
    await lab.startDevice({ name: "dialler", echoes: true }),
  ];
  const outputs = {
    refusing: {
      type: "prometheus_write",
      config: { interval: "1s" },
      configFrom: [
        ...from("url", "url"),
        ...from("word", "authentication.username", "authentication.password", "headers.X-Key"),
      ],
    },
    "bad-url": { type: "prometheus_write", configFrom: from("bad-url", "url") },
    "bad-format": { type: "nats", config: { address: closed }, configFrom: from("word", "format") },
    "no-key": { type: "file", configFrom: from("absent", "format") },
    binary: { type: "file", configFrom: from("binary", "format") },
    newline: { type: "prometheus", configFrom: from("line", "note") },
    "bad-service": { type: "prometheus", service: { labels: { "not a key": "x" } } },
  };
  const settings = secret(
    {
      word: marked("setting"),
      line: `${marked("line")}\n`,
      url: `${server.origin}/refuse?key=${marked("query")}`,
      "bad-url": `http://127.0.0.1:${marked("port")}/write`,
    },
    "settings",
  );
  const binary = Buffer.from(`\xff${marked("binary")}`, "latin1").toString("base64");
  Object.assign(settings.data as object, { binary });
  const sources = plantedSources(server.origin, closed);
  const manifests = [
    secret({ ...login, token: marked("token") }),
    secret({ ...login, password: `${marked("unsendable")}\n` }, "unsendable"),
    settings,
    profile(),
    profile({ credentialsRef: "unsendable" }, "unsendable"),
    profile({ tls: {} }, "tls"),
    subscription({ sampleInterval: "1s" }),
    ...[healthy, locked].map((device) => target(device)),
    target({ name: "unreachable", address: closed }),
    target(await lab.startDevice({ name: "unsendable" }), { profile: "unsendable" }),
    target(await lab.startDevice({ name: "plaintext" }), { profile: "tls" }),
    ...Object.entries(outputs).map(([name, spec]) => output(spec, name)),
    resource("Input", "bus", {
      type: "nats",
      config: { address: closed },
      configFrom: from("word", "username", "password", "format"),
    }),
    resource("TunnelTargetPolicy", "edge", { profile: "default" }),
    pipeline({ outputs: { outputRefs: Object.keys(outputs) }, tunnelTargetPolicyRefs: ["edge"] }),
    pipeline(
      { targetSelectors: [], inputs: { inputRefs: ["bus"] }, outputs: { outputRefs: ["newline"] } },
      "relay",
    ),
    cluster({ grpcTunnel: { port: TUNNEL_PORT } }),
    cluster(
      {
        env: [{ name: "API_TOKEN", value: marked("env") }],
        podTemplate: { tolerations: [{ kye: "a" }] },
      },
      "refused",
    ),
    ...sources.manifests,
  ];
  await lab.apply(...manifests);

  await until.streams(1, [healthy]);
  await expect
    .poll(async () => dialIn(dialler, `${lab.pod(0).ip}:${TUNNEL_PORT}`))
    .toBeTypeOf("function");
  for (const [name, reason] of sources.reasons) await until.reason(TargetSource, name, reason);
  const hook = `http://${api}/api/v1/namespaces/${lab.namespace}/targetsources/echo/refresh`;
  const headers = { authorization: `Bearer ${marked("guess")}` };
  const answer = await fetch(hook, { method: "POST", headers });
  expect(answer.status).toBe(401);
  await until.reason(Target, "locked", "AuthenticationFailed");
  await until.reason(Target, "unreachable", "Unreachable");
  await until.reason(Target, "plaintext", "TLSFailed");
  await until.reason(Output, "no-key", "SecretKeyNotFound");
  await until.reason(Output, "binary", "InvalidSecret");
  await until.reason(Output, "refusing", "DeliveryFailing");
  await until.reason(Cluster, "refused", "ObjectRefused");
  for (const [kind, name, type] of [
    [Cluster, "refused", "RolledOut"],
    [Target, "unsendable", "Ready"],
    [Output, "bad-url", "Ready"],
    [Output, "bad-format", "Ready"],
    [Output, "bad-service", "Ready"],
  ] as const)
    await expect
      .poll(() => lab.condition(kind, name, type), { message: name })
      .toMatchObject({ status: "False" });
  await expect
    .poll(async () => (await lab.get(TunnelTargetPolicy, "edge"))?.status?.devices)
    .toMatchObject([{ reason: "AuthenticationFailed" }]);
  await expect
    .poll(async () => (await lab.get(Pipeline, "main"))?.status?.outputs)
    .toContainEqual(expect.objectContaining({ delivery: "Failing" }));

  const kubeconfig = lab.sandbox.plane.kubeconfigPath;
  const stdin = manifests.map((manifest) => stringify(manifest)).join("---\n");
  const commands = [
    "plan -f -",
    "plan -f - -o json",
    "status",
    "status -o json",
    "why locked",
    "why unsendable",
    "why healthy",
    "why dialler",
  ];
  const printed = await Promise.all(
    commands.map(async (line) => {
      const words = [...line.split(" "), "-n", lab.namespace];
      const { out, err } = await cli(words, { kubeconfig, stdin });
      expect(out, `${line}: ${err}`).not.toBe("");
      return [line, out + err];
    }),
  );
  const objects = (await Promise.all(KINDS.map((kind) => lab.list(kind)))).flat();
  const places: Record<string, string> = Object.fromEntries([
    ...printed,
    ...objects.map((it) => [`${it.kind} ${it.metadata.name}`, JSON.stringify(it.status ?? {})]),
    ["Targets", JSON.stringify((await lab.list(Target)).map(({ metadata }) => metadata))],
    ["Events", JSON.stringify(await lab.list(Event))],
    ["log", operator.output],
    ["metrics", await (await fetch(`http://${metrics}/metrics`)).text()],
    ["webhook", await answer.text()],
  ]);
  expect(leaksIn(places)).toEqual([]);

  // The search can fail: it finds the secrets where they belong, in clear and in base64.
  const holders = {
    pod: JSON.stringify(await lab.pod(0).read("/config")),
    server: JSON.stringify(server.requests.map((request) => request.headers)),
    Secret: JSON.stringify(settings),
  };
  for (const [name, text] of Object.entries(holders))
    expect(leaksIn({ [name]: text }), name).not.toEqual([]);
});
