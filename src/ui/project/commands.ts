import { findOutput, type OutputChoice, OUTPUTS } from "../../core/reference/outputs.ts";
import type { Project } from "./project.ts";

export const MAKEFILE_HEADER = "# Builds the same program as asmpad, with NASM and GNU ld.";

export function outputOf(project: Project): OutputChoice {
  return findOutput(project.output) ?? OUTPUTS[0];
}

/** The entry's name, without folder or extension, in characters that are safe anywhere. */
export function baseName({ entry }: Project): string {
  const stem = entry.slice(entry.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
  return stem.replace(/[^\p{L}\p{N}_.-]+/gu, "_").replace(/^[-.]+/, "") || "program";
}

/** A name for something built, which none of the project's own files has. */
function builtName(project: Project, extension: string): string {
  let name = baseName(project) + extension;
  while (project.files.some((file) => file.name === name)) name += ".out";
  return name;
}

export function outputName(project: Project): string {
  return builtName(project, outputOf(project).extension);
}

function shellWord(word: string): string {
  return /^[\w+=./,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function optionFlags({ options }: Project): string[] {
  return [
    ...(options.optimization === "x" ? [] : [`-O${options.optimization}`]),
    ...Object.entries(options.defines).map(([name, value]) => `-D${name}${value && `=${value}`}`),
    ...options.warnings.map((setting) => `-w${setting}`),
  ];
}

/** The shell commands that build the project with NASM and ld. */
export function buildCommands(project: Project): string[] {
  const { kind, format } = outputOf(project);
  const assembled = kind === "executable" ? builtName(project, ".o") : outputName(project);
  // A leading '-' would make the name a flag, and '@' a file of flags.
  const entry = /^[-@]/.test(project.entry) ? `./${project.entry}` : project.entry;
  const commands = [["nasm", "-f", format, ...optionFlags(project), "-o", assembled, entry]];
  if (kind === "executable") {
    const emulation = format === "elf32" ? ["-m", "elf_i386"] : [];
    commands.push(["ld", ...emulation, "-o", outputName(project), assembled]);
  }
  return commands.map((words) => words.map(shellWord).join(" "));
}

/** Names appear only in the recipe, where they can be quoted. Make has no quoting for targets. */
export function makefile(project: Project): string {
  const recipe = buildCommands(project).map((command) => `\t${command.split("$").join("$$")}\n`);
  return `${MAKEFILE_HEADER}\n\n.PHONY: all\nall:\n${recipe.join("")}`;
}
