import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { runPlan, type PlanOptions } from "./run-plan.ts";

const API = "operator.gnmic.dev/v1alpha1";
/** Five lines, with the name on the fourth and the spec on the fifth. */
const object = (kind: string, name: string, spec: string) =>
  `---\napiVersion: ${API}\nkind: ${kind}\nmetadata: {name: ${name}, labels: {lab: a}}\nspec: ${spec}\n`;
const target = (name: string, profile = "lab") =>
  object("Target", name, `{address: "127.0.0.1:57400", profile: ${profile}}`);
const secret = (body: string) =>
  `---\napiVersion: v1\nkind: Secret\nmetadata: {name: login}\n${body}\n`;

const ALL = "[{matchLabels: {lab: a}}]";
const CLOSED = 'api: {tls: {}}, env: [{name: GNMIC_LOG, value: "false"}], ';
const NO_SECRET = [
  object("Cluster", "main", `{image: gnmic, ${CLOSED}replicas: 2}`),
  object(
    "Pipeline",
    "core",
    `{clusterRef: main, enabled: yes, targetSelectors: ${ALL}, subscriptionRefs: [counters], outputs: {outputSelectors: ${ALL}}}`,
  ),
  object("Subscription", "counters", "{paths: [/interfaces]}"),
  object("Output", "prom", "{type: prometheus}"),
  object("TargetProfile", "lab", "{credentialsRef: login}"),
  target("leaf1"),
  target("leaf2"),
].join("");
const LAB = NO_SECRET + secret("stringData: {username: admin, password: hunter2}");

async function plan(input: string | Readable, options: Partial<PlanOptions> = {}, isTTY = false) {
  const stdin = typeof input === "string" ? Readable.from([Buffer.from(input)]) : input;
  const [stdout, stderr] = [Object.assign(new PassThrough(), { isTTY }), new PassThrough()];
  const code = await runPlan(
    { filename: ["-"], output: "text", namespace: "default", ...options },
    { stdin, stdout, stderr },
  );
  return { code, out: await text(stdout.end()), err: await text(stderr.end()) };
}

async function planJson(input: string, options: Partial<PlanOptions> = {}) {
  const { code, out } = await plan(input, { output: "json", ...options });
  return { code, out, ...JSON.parse(out) };
}

function folderOf(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), "plan-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

describe("the plan", () => {
  it("gives each pod its share, in the namespace asked for", async () => {
    const { code, clusters, problems } = await planJson(LAB, { namespace: "lab" });
    const { pods, objects, unassigned } = clusters["lab/main"];
    expect({ code, problems, unassigned }).toEqual({ code: 0, problems: [], unassigned: [] });
    expect(new Set(pods.map((pod: any) => Object.keys(pod.targets).join()))).toEqual(
      new Set(["lab/leaf1", "lab/leaf2"]),
    );
    expect(objects).toContainEqual(expect.objectContaining({ kind: "StatefulSet" }));
  });

  it("lists what is over capacity", async () => {
    const small = LAB.replace(
      "replicas: 2",
      "replicas: 1, targetDistribution: {perPodCapacity: 1}",
    );
    const { clusters, problems } = await planJson(small);
    expect(clusters["default/main"].unassigned).toEqual(["default/leaf2"]);
    expect(problems).toMatchObject([{ reason: "OverCapacity", severity: "warning" }]);
  });

  it("stands a placeholder in for an absent Secret, with a warning", async () => {
    const { code, clusters, problems } = await planJson(NO_SECRET);
    expect(code).toBe(0);
    expect(clusters).toEqual((await planJson(LAB)).clusters);
    expect(problems).toMatchObject([{ severity: "warning", kind: "TargetProfile", line: 25 }]);
  });

  it("takes an Output's address from a Service, and shows no secret", async () => {
    const { code, out } = await planJson(
      LAB.replace("replicas: 2", "env: [{name: GNMIC_TOKEN, value: hunter2}]") +
        object(
          "Output",
          "bus",
          "{type: nats, serviceRef: {name: mq}, config: {password: hunter2}}",
        ) +
        object("Output", "db", '{type: influxdb, config: {url: "http://u:hunter2@db"}}') +
        "---\n{apiVersion: v1, kind: Service, metadata: {name: mq}, spec: {ports: [{port: 4222}]}}",
    );
    expect(code).toBe(0);
    expect(out).toContain("mq.default.svc.cluster.local:4222");
    expect(out).toContain("http://****@db");
    expect(out).not.toMatch(new RegExp(`hunter2|${btoa("hunter2")}`));
  });

  it.each([
    ["a Secret", secret("stringData: {dsn: hunter2}").replace("login", "db"), []],
    ["an absent Secret", "", [{ severity: "warning", reason: "SecretNotFound", line: 46 }]],
  ])("masks what an Output takes from %s, whatever its key", async (_, held, expected) => {
    const from = "[{path: bucket, secretKeyRef: {name: db, key: dsn}}]";
    const { code, out, clusters, problems } = await planJson(
      LAB + object("Output", "db", `{type: influxdb,\n  configFrom: ${from}}`) + held,
    );
    expect([code, problems]).toMatchObject([0, expected]);
    expect(clusters["default/main"].pods[0].outputs["default/core/db"].bucket).toBe("****");
    expect(out).not.toContain("hunter2");
  });

  it("finds nothing wrong with the reference's examples but what needs a cluster or the network", async () => {
    const examples = join(import.meta.dirname, "../../../../examples/reference");
    const { code, problems } = await planJson("", { filename: [examples] });
    expect(code).toBe(0);
    expect(new Set(problems.map(({ reason }: any) => reason))).toEqual(
      new Set(["SecretNotFound", "NotExpanded"]),
    );
  });

  it("warns of an open API, unless an annotation accepts it", async () => {
    const open = LAB.replace(CLOSED, "");
    const { code, problems } = await planJson(open);
    expect([code, problems]).toMatchObject([0, [{ reason: "CredentialsExposed", name: "main" }]]);
    const accepted = 'name: main, annotations: {operator.gnmic.dev/allow-open-api: "true"}';
    expect((await planJson(open.replace("name: main", accepted))).problems).toEqual([]);
  });

  it("draws the flow", async () => {
    expect((await plan(LAB, { output: "mermaid" })).out.split(/\n */)).toEqual([
      "flowchart LR",
      'subgraph c0["default/main"]',
      'c0n0(["core"])',
      'c0n1["leaf1"]',
      "c0n1 --> c0n0",
      'c0n2["leaf2"]',
      "c0n2 --> c0n0",
      'c0n3[("prom (prometheus)")]',
      "c0n0 --> c0n3",
      "end",
      "",
    ]);
  });
});

describe("problems", () => {
  it.each([
    ["UnknownField", 5, 'mean "timeout"', object("TargetProfile", "p", "{timout: 1s}")],
    ["UnknownKind", 3, 'mean "Target"', object("Traget", "t", "{}")],
    ["TargetProfileNotFound", 5, 'mean "lab"', target("t", "lav")],
    ["Invalid", 7, "host:port", object("Target", "t", "\n  profile: lab\n  address: r1")],
    ["Invalid", 2, API, target("t").replace("gnmic.dev", "gmnic.dev")],
    ["Invalid", 4, "metadata.name", target("1")],
    ["Invalid", 4, "metadata.namespace", target("t, namespace: A")],
    ["Invalid", 5, "base64", secret("data: {password: hunter2}").replace("login", "other")],
    ["Duplicate", 4, "also declared at <stdin>:", target("leaf1")],
    ["NotAnObject", 2, "no apiVersion", "---\nhello\n"],
  ])("reports %s on line %i, saying %s", async (reason, line, message, manifest) => {
    const { code, problems } = await planJson(LAB + manifest);
    expect(code).toBe(1);
    expect(problems).toMatchObject([
      {
        severity: "error",
        reason,
        file: "<stdin>",
        line: LAB.split("\n").length - 1 + line,
        message: expect.stringContaining(message),
      },
    ]);
  });

  it.each([
    ["clusterRef: main", "clusterRef: mian", "ClusterNotFound", "main"],
    ["[counters]", "[counters, countres]", "SubscriptionNotFound", "counters"],
  ])("suggests a name when %s becomes %s", async (right, wrong, reason, meant) => {
    const { problems } = await planJson(LAB.replace(right, wrong));
    const message = expect.stringContaining(`did you mean "${meant}"?`);
    expect(problems).toMatchObject([{ kind: "Pipeline", line: 10, reason, message }]);
  });

  it("reports an invalid object once, not again at each reference", async () => {
    const { problems } = await planJson(LAB.replace("{credentialsRef: login}", "{timeout: soon}"));
    expect(problems).toMatchObject([{ kind: "TargetProfile", reason: "Invalid" }]);
  });

  it.each(["text", "json", "mermaid"] as const)("prints escapes as text in %s", async (output) => {
    const { out, err } = await plan(LAB + target(String.raw`"\e[2J\x9b\u202e"`), { output });
    expect(out + err).toContain(String.raw`\u001b[2J\u009b\u202e`);
    expect((out + err).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  });

  it("colours only a terminal", async () => {
    vi.stubEnv("FORCE_COLOR", "1");
    vi.stubEnv("NO_COLOR", undefined);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect((await plan(LAB, {}, true)).out).toContain("\u001b[32m0 errors");
    expect((await plan(LAB, {}, false)).out).not.toContain("\u001b");
  });
});

describe("input", () => {
  it("reads folders recursively, each file once, and skips what is not ours", async () => {
    const metadata = { name: "leaf3", labels: { lab: "a" } };
    const items = [{ metadata, spec: { address: "r3:1", profile: "lab" } }];
    const root = folderOf({
      "lab.yaml": LAB,
      "a/b/list.json": JSON.stringify({ apiVersion: API, kind: "TargetList", items }),
      "a/other.yml": "{apiVersion: cluster.x-k8s.io/v1beta1, kind: Cluster, spec: 1}",
      "README.md": "a: [",
      ".github/ci.yaml": "a: [",
    });
    symlinkSync(root, join(root, "a/loop"));
    const { code, out } = await plan("", { filename: [root, join(root, "lab.yaml")] });
    expect(out).toContain("3 targets on 2 pods");
    expect(out).toContain("0 errors, 0 warnings");
    expect(code).toBe(0);
  });

  it("exits 2 on what it cannot read, naming the place", async () => {
    const root = folderOf({ "empty/notes.txt": "", "bad.yaml": "a: 1\n\tb: 2\n" });
    for (const [path, message] of [
      ["absent.yaml", /absent\.yaml: error: no such file/],
      ["empty", /empty: error: holds no \.yaml/],
      ["bad.yaml", /bad\.yaml:\d: error: is not valid YAML/],
    ] as const) {
      const result = await plan("", { filename: [join(root, path)] });
      expect(result).toEqual({ code: 2, out: "", err: expect.stringMatching(message) });
    }
  });

  it("warns of empty input, as a failed command upstream leaves", async () => {
    expect((await plan("")).out).toContain("<stdin>: warning: holds no objects");
  });

  it("refuses input that never ends", async () => {
    const endless = new Readable({
      read() {
        this.push(Buffer.alloc(2 ** 20, "#"));
      },
    });
    expect(await plan(endless)).toMatchObject({ code: 2, err: expect.stringContaining("32 MiB") });
  });
});

describe("--replicas", () => {
  const twelve = LAB + Array.from({ length: 10 }, (_, at) => target(`spine${at}`)).join("");
  const resized = async (input: string, replicas: number) =>
    (await planJson(input, { replicas })).clusters["default/main"];
  const loads = (pods: any[]) => pods.map(({ targets }) => Object.keys(targets).length);

  it("moves only what evens the loads, and sizes the StatefulSet", async () => {
    const { pods, resize, objects } = await resized(twelve, 3);

    expect(loads(pods)).toEqual([4, 4, 4]);
    expect(resize.moves.map(({ to }: any) => to)).toEqual(Array(4).fill("gnmic-main-2"));
    expect(objects.find(({ kind }: any) => kind === "StatefulSet").spec.replicas).toBe(3);
    expect((await plan(twelve, { replicas: 3 })).out).toMatch(
      /Going from 2 to 3 pods moves 4 targets.\nFROM +TO +TARGETS +NAMES\ngnmic-main-0 +gnmic-main-2 +2 /,
    );
  });

  it("moves nothing for the same size, or into new room under a capacity", async () => {
    const capped = twelve.replace(
      "replicas: 2",
      "replicas: 2, targetDistribution: {perPodCapacity: 6}",
    );

    expect((await resized(twelve, 2)).resize).toEqual({ from: 2, to: 2, moves: [] });
    expect((await resized(capped, 3)).resize.moves).toEqual([]);
    expect((await resized(capped, 1)).resize.moves.map(({ to }: any) => to)).toEqual(
      Array(6).fill(null),
    );
    expect((await resized(twelve, 0)).unassigned).toHaveLength(12);
  });

  it("starts from the pods that status names", async () => {
    const live = twelve.replaceAll(
      "profile: lab}\n",
      "$&status: {clusterStates: {main: {pod: gnmic-main-1}}}\n",
    );

    expect((await resized(live, 1)).resize.moves).toHaveLength(12);
  });
});

describe("traps", () => {
  const idle = LAB.replace(
    `targetSelectors: ${ALL}`,
    "targetSelectors: [{matchLabels: {lab: a}},\n  {matchLabels: {lab: b}}]",
  );

  it("points at the selector that matches nothing", async () => {
    expect(await planJson(idle)).toMatchObject({
      code: 0,
      problems: [{ reason: "SelectorMatchesNothing", line: 11 }],
    });
  });

  it("allows that a source which was not expanded may fill it", async () => {
    const source = object("TargetSource", "inventory", "{http: {url: 'http://127.0.0.1:1'}}");

    expect((await planJson(idle + source)).problems).toMatchObject([{ reason: "NotExpanded" }]);
  });
});
