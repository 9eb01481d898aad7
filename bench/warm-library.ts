import { fork } from "node:child_process";
import type { WarmRequest } from "./warm.ts";

export interface WarmLibrary {
  /** The memory of its process after one assembly. */
  readonly peakBytes: number;
  /** In milliseconds. */
  time(request: WarmRequest): Promise<number>;
  stop(): void;
}

/** Starts `warm.ts` on flags and a file as for `nasm`, and waits until it has warmed up. */
export async function startWarmLibrary(outputPath: string, args: readonly string[]): Promise<WarmLibrary> {
  const child = fork(new URL("warm.js", import.meta.url), [outputPath, ...args], {
    execArgv: ["--expose-gc"],
  });
  child.on("exit", (status) => status === 0 || process.exit(1));
  const answer = (): Promise<number> => new Promise((resolve) => child.once("message", resolve));
  return {
    peakBytes: await answer(),
    time(request: WarmRequest): Promise<number> {
      child.send(request);
      return answer();
    },
    stop: (): void => child.disconnect(),
  };
}
