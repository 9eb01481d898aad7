// npm run bench                               every part
// npm run bench -- assembler                  one part
// npm run bench -- -f elf64 -Isrc/ a.asm ...  your own files, with the flags -f -I -D -w -O
// ASMPAD_DIST names another build than dist.

import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { benchmarkFiles, benchmarkGenerated } from "./assembler.ts";
import { benchmarkEmulator } from "./emulator.ts";
import { benchmarkPage } from "./page.ts";

const PARTS = new Map<string, () => void | Promise<void>>([
  ["assembler", benchmarkGenerated],
  ["page", benchmarkPage],
  ["emulator", benchmarkEmulator],
]);

const PEERS = ["nasm", "yasm", "qemu-x86_64"];

const args = process.argv.slice(2);
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}\n`);
for (const peer of PEERS)
  if (spawnSync(peer, ["--version"]).error)
    console.log(`${peer} is not installed, so nothing is compared with it.\n`);
if (args.every((arg) => PARTS.has(arg))) {
  for (const [name, part] of PARTS) if (args.length === 0 || args.includes(name)) await part();
} else {
  const isFile = (arg: string, at: number): boolean =>
    !arg.startsWith("-") && !/^-[fIDwO]$/.test(args[at - 1] ?? "");
  benchmarkFiles(
    args.filter(isFile),
    args.filter((arg, at) => !isFile(arg, at)),
  );
}
