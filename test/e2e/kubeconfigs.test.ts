// Each kubeconfig is given to real kubectl and to our client, which must turn out as the same user.
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect, type AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import {
  freePort,
  startControlPlane,
  TetheredProcess,
  type ControlPlane,
} from "@gnmic-ts/controller-runtime/testing";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ROOT, runIn } from "./support/project.ts";

const WHO_AM_I = `
  import { HttpClient } from "${ROOT}/packages/controller-runtime/dist/index.js";
  import { SelfSubjectReview } from "${ROOT}/packages/controller-runtime/dist/kubernetes/index.js";
  const client = new HttpClient();
  const review = { apiVersion: "authentication.k8s.io/v1", kind: "SelfSubjectReview", metadata: {} };
  console.log(JSON.stringify(await client.create(SelfSubjectReview, review)));
  await client.close();`;

let plane: ControlPlane;
let script: string;

beforeAll(async () => {
  plane = await startControlPlane({ controllerManager: false });
  script = write("who-am-i.mjs", WHO_AM_I);
  return () => plane.stop();
});

function write(name: string, text: string) {
  const path = join(plane.folder, "files", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path;
}

function kubeconfig(
  name: string,
  { user = {}, cluster = {}, ...rest }: Record<string, unknown> = {},
) {
  const trusted = { server: plane.url, "certificate-authority-data": btoa(plane.caPem) };
  const document = {
    apiVersion: "v1",
    kind: "Config",
    "current-context": "lab",
    clusters: [{ name: "lab", cluster: { ...trusted, ...(cluster as object) } }],
    users: [{ name: "lab", user: { token: plane.token, ...(user as object) } }],
    contexts: [{ name: "lab", context: { cluster: "lab", user: "lab" } }],
  };
  return write(name, JSON.stringify({ ...document, ...rest }));
}

/** Who both are, by the API server's word. `through` wraps each command. */
async function whoAmI(env: NodeJS.ProcessEnv, through = (words: string[]) => words) {
  const run = runIn(plane.folder, { PATH: process.env.PATH, HOME: plane.folder, ...env });
  const ask = async (...words: string[]) => {
    const output = await run(...(through(words) as [string]));
    return JSON.parse(output.slice(output.indexOf("{"))).status.userInfo;
  };
  const theirs = await ask(plane.kubectlPath, "auth", "whoami", "-o=json");
  expect(await ask(process.execPath, script)).toEqual(theirs);
  return theirs;
}

test.each<[string, () => string[], string]>([
  ["a shared name", () => [kubeconfig("a", { user: { as: "first" } }), kubeconfig("b")], "first"],
  ["a missing file", () => ["/nonexistent", kubeconfig("b")], "admin"],
  ["an empty file", () => [write("a", ""), kubeconfig("b"), ""], "admin"],
  [
    "the context in the second",
    () => [
      kubeconfig("a", { contexts: null, "current-context": "" }),
      kubeconfig("b", { clusters: null, users: null }),
    ],
    "admin",
  ],
])("KUBECONFIG=a:b with %s", async (_name, files, username) => {
  expect(await whoAmI({ KUBECONFIG: files().join(":") })).toMatchObject({ username });
});

test("as-groups, as-uid and as-user-extra", async () => {
  const user = {
    as: "ada",
    "as-uid": "7",
    "as-groups": ["noc", "oncall"],
    "as-user-extra": { "a/b": ["c"] },
  };
  expect(await whoAmI({ KUBECONFIG: kubeconfig("a", { user }) })).toEqual({
    username: "ada",
    uid: "7",
    groups: ["noc", "oncall", "system:authenticated"],
    extra: { "a/b": ["c"] },
  });
});

describe("an exec plugin", () => {
  const apiVersion = "client.authentication.k8s.io/v1";
  function withPlugin(lines: string, settings: object) {
    const answer = `{"apiVersion":"${apiVersion}","kind":"ExecCredential","status":{"token":"%s"}}`;
    write("home/bin/login", `#!/bin/sh\n${lines}\nprintf '${answer}' "$TOKEN"`);
    const exec = { apiVersion, command: "./bin/login", ...settings };
    return { KUBECONFIG: kubeconfig("home/config", { user: { token: undefined, exec } }) };
  }

  test("at a relative path is told what kubectl tells it", async () => {
    const told = write("told", "");
    const env = [{ name: "TOKEN", value: plane.token }];
    const settings = { env, interactiveMode: "Never", provideClusterInfo: true };
    const found = withPlugin(`printf '%s\\n' "$KUBERNETES_EXEC_INFO" >> ${told}`, settings);
    expect(await whoAmI(found)).toMatchObject({ username: "admin" });
    const lines = readFileSync(told, "utf8").trim().split("\n");
    expect(JSON.parse(lines.at(-1)!)).toEqual(JSON.parse(lines[0]!));
  });

  test("that prompts gets the terminal", async () => {
    const found = withPlugin("test -t 0 || exit 1; echo Token: >&2; read TOKEN", {
      interactiveMode: "Always",
    });
    const typing = (words: string[]) => [
      "sh",
      "-c",
      `echo ${plane.token} | script -qec '${words.join(" ")}' /dev/null`,
    ];
    expect(await whoAmI(found, typing)).toMatchObject({ username: "admin" });
  });
});

test("kubectl proxy", async () => {
  const port = await freePort();
  const proxy = new TetheredProcess(plane.kubectlPath, [
    "proxy",
    `--port=${port}`,
    `--kubeconfig=${plane.kubeconfigPath}`,
  ]);
  onTestFinished(() => proxy.kill().then(() => {}));
  await expect.poll(() => proxy.output).toContain("Starting to serve");
  const clusters = [{ name: "lab", cluster: { server: `http://127.0.0.1:${port}` } }];
  expect(await whoAmI({ KUBECONFIG: kubeconfig("a", { clusters, users: [] }) })).toMatchObject({
    username: "admin",
  });
});

test("HTTPS_PROXY and NO_PROXY", async () => {
  const { port } = new URL(plane.url);
  let tunnels = 0;
  const proxy = createServer().on("connect", (_request, front) => {
    tunnels++;
    const back = connect(Number(port), "127.0.0.1").on("error", () => {});
    front.on("error", () => back.destroy()).write("HTTP/1.1 200 OK\r\n\r\n");
    front.pipe(back).pipe(front);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  const HTTPS_PROXY = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  // Loopback is never proxied. This address is not, by name, and still never leaves the machine.
  const cluster = { server: `https://0.0.0.0:${port}`, "tls-server-name": "kubernetes" };
  const KUBECONFIG = kubeconfig("a", { cluster });

  await whoAmI({ KUBECONFIG, HTTPS_PROXY, NO_PROXY: "example.com,0.0.0.0/8" });
  expect(tunnels).toBe(0);
  await whoAmI({ KUBECONFIG, HTTPS_PROXY });
  expect(tunnels).toBe(2);
});
