// Packs each built package for `npm install` or `npm publish`, and prints the tarballs' paths, a
// package after those that it depends on. The one argument is their folder; the default is dist/.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PACKAGES = [
  "controller-runtime",
  "gnmic-api",
  "gnmic-plan",
  "gnmic-fleet",
  "gnmic-discovery",
  "gnmic-tools",
  "gnmic-operator",
];
/** The condition by which the workspace resolves a package to its source, which is not published. */
const SOURCE = "@gnmic-ts/source";

const root = fileURLToPath(new URL("../", import.meta.url));
const output = resolve(process.argv[2] ?? join(root, "dist"));
const packages = PACKAGES.map((name) => {
  const folder = join(root, "packages", name);
  return { folder, manifest: JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8")) };
});
const versions = new Map(packages.map(({ manifest }) => [manifest.name, manifest.version]));

if (!packages.every(({ folder }) => fs.existsSync(join(folder, "dist/index.js")))) {
  console.error("The packages have not been built. Run `npm run build` first.");
  process.exit(1);
}
fs.mkdirSync(output, { recursive: true });
for (const { folder, manifest } of packages) {
  const stage = fs.mkdtempSync(join(tmpdir(), "tarball-"));
  try {
    copy(folder, manifest, stage);
    const args = ["pack", "--silent", "--pack-destination", output];
    console.log(join(output, execFileSync("npm", args, { cwd: stage, encoding: "utf8" }).trim()));
  } finally {
    fs.rmSync(stage, { recursive: true });
  }
}

function copy(folder, manifest, stage) {
  // The hidden files are the build's notes to itself.
  const options = { recursive: true, filter: (path) => !basename(path).startsWith(".") };
  for (const name of [...manifest.files, "README.md"]) {
    fs.cpSync(join(folder, name), join(stage, name), options);
  }
  fs.copyFileSync(join(root, "LICENSE"), join(stage, "LICENSE"));
  fs.writeFileSync(join(stage, "package.json"), `${JSON.stringify(manifest, published, 2)}\n`);
}

function published(key, value) {
  if (key === SOURCE) return undefined;
  const range = typeof value === "string" && /^workspace:(?:\*|([~^]))$/.exec(value);
  return range ? `${range[1] ?? ""}${versions.get(key)}` : value;
}
