// Times the warm library on a small and a large file in turns, and prints the ratio.
// Arguments: the path of the output, then the two files, which are assembled as elf64.

import { ratio, timeInTurns } from "./measure.ts";
import { startWarmLibrary } from "./warm-library.ts";

const [outputPath, smallPath, largePath] = process.argv.slice(2);
const small = await startWarmLibrary(outputPath, ["-f", "elf64", smallPath]);
const large = await startWarmLibrary(outputPath, ["-f", "elf64", largePath]);

/** The mean of ten short runs meets as much of the machine's noise as one long run. */
async function timeSmall(): Promise<number> {
  let total = 0;
  for (let run = 0; run < 10; run++) total += await small.time("assemble");
  return total / 10;
}

const [smallTime, largeTime] = await timeInTurns(timeSmall, () => large.time("assemble"));
small.stop();
large.stop();
console.log(ratio(largeTime, smallTime));
