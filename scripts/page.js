// Bundles the page of `ui` for the browser.
import { cpSync, globSync, readFileSync, writeFileSync } from "node:fs";
import { licensesOf } from "./licenses.js";

const SOURCE = "packages/gnmic-tools/page";
/** The server looks for it beside its own code. */
export const PAGE = "packages/gnmic-tools/dist/ui/page";
export const PAGE_INPUTS = `${SOURCE}/**/*.*`;

export async function bundlePage(build) {
  const { output } = await build({
    input: { page: `${SOURCE}/main.tsx` },
    platform: "browser",
    output: { dir: PAGE, cleanDir: true, minify: true },
  });
  const styles = globSync(`${SOURCE}/styles/*.css`).toSorted();
  writeFileSync(`${PAGE}/page.css`, styles.map((file) => readFileSync(file, "utf8")).join("\n"));
  cpSync(`${SOURCE}/static`, PAGE, { recursive: true });
  writeFileSync(`${PAGE}/LICENSES.txt`, licensesOf(output.flatMap((it) => it.moduleIds ?? [])));
}
