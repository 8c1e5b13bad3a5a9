import { Argument, Command } from "commander";

const EXAMPLES = `
Examples:
  source <(gnmic-operator completion bash)   # in ~/.bashrc
  source <(gnmic-operator completion zsh)    # in ~/.zshrc, after compinit`;

// With no candidates, both fall back to file names.
const SCRIPTS = {
  bash: `_gnmic_operator() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done \\
    < <("$1" __complete -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null </dev/null)
}
complete -o default -F _gnmic_operator gnmic-operator kubectl-gnmic`,
  zsh: `#compdef gnmic-operator kubectl-gnmic
_gnmic-operator() {
  local -a found
  found=(\${(f)"$("$words[1]" __complete -- "\${(@)words[2,CURRENT]}" 2>/dev/null </dev/null)"})
  if (( $#found )); then compadd -a found; else _files; fi
}
if [[ $funcstack[1] == _gnmic-operator ]]; then _gnmic-operator; else compdef _gnmic-operator gnmic-operator kubectl-gnmic; fi`,
};

/** `gnmic-operator completion` */
export function completionCommand(): Command {
  return new Command("completion")
    .description("print the script that completes commands, flags and names in a shell")
    .addArgument(new Argument("<shell>").choices(Object.keys(SCRIPTS)))
    .addHelpText("after", EXAMPLES)
    .action((shell: keyof typeof SCRIPTS) => console.log(SCRIPTS[shell]));
}

/** What those scripts run, and kubectl for its plugin. The last word is the one being typed. */
export function completeCommand(): Command {
  return new Command("__complete")
    .argument("[words...]")
    .option("--for-kubectl")
    .action(async (words: string[], { forKubectl }: { forKubectl?: boolean }, own: Command) => {
      const { candidatesFor } = await import("./candidates.ts");
      const found = await candidatesFor(own.parent ?? own, words);
      // kubectl's last line says whether to offer files.
      for (const line of forKubectl ? [...found, found.length > 0 ? ":4" : ":0"] : found)
        console.log(line);
    });
}
