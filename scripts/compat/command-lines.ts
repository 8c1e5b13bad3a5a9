import { CommanderError, type Command, type Option } from "commander";

/** The file, in a release's folder, with a command line on each line. */
export const COMMAND_LINES = "command-lines.txt";

/** Passes for a count, a name, a path and a Go boolean alike. */
const VALUE = "1";

/** A line for each command, and for each form of each of its flags, hidden or not. */
export function commandLinesOf(create: () => Command): string[] {
  const program = create();
  const own = [...program.options.flatMap(formsOf), ["-h"], ["--help"]];
  const ofCommands = program.commands.flatMap((command) => {
    const { options, registeredArguments } = command;
    const needed = [
      ...registeredArguments.filter((it) => it.required).map(() => VALUE),
      ...options.filter((it) => it.mandatory).flatMap((it) => formsOf(it)[0]!),
    ];
    const optional = registeredArguments.filter((it) => !it.required).map(() => VALUE);
    const rests = [
      needed,
      [...optional, ...needed],
      ...options.flatMap(formsOf).map((form) => [...needed, ...form]),
    ];
    const names = [command.name(), ...command.aliases()];
    const named = names.flatMap((name) => [["help", name], ...rests.map((it) => [name, ...it])]);
    // Commander does not say which command is the default: it is the one that needs no name.
    const isDefault = rests.every((rest) => !refusal(create(), lineOf(rest)));
    return isDefault ? [...named, ...rests] : named;
  });
  const lines = [...new Set([...own, ...ofCommands].map(lineOf))];
  for (const line of lines) {
    const why = refusal(create(), line);
    if (why) throw new Error(`"${line}" needs another sample value: ${why}`);
  }
  return lines;
}

/** Why the program refuses the line, if it does. It runs no command, and spoils the program. */
export function refusal(program: Command, line: string): string | undefined {
  const quiet = { writeOut: (): void => {}, writeErr: (): void => {} };
  program.exitOverride().configureOutput(quiet);
  for (const command of program.commands) {
    command
      .exitOverride()
      .configureOutput(quiet)
      .action(() => {});
  }
  try {
    program.parse(line.split(" ").slice(1), { from: "user" });
    return undefined;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? undefined : error.message;
  }
}

function formsOf(option: Option): string[][] {
  const values = (option.argChoices ?? [VALUE]).map((value) => [value]);
  const rests = [
    ...(option.required ? [] : [[]]),
    ...(option.required || option.optional ? values : []),
    ...(option.variadic ? [[VALUE, VALUE]] : []),
  ];
  const names = [option.long, option.short].filter((name) => name !== undefined);
  return names.flatMap((name) => rests.map((rest) => [name, ...rest]));
}

function lineOf(words: string[]): string {
  return ["gnmic-operator", ...words].join(" ");
}
