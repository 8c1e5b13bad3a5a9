import type { Command } from "commander";
import { completeCommand, completionCommand } from "./completion/command.ts";
import { crdsCommand } from "./crds/command.ts";
import { importCommand } from "./import/command.ts";
import { planCommand, type PlannerSource } from "./plan/command.ts";
import { statusCommand } from "./status/command.ts";
import { uiCommand } from "./ui/command.ts";
import { whyCommand } from "./why/command.ts";

/**
 * What a person runs at a desk. A command's module only declares its flags, and imports the code
 * that does the work when it runs, so that none pays for another's libraries.
 */
export function deskCommands(planner?: PlannerSource): Command[] {
  return [
    crdsCommand(),
    importCommand(),
    planCommand(planner),
    statusCommand(),
    whyCommand(),
    uiCommand(planner),
    completionCommand(),
    completeCommand(),
  ];
}
