import { findOutput, type OutputChoice, OUTPUTS } from "../../core/reference/outputs.ts";
import { isBinary } from "./file-content.ts";
import { findFile, modulesOf, type Project } from "./project.ts";

export const MAKEFILE_HEADER = "# Builds the same program as asmpad, with NASM and the GNU tools.";

export function outputOf(project: Project): OutputChoice {
  return findOutput(project.output) ?? OUTPUTS[0];
}

/** A file's name, without folder or extension, in characters that are safe anywhere. */
function stemOf(path: string): string {
  const stem = path.slice(path.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
  return stem.replace(/[^\p{L}\p{N}_.-]+/gu, "_").replace(/^[-.]+/, "") || "program";
}

export function baseName({ entry }: Project): string {
  return stemOf(entry);
}

/** A name for something built, which none of the project's own files or folders has. */
function builtName(project: Project, wanted: string, taken: readonly string[] = []): string {
  const isUsed = (name: string): boolean =>
    taken.includes(name) || project.files.some((file) => `${file.name}/`.startsWith(`${name}/`));
  let name = wanted;
  while (isUsed(name)) name += ".out";
  return name;
}

export function outputName(project: Project): string {
  return builtName(project, baseName(project) + outputOf(project).extension);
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

/** A leading '-' would make the name a flag, and '@' a file of flags. */
function asOperand(name: string): string {
  return /^[-@]/.test(name) ? `./${name}` : name;
}

function assembleCommand(project: Project, source: string, output: string): string[] {
  return ["nasm", "-f", outputOf(project).format, ...optionFlags(project), "-o", output, asOperand(source)];
}

function executableCommands(project: Project, usesCLibrary: boolean): string[][] {
  const output = outputName(project);
  const modules = modulesOf(project);
  const binaries = modules.filter((name) => isBinary(findFile(project, name)?.content ?? ""));
  const sources = [project.entry, ...modules.filter((name) => !binaries.includes(name))];
  const objects: string[] = [];
  for (const source of sources) objects.push(builtName(project, `${stemOf(source)}.o`, [output, ...objects]));
  const is32Bit = outputOf(project).format === "elf32";
  const operands = ["-o", output, ...objects, ...binaries.map(asOperand)];
  const link = usesCLibrary
    ? ["gcc", ...(is32Bit ? ["-m32"] : []), "-no-pie", "-z", "noexecstack", ...operands, "-lm"]
    : ["ld", ...(is32Bit ? ["-m", "elf_i386"] : []), ...operands];
  return [...sources.map((source, at) => assembleCommand(project, source, objects[at])), link];
}

/** The shell commands that build the project with NASM and ld, or gcc for the C library. */
export function buildCommands(project: Project, usesCLibrary: boolean): string[] {
  const commands =
    outputOf(project).kind === "executable"
      ? executableCommands(project, usesCLibrary)
      : [assembleCommand(project, project.entry, outputName(project))];
  return commands.map((words) => words.map(shellWord).join(" "));
}

/** Names appear only in the recipe, where they can be quoted. Make has no quoting for targets. */
export function makefile(project: Project, usesCLibrary: boolean): string {
  const recipe = buildCommands(project, usesCLibrary).map(
    (command) => `\t${command.split("$").join("$$")}\n`,
  );
  return `${MAKEFILE_HEADER}\n\n.PHONY: all\nall:\n${recipe.join("")}`;
}
