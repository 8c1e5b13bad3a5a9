import { Command } from "commander";

const EXAMPLES = `
Examples:
  gnmic-operator crds | kubectl apply --server-side -f -
  gnmic-operator crds > crds.yaml`;

/** `gnmic-operator crds` */
export function crdsCommand(): Command {
  return new Command("crds")
    .description("print the CustomResourceDefinitions, as YAML")
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      const { crdsYaml } = await import("./crds.ts");
      process.stdout.write(crdsYaml());
    });
}
