import { chmod, cp, mkdir, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  Buildah,
  copyProgram,
  fillBuildBase,
  fillRuntimeBase,
  which,
} from "../../e2e/image.fixture.ts";
import { FRAMEWORK_CLI, ROOT, runIn } from "../../e2e/support/project.ts";
import { imageFolder, SCRATCH, STARTER_PROJECT, type ImageName } from "../scratch.ts";
import { cached, contextDigest } from "./cache.ts";
import { checkOutReleased } from "./history.ts";
import { bundleSimulator } from "./simulator/bundle.ts";

const GNMIC = "/app/gnmic";

/** Builds every image of a run, from this machine's files. None has a shell. */
export async function buildImages(): Promise<void> {
  const released = await checkOutReleased();
  const results = await Promise.allSettled([
    buildOperator("operator", ROOT),
    buildOperator("released", released),
    buildStarter(),
    fromScratch("collector", fillCollector),
    fromScratch("crashing", async (root) => copyProgram(await which("/bin/false"), root, GNMIC)),
    fromScratch("pause", async (root) => copyProgram(await which("sleep"), root, "/sleep"), [
      "/sleep",
      "infinity",
    ]),
  ]);
  for (const result of results) if (result.status === "rejected") throw result.reason;
}

function buildOperator(name: ImageName, context: string): Promise<void> {
  return cached(contextDigest(context), imageFolder(name), () => fromDockerfile(name, context));
}

async function buildStarter(): Promise<void> {
  await runIn(ROOT)(process.execPath, FRAMEWORK_CLI, "init", STARTER_PROJECT);
  await fromDockerfile("starter", STARTER_PROJECT);
}

function fromDockerfile(name: ImageName, context: string): Promise<void> {
  return exported(name, async (buildah) => {
    console.log(`Building the ${name} image…`);
    await buildah.run(
      "build",
      "--isolation=chroot",
      "--pull-never",
      `--build-arg=BUILD_IMAGE=${await buildah.makeBase("build", fillBuildBase)}`,
      `--build-arg=RUNTIME_IMAGE=${await buildah.makeBase("runtime", fillRuntimeBase)}`,
      `--tag=${name}`,
      context,
    );
  });
}

async function fillCollector(root: string): Promise<void> {
  const program = join(root, GNMIC);
  if (process.env.GNMIC_BIN) {
    await cp(process.env.GNMIC_BIN, program, { dereference: true });
  } else {
    await fillRuntimeBase(root);
    await bundleSimulator(program);
  }
  await chmod(program, 0o755);
}

function fromScratch(
  name: ImageName,
  fill: (root: string) => Promise<void>,
  entrypoint = [GNMIC],
): Promise<void> {
  return exported(name, async (buildah) => {
    const container = await buildah.run("from", "scratch");
    await fill(await buildah.run("mount", container));
    await buildah.run("config", `--entrypoint=${JSON.stringify(entrypoint)}`, container);
    await buildah.run("commit", "--quiet", "--rm", container, name);
  });
}

/** Has `make` build an image in a store of its own, and keeps only that image. */
async function exported(name: ImageName, make: (buildah: Buildah) => Promise<void>): Promise<void> {
  const store = join(SCRATCH, `buildah-${name}`);
  await mkdir(store);
  await mkdir(dirname(imageFolder(name)), { recursive: true });
  const buildah = new Buildah(store);
  await make(buildah);
  await buildah.run("push", "--disable-compression", name, `dir:${imageFolder(name)}`);
  await rm(store, { recursive: true });
}
