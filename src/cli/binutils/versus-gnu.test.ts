// Each utility beside GNU's, on our own files and on gcc's.

import { existsSync, readFileSync, rmSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import {
  archiveOf,
  assembled,
  C_PROGRAM,
  compiled,
  GREETER,
  linked,
  runInProcess,
  runCommand,
  runsLinuxPrograms,
  testFolder,
} from "../../testing/binaries.ts";
import { runNatively } from "../../testing/native-runs.ts";
import { lacks } from "../../testing/reference-tools.ts";

const path = testFolder();
const at = (address) => ({ sectionAddresses: new Map([[".text", address]]) });

function makeFiles() {
  const object64 = compiled(C_PROGRAM, ["-c", "-g", "-fcommon"]);
  const object32 = compiled(C_PROGRAM, ["-c", "-g", "-m32", "-O1"]);
  const files = {
    "own.o": assembled(GREETER),
    "gcc64.o": object64,
    "gcc32.o": object32,
    own: linked([GREETER]).output,
    "own-dynamic64": linked([object64], { cLibrary: "auto" }).output,
    "own-dynamic32": linked([object32], { cLibrary: "auto" }).output,
    "gcc-pie": compiled(C_PROGRAM, ["-g", "-lm"]),
    "gcc-32": compiled(C_PROGRAM, ["-m32", "-no-pie", "-lm"]),
    "library.a": archiveOf({ "own.o": assembled(GREETER), "a-name-of-more-than-15-bytes.o": object64 }),
    tiny: linked([GREETER], { tiny: true }).output,
    low: linked([GREETER], { oneSegment: true, ...at(0x100n) }).output,
    "across-banks": linked([GREETER], { oneSegment: true, ...at(0x1fff0n) }).output,
    "across-a-mebibyte": linked([GREETER], { oneSegment: true, ...at(0xffff0n) }).output,
  };
  for (const [name, bytes] of Object.entries(files)) path(name, bytes);
}

const paths = (names) => names.split(" ").map((name) => path(name));
/** By word size, as GNU objdump keeps the first file's column widths. */
const BATCHES = ["own.o gcc64.o own own-dynamic64 gcc-pie library.a", "gcc32.o own-dynamic32 gcc-32"];
const EXECUTABLES = "own own-dynamic64 own-dynamic32 gcc-pie gcc-32";

/** Runs both tools from the same start, and gives what each printed and left in the file `out`. */
async function both(line, initial?) {
  const [tool, ...args] = line.split(" ").map((word) => (word.startsWith("/") ? path(word.slice(1)) : word));
  const results = [];
  for (const run of [() => runCommand(tool, args), () => runInProcess(tool, ...args)]) {
    rmSync(path("out"), { force: true });
    if (initial) path("out", readFileSync(path(initial)));
    const { status, stdout } = await run();
    results.push({
      status,
      stdout,
      out: existsSync(path("out")) ? readFileSync(path("out"), "latin1") : undefined,
    });
  }
  expect(results[0].status).toBe(0);
  return results;
}

describe.skipIf(!runsLinuxPrograms || lacks("gcc", "readelf", "qemu-i386"))("as GNU binutils", () => {
  beforeAll(makeFiles);

  const REPORTS = {
    nm: [
      "",
      "-a",
      "-n",
      "-rS --size-sort",
      "-D",
      "-gP",
      "-a -f sysv",
      "-Au",
      "-j --defined-only",
      "-sp -t d",
    ],
    size: ["", "-A", "-Gtx", "-o --common", "--format=sysv --radix=16 --common"],
    strings: ["", "-d -tx -n 7", "-f -el -1", "-w -eS -3", "-o -s |"],
    readelf: [
      "-h",
      "-l",
      "-lW",
      "-S",
      "-SW",
      "-s",
      "-sW",
      "--dyn-syms",
      "-r",
      "-rW",
      "-d",
      "-x .text -x 3",
      "-e",
    ],
    objdump: ["-f", "-h", "-hw", "-t", "-r", "-s", "-htrs -j .text"],
  };

  test.each(
    Object.entries(REPORTS).flatMap(([tool, lines]) => lines.map((line) => `${tool} ${line}`.trim())),
  )("%s", async (line) => {
    const [tool, ...flags] = line.split(" ");
    for (const files of BATCHES.map(paths)) {
      const { status, stdout } = runCommand(tool, [...flags, ...files]);
      expect(await runInProcess(tool, ...flags, ...files)).toMatchObject({ status, stdout });
    }
  });

  test.each([
    "nm /own.o",
    "nm /library.a",
    "readelf -hS /own",
    "size -t /own.o /tiny",
    "readelf -hlSsrd /tiny /own",
    "objdump -T /gcc-pie /own-dynamic32",
    ...["binary", "ihex", "srec"].flatMap((format) => [
      ..."own gcc-pie gcc-32 low across-banks across-a-mebibyte"
        .split(" ")
        .map((name) => `objcopy -O ${format} /${name} /out`),
      `objcopy -O ${format} -j .text /gcc64.o /out`,
      `objcopy -O ${format} -R .*data -R !.rodata /own /out`,
      `objcopy -I binary -O ${format} /gcc-pie /out`,
    ]),
    "objcopy -O binary --gap-fill 0xff --pad-to 0x200 /low /out",
    "ar rcv /out /own.o /gcc32.o /across-a-mebibyte",
    "ar qcS /out /own.o /own.o",
    "ar rcU /out /own.o",
    "ar tv /library.a",
    "ar pv /library.a own.o",
  ])("%s", async (line) => {
    const [gnu, ours] = await both(line);
    if (line.includes("rcU")) for (const result of [gnu, ours]) result.out = result.out.slice(68);
    expect(ours).toEqual(gnu);
  });

  test.each([
    ["ar rv /out /gcc32.o /own.o", "library.a"],
    ["ar rb own.o /out /gcc32.o", "library.a"],
    ["ar mv /out own.o", "library.a"],
    ["ar dv /out own.o", "library.a"],
    ["ranlib /out", "library.a"],
    ["elfedit --output-osabi FreeBSD --output-abiversion 2 /out", "library.a"],
    ["elfedit --input-type exec --output-type dyn --output-mach l1om /out", "own"],
  ])("%s, on %s", async (line, initial) => {
    const [gnu, ours] = await both(line, initial);
    expect(ours).toEqual(gnu);
  });

  test.each(["-d", "-dr", "-drw", "-D -j .text -j .plt"])("objdump %s, but for the syntax", async (line) => {
    const withoutText = ({ stdout }) => stdout.replace(/^( *\w+:\t[\w ]+\t)[^\t\n]*/gm, "$1");
    for (const files of BATCHES.map(paths)) {
      const args = [...line.split(" "), ...files];
      expect(withoutText(await runInProcess("objdump", ...args))).toBe(
        withoutText(runCommand("objdump", args)),
      );
    }
  });

  /** File offsets are the writer's choice, so they are left out. */
  function contentsOf({ out }) {
    const file = path("result", Buffer.from(out, "latin1"));
    const { stdout, stderr } = runCommand("objdump", ["-hwrs", file]);
    return (
      stdout.replace(/\w{8}( {2}2\*\*)/g, "$1").replace(/\.group:\n.*/g, "") +
      stderr +
      runCommand("nm", [file]).stdout
    );
  }

  test.each([
    ...["", "-g ", "--strip-unneeded ", "-x ", "-K main ", "-R .comment "].flatMap((flags) =>
      "gcc32.o gcc-pie library.a".split(" ").map((name) => `strip ${flags}-o /out /${name}`),
    ),
    "objcopy /gcc32.o /out",
    "objcopy -R .comment -N tentative /gcc-32 /out",
    "objcopy -j .rodata -j .data /own.o /out",
    "objcopy -I binary -O elf64-x86-64 /own /out",
    "objcopy -I binary -O elf32-i386 -B i386 /own /out",
  ])("%s", async (line) => {
    const [gnu, ours] = await both(line);
    expect(contentsOf(ours)).toBe(contentsOf(gnu));
  });

  test.each(EXECUTABLES.split(" "))("%s still runs after our strip and after GNU's", async (name) => {
    const expected = runNatively(readFileSync(path(name)));
    for (const { out } of await both("strip /out", name)) {
      expect(runNatively(Buffer.from(out, "latin1"))).toEqual(expected);
      expect(out).not.toContain(".symtab");
    }
  });

  test("an object still links after strip -g", async () => {
    await runInProcess("strip", "-g", "-o", path("lean.o"), path("gcc32.o"));
    expect(runCommand("gcc", ["-m32", path("lean.o"), "-lm", "-o", path("lean")]).stderr).toBe("");
    expect(runNatively(readFileSync(path("lean"))).status).toBe(7);
  });

  test.each(["own", "own-dynamic64", "own-dynamic32", "tiny"])("readelf finds no fault in %s", (name) => {
    expect(runCommand("readelf", ["-aW", "--debug-dump=info,line,frames", path(name)]).stderr).toBe("");
  });
});
