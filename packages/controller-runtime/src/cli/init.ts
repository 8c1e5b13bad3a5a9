// Makes a project from the package's template.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import { promisify } from "node:util";
import { isSubdomain } from "../resource/names.ts";

const PACKAGE = join(import.meta.dirname, "../..");
const TEMPLATE = join(PACKAGE, "template");
/** The template imports or declares these. */
const TAKEN =
  /^(ConfigMap|Namespace|Operator|Client|Controller|Context|Resource|CustomResource|Field|Optional|Min|Max|Object|String|Promise|Default|Class|Function|Import|Export|Package|Switch|Interface)$/;

/** Returns what to do next. */
export async function init(
  path: string,
  { group, kind }: { group: string; kind: string },
): Promise<string> {
  const folder = resolve(path);
  const name = basename(folder);
  if (!/^[a-z]([a-z\d-]{0,48}[a-z\d])?$/.test(name))
    throw new Error(
      `The folder also names the operator, so "${name}" must be up to 50 lower-case letters, digits and "-"`,
    );
  if (!isSubdomain(group) || !group.includes("."))
    throw new Error(`--group must be a domain, such as demo.example.com, and not "${group}"`);
  if (!/^[A-Z][A-Za-z\d]{0,49}$/.test(kind))
    throw new Error(`--kind must be one CamelCase word, such as Team, and not "${kind}"`);
  if (TAKEN.test(kind))
    throw new Error(`The project's own code uses the name ${kind}: choose another --kind`);
  if (existsSync(folder) && (await readdir(folder)).some((it) => it !== ".git"))
    throw new Error(`${folder} is not empty`);

  const words = {
    "team-operator": name,
    "demo.example.com": group,
    Team: kind,
    team: kind.toLowerCase(),
  };
  // In one pass, so that what is put in is never replaced in its turn.
  const filled = (text: string): string =>
    text.replaceAll(
      /team-operator|demo\.example\.com|Team|team/g,
      (word) => words[word as keyof typeof words],
    );
  for (const entry of await readdir(TEMPLATE, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const source = join(entry.parentPath, entry.name);
    // npm would leave a .gitignore out of the package.
    const target = join(folder, filled(relative(TEMPLATE, source)).replace(/^_/, "."));
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, filled(await readFile(source, "utf8")));
  }
  const manifest = packageFor(name, await vendor(folder));
  await writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, undefined, 2)}\n`);
  return `Made ${folder}. In it, run "npm install" and "npm test", and see README.md.`;
}

/** The framework is on no registry, so the project gets the very copy that made it. */
async function vendor(folder: string): Promise<string> {
  const cwd = join(folder, "vendor");
  await mkdir(cwd);
  const { stdout } = await promisify(execFile)(
    "npm",
    ["pack", "--silent", "--ignore-scripts", PACKAGE],
    { cwd },
  );
  return `file:vendor/${stdout.trim()}`;
}

function packageFor(name: string, framework: string): object {
  return {
    name,
    private: true,
    type: "module",
    engines: { node: ">=22.19" },
    scripts: {
      build: "tsc && rolldown --config",
      test: 'tsc && node --test "dist/**/*.test.js"',
      start: "tsc && node dist/main.js",
      manifests: "tsc && node dist/main.js manifests",
    },
    dependencies: { "@gnmic-ts/controller-runtime": framework },
    devDependencies: { "@types/node": "^24.19.5", rolldown: "^1.5.1", typescript: "^7.1.2" },
  };
}
