// Keeps api/*.api.md, the record of what the packages export. With --check it changes nothing, and
// fails if a report is out of date. Either way, an export needs a doc comment and may not use `any`.
import { globSync, mkdirSync, readFileSync } from "node:fs";
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from "@microsoft/api-extractor";
import { inRepository } from "./generate/generator.ts";

const ENTRY_POINTS = {
  "controller-runtime": "controller-runtime/dist/index.d.ts",
  "controller-runtime-resource": "controller-runtime/dist/resource/index.d.ts",
  "controller-runtime-kubernetes": "controller-runtime/dist/kubernetes/index.d.ts",
  "controller-runtime-testing": "controller-runtime/dist/testing/index.d.ts",
  "gnmic-api": "gnmic-api/dist/index.d.ts",
  "gnmic-plan": "gnmic-plan/dist/index.d.ts",
  "gnmic-operator": "gnmic-operator/dist/index.d.ts",
};
const FRESH = inRepository(".reports/api");

const checking = process.argv.includes("--check");
const files = Object.values(ENTRY_POINTS).map((path) => inRepository(`packages/${path}`));
const configs = Object.entries(ENTRY_POINTS).map(([name, path]) => configFor(name, path));
const compilerState = CompilerState.create(configs[0]!, { additionalEntryPoints: files });
mkdirSync(inRepository("api"), { recursive: true });

const faults = configs.flatMap((config) => {
  const name = config.reportConfigs[0]!.fileName;
  const { apiReportChanged } = Extractor.invoke(config, {
    compilerState,
    localBuild: !checking,
    messageCallback: (message) => void (message.handled = true),
  });
  const stale = checking && apiReportChanged;
  const found = faultsIn(readFileSync(`${FRESH}/${name}`, "utf8"));
  if (stale) found.push('the API has changed: run "npm run generate", and review the difference');
  return found.map((fault) => `api/${name}: ${fault}`);
});
// A report that is left behind would hide, from api-compat.ts, what happens to its entry point.
for (const name of globSync("*.api.md", { cwd: inRepository("api") })) {
  if (!(name.replace(".api.md", "") in ENTRY_POINTS))
    faults.push(`api/${name}: has no entry point`);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

function faultsIn(report: string): string[] {
  const undocumented = report.matchAll(/^\/\/ @public \(undocumented\)\n(.*)/gm);
  const untyped = report.matchAll(/^(?!\s*\/\/).*\bany\b.*/gm);
  return [
    ...undocumented.map(([, line]) => `no doc comment: ${line}`),
    ...untyped.map(([line]) => `uses any: ${line.trim()}`),
  ];
}

function configFor(name: string, entryPoint: string): ExtractorConfig {
  const folder = inRepository(`packages/${entryPoint.split("/")[0]}`);
  const compilerOptions = {
    target: "esnext",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: `${folder}/package.json`,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: inRepository(`packages/${entryPoint}`),
      // It is internal, so what the operator passes on from it is reported there.
      bundledPackages: ["@gnmic-ts/gnmic-discovery"],
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: inRepository("api"),
        reportTempFolder: FRESH,
      },
      messages: { extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } } },
    },
  });
}
