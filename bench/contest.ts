// Times asmpad and its peers on one file. It is a process of its own because starting a command from a large
// one takes milliseconds longer, which would count against the peer.
// Arguments: a scratch folder, "nasm" or "no-nasm", then flags and a file as for `nasm`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT, timeInTurns, timeProcess } from "./measure.ts";
import { startWarmLibrary } from "./warm-library.ts";

/** Times are in milliseconds, and undefined for a tool that failed or was not run. */
export interface Contest {
  readonly warm?: number;
  readonly afterCollection?: number;
  readonly cold?: number;
  readonly yasm?: number;
  readonly nasm?: number;
  readonly peakBytes: number;
  readonly hasSameBytes?: boolean;
}

const [folder, reference, ...args] = process.argv.slice(2);
const [ours, theirs, other] = ["ours", "theirs", "other"].map((file) => join(folder, file));

const library = await startWarmLibrary(ours, args);
const { peakBytes } = library;
const [warm, yasm] = await timeInTurns(
  () => library.time("assemble"),
  () => timeProcess("yasm", [...args, "-o", other]),
);
const [afterCollection] = await timeInTurns(() => library.time("collect, then assemble"));
library.stop();
const [cold, nasm] = await timeInTurns(
  () => timeProcess(process.execPath, [`${BUILT}/cli/asmpad-nasm.js`, ...args, "-o", other]),
  () => (reference === "nasm" ? timeProcess("nasm", [...args, "-o", theirs]) : undefined),
);
const hasSameBytes = nasm === undefined ? undefined : readFileSync(ours).equals(readFileSync(theirs));
const contest: Contest = { warm, afterCollection, cold, yasm, nasm, peakBytes, hasSameBytes };
console.log(JSON.stringify(contest));
