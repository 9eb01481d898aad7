import { assembleModule, listDependencies, preprocessModule } from "../../core/assembler/assemble-module.ts";
import type { AssemblerOptions } from "../../core/assembler/options.ts";
import type { SideFile } from "../../core/formats/format.ts";
import { protectInputs, removeStale, writeOutput } from "../files.ts";
import { environmentFlags, readArguments } from "../nasm/arguments.ts";
import { Choices } from "../nasm/choices.ts";
import { Messages } from "../nasm/diagnostics.ts";
import { helpText, VERSION } from "../nasm/help.ts";
import { makeRule } from "../nasm/make-rule.ts";
import { assemblerOptions, rulePathOf } from "../nasm/request.ts";
import { ToolError } from "../tool.ts";

interface Job {
  readonly choices: Choices;
  readonly options: AssemblerOptions;
  readonly messages: Messages;
}

/** Each kind of work gives the files that it read, or undefined if it failed. */
type Dependencies = readonly string[] | undefined;

export function run(args: string[]): number {
  return runFlags([...environmentFlags(process.env.NASMENV), ...args]);
}

export function runFlags(args: readonly string[]): number {
  const choices = new Choices();
  const messages = new Messages(choices);
  try {
    readArguments(args, choices);
    if (choices.question) process.stdout.write(choices.question === "help" ? helpText() : VERSION);
    return choices.question || work({ choices, messages, options: assemblerOptions(choices) }) ? 0 : 1;
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    // The file for messages may be the very thing that is wrong.
    choices.message = undefined;
    messages.say("error", error.message);
    return 1;
  }
}

function work(job: Job): boolean {
  const { choices, options, messages } = job;
  const rulePath = rulePathOf(choices);
  protectInputs("source", [options.entry], [options.outputName, choices.listing, choices.message, rulePath]);
  for (const complaint of choices.complaints) messages.say("warning", complaint);
  try {
    const dependencies =
      choices.rule === "only" ? scan(job) : choices.preprocessOnly ? preprocess(job) : assemble(job);
    if (dependencies && choices.rule)
      writeOrPrint(rulePath, Buffer.from(makeRule(choices, options.outputName, dependencies)));
    return dependencies !== undefined;
  } finally {
    messages.finish();
  }
}

function scan({ options, messages }: Job): Dependencies {
  const { ok, diagnostics, dependencies } = listDependencies(options);
  messages.report(diagnostics);
  return ok ? dependencies : undefined;
}

function preprocess({ choices, options, messages }: Job): Dependencies {
  const { ok, text, diagnostics, dependencies } = preprocessModule(options);
  messages.report(diagnostics);
  if (ok || choices.output === undefined || choices.keepsFiles) writeOrPrint(choices.output, text);
  else removeStale(choices.output);
  return ok ? dependencies : undefined;
}

function assemble(job: Job): Dependencies {
  const { choices, options, messages } = job;
  const { ok, file, listing, diagnostics, dependencies, passes } = assembleModule(options);
  messages.report(diagnostics);
  writeListing(job, listing);
  if (!ok || !file) {
    // A failed run leaves no output that a build could take for up to date.
    if (choices.keepsFiles) writeOutput(options.outputName, new Uint8Array(0));
    else removeStale(options.outputName);
    return undefined;
  }
  if (choices.countsPasses) messages.say("info", `the assembly took ${passes} passes`);
  writeOutput(options.outputName, file.bytes);
  file.sideFiles?.forEach(writeSideFile);
  return dependencies;
}

/** There is no listing after an error in an early pass, unless `-Lp` asks to go on for one. */
function writeListing({ choices, options }: Job, made: Uint8Array | undefined): void {
  if (choices.listing === undefined) return;
  const goesOn = !made && choices.listingOptions.includes("p");
  const listing = goesOn ? assembleModule({ ...options, tolerant: true }).listing : made;
  if (listing) writeOutput(choices.listing, listing);
  else if (!choices.keepsFiles) removeStale(choices.listing);
}

function writeOrPrint(path: string | undefined, content: Uint8Array): void {
  if (path === undefined) process.stdout.write(content);
  else writeOutput(path, content);
}

function writeSideFile({ name, content }: SideFile): void {
  if (name === "stdout" || name === "stderr") process[name].write(content);
  else writeOutput(name, content);
}
