import { type Project, singleFileProject, withFile } from "../project/project.ts";
import bootSector from "./boot-sector.asm?raw";
import countdown from "./countdown.asm?raw";
import hello32 from "./hello32.asm?raw";
import hello64 from "./hello64.asm?raw";
import linux from "./linux-macros.asm?raw";

interface Example {
  readonly title: string;
  readonly project: Project;
}

/** A first visit shows the first. */
export const EXAMPLES: readonly Example[] = [
  { title: "Hello, world", project: singleFileProject(hello64) },
  { title: "Hello, world in 32 bits", project: singleFileProject(hello32, "linux32") },
  {
    title: "Macros and includes",
    project: withFile(singleFileProject(countdown), { name: "linux.inc", content: linux }),
  },
  { title: "Boot sector", project: singleFileProject(bootSector, "bin") },
];
