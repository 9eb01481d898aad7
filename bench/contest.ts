// Times asmpad and its peers on one file. It is a process of its own because starting a command from a large
// one takes milliseconds longer, which would count against the peer.
// Arguments: a scratch folder, "nasm" or "no-nasm", then flags and a file as for `nasm`.

import { fork } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BUILT, timeInTurns, timeProcess } from "./measure.ts";
import type { WarmRequest } from "./warm.ts";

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

const library = fork(new URL("warm.js", import.meta.url), [ours, ...args], { execArgv: ["--expose-gc"] });
library.on("exit", (status) => status === 0 || process.exit(1));
const answer = (): Promise<number> => new Promise((resolve) => library.once("message", resolve));

function ask(request: WarmRequest): Promise<number> {
  library.send(request);
  return answer();
}

const peakBytes = await answer();
const [warm, yasm] = await timeInTurns(
  () => ask("assemble"),
  () => timeProcess("yasm", [...args, "-o", other]),
);
const [afterCollection] = await timeInTurns(() => ask("collect, then assemble"));
library.disconnect();
const [cold, nasm] = await timeInTurns(
  () => timeProcess(process.execPath, [`${BUILT}/cli/asmpad-nasm.js`, ...args, "-o", other]),
  () => (reference === "nasm" ? timeProcess("nasm", [...args, "-o", theirs]) : undefined),
);
const hasSameBytes = nasm === undefined ? undefined : readFileSync(ours).equals(readFileSync(theirs));
const contest: Contest = { warm, afterCollection, cold, yasm, nasm, peakBytes, hasSameBytes };
console.log(JSON.stringify(contest));
