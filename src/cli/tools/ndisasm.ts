import { readNumber } from "../../core/syntax/numbers.ts";
import type { Bits } from "../../core/x86/decoder/decoded.ts";
import { disassembleFlat, type SyncPoint } from "../../core/x86/decoder/listing.ts";
import { type Arguments, choose, command } from "../command.ts";
import { readInput, readStandardInput } from "../files.ts";
import { streamLines } from "../output.ts";
import { ToolError, versionText } from "../tool.ts";

const flags = {
  bits: { names: "-b", value: "BITS", help: "the mode: 16 (the default), 32 or 64" },
  wider: { names: "-u", help: "32-bit mode; twice, 64-bit mode" },
  origin: { names: "-o", value: "ADDRESS", help: "the address of the first byte" },
  header: { names: "-e", value: "BYTES", help: "leave out a header of this size" },
  sync: { names: "-s", value: "ADDRESS", help: "start an instruction at this address" },
  follow: { names: "-a -i", help: "start an instruction at each target of a jump forward" },
  skip: { names: "-k", value: "ADDRESS,BYTES", help: "skip these bytes" },
  vendor: { names: "-p", value: "VENDOR", help: "whose meaning of an opcode wins: intel, amd, cyrix or idt" },
  version: { names: "-r -v", help: "show the version" },
};

type NdisasmArguments = Arguments<keyof typeof flags>;

const MODES: Readonly<Record<string, Bits>> = { 16: 16, 32: 32, 64: 64 };

/** Only Cyrix gave other meanings to opcodes that Intel uses. */
const VENDORS: Readonly<Record<string, readonly string[] | undefined>> = {
  intel: undefined,
  amd: undefined,
  cyrix: ["Cyrix"],
  idt: undefined,
  centaur: undefined,
  winchip: undefined,
};

/** In any of NASM's notations, such as 100h. */
function number(flag: string, text: string): bigint {
  const reading = readNumber(text);
  if (!reading || reading.overflows) throw new ToolError(`the flag '${flag}' needs a number, not '${text}'`);
  return BigInt.asUintN(64, BigInt(reading.value));
}

function modeOf(args: NdisasmArguments): Bits {
  let bits: Bits = 16;
  for (const { key, value } of args.inOrder) {
    if (key === "bits") bits = choose("-b", value, MODES);
    else if (key === "wider") bits = bits === 16 ? 32 : 64;
  }
  return bits;
}

function skipped(text: string): SyncPoint {
  const parts = text.split(",");
  if (parts.length !== 2)
    throw new ToolError(`the flag '-k' needs two numbers with a comma between, not '${text}'`);
  return { address: number("-k", parts[0]), skip: Number(number("-k", parts[1])) };
}

async function disassemble(args: NdisasmArguments): Promise<number> {
  if (args.has("version")) {
    process.stdout.write(versionText("ndisasm"));
    return 0;
  }
  const [path, ...others] = args.operands;
  if (path === undefined || others.length > 0) {
    throw new ToolError("name one file, or - for standard input; see 'asmpad ndisasm --help'");
  }
  const options = {
    bits: modeOf(args),
    origin: number("-o", args.last("origin") ?? "0"),
    syncPoints: [
      ...args.all("sync").map((text) => ({ address: number("-s", text), skip: 0 })),
      ...args.all("skip").map(skipped),
    ],
    followsJumps: args.has("follow"),
    preferred: choose("-p", args.last("vendor") ?? "intel", VENDORS),
  };
  const header = Number(number("-e", args.last("header") ?? "0"));
  const bytes = path === "-" ? readStandardInput() : readInput(path);
  await streamLines(disassembleFlat(bytes.subarray(header), options));
  return 0;
}

const runWithFlags = command({ name: "ndisasm", usage: "[FLAGS] FILE", flags }, disassemble);

export function run(args: string[]): number | Promise<number> {
  return runWithFlags(args.map((argument) => (argument === "-h" ? "--help" : argument)));
}
