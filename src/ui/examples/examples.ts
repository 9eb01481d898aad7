import { type Project, singleFileProject, withFile } from "../project/project.ts";
import hello64 from "./hello64.asm?raw";

interface Example {
  readonly title: string;
  readonly output: string;
  /** In this folder. The first becomes `main.asm`. */
  readonly files: readonly string[];
}

export const FIRST_PROJECT = singleFileProject(hello64);

export const EXAMPLES: readonly Example[] = [
  { title: "Hello, world", output: "linux64", files: ["hello64.asm"] },
  { title: "Hello, world in 32 bits", output: "linux32", files: ["hello32.asm"] },
  { title: "Reading input", output: "linux64", files: ["shout.asm"] },
  { title: "Calling printf", output: "linux64", files: ["printf.asm"] },
  { title: "Recursion", output: "linux64", files: ["hanoi.asm"] },
  { title: "Macros and includes", output: "linux64", files: ["countdown.asm", "linux.inc"] },
  { title: "Structures", output: "linux64", files: ["list.asm"] },
  { title: "SIMD", output: "linux64", files: ["simd.asm"] },
  { title: "Signals", output: "linux64", files: ["signals.asm"] },
  { title: "A hand-made ELF", output: "bin", files: ["tiny-elf.asm"] },
  { title: "Boot sector", output: "bin", files: ["boot-sector.asm"] },
  { title: "DOS program", output: "bin", files: ["dos.asm"] },
];

export async function loadExample({ output, files: [entry, ...others] }: Example): Promise<Project> {
  const { sourceOf } = await import("./sources.ts");
  return others.reduce(
    (project, name) => withFile(project, { name, content: sourceOf(name) }),
    singleFileProject(sourceOf(entry), output),
  );
}
