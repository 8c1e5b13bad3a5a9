import { deskCommands } from "@gnmic-ts/gnmic-tools";
import { Command, Option } from "commander";
import { expect, test } from "vitest";
import { createProgram } from "../../packages/gnmic-operator/src/cli/program.ts";
import { COMMAND_LINES, commandLinesOf, refusal } from "./command-lines.ts";
import { readReleased, releases } from "./releases.ts";

const refused = (lines: string[], create: () => Command) =>
  lines.flatMap((line) => {
    const why = refusal(create(), line);
    return why ? [`${line}: ${why}`] : [];
  });

test.each(releases())("every command and flag of %s is still accepted", (release) => {
  const lines = readReleased(release, COMMAND_LINES).trimEnd().split("\n");

  expect(lines).toContain("gnmic-operator run");
  expect(refused(lines, () => createProgram(deskCommands()))).toEqual([]);
});

const SAMPLE = {
  isDefault: true,
  other: "show",
  argument: "[name]",
  hidden: "--old <value>",
  flag: "-e, --elect [bool]",
  formats: ["text", "json"],
};

function sample(changes: Partial<typeof SAMPLE> = {}): Command {
  const { isDefault, other, argument, hidden, flag, formats } = { ...SAMPLE, ...changes };
  const run = new Command("run")
    .option(flag)
    .addOption(new Option(hidden).hideHelp())
    .addOption(new Option("--format <name>").choices(formats));
  return new Command()
    .addCommand(run, { isDefault })
    .addCommand(new Command(other).argument(argument));
}

test.each([
  [{ other: "list" }, "gnmic-operator show: "],
  [{ isDefault: false }, "gnmic-operator --elect: "],
  [{ argument: "<name>" }, "show: error: missing required argument"],
  [{ hidden: "--new <value>" }, "unknown option '--old'"],
  [{ flag: "--elect [bool]" }, "unknown option '-e'"],
  [{ flag: "-e, --elect <bool>" }, "argument missing"],
  [{ flag: "-e, --elect" }, "run --elect 1: error: too many arguments"],
  [{ formats: ["text"] }, "argument 'json' is invalid"],
])("the change %j is noticed", (changes, expected) => {
  const found = refused(commandLinesOf(sample), () => sample(changes));

  expect(found.join("\n")).toContain(expected);
});
