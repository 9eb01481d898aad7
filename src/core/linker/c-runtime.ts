// The few functions that glibc leaves to the executable. Each is linked only if it is needed.

import { ByteWriter } from "../formats/byte-writer.ts";
import { RelocationI386, RelocationX86_64, SymbolBinding, SymbolType } from "../formats/elf/constants.ts";
import type { ElfRelocation } from "../formats/elf/tables.ts";
import { EXECUTABLE, type Link, type Module, newPiece, SymbolState, undefinedSymbol } from "./model.ts";
import { addSymbol } from "./symbols.ts";

/** Machine code in hex. `>name` is a 32-bit distance to the name, and `=name` its 32-bit address. */
type Code = readonly string[];

const FUNCTIONS_64: Readonly<Record<string, Code>> = {
  _start: [
    "31ed", // xor ebp, ebp
    "4989d1", // mov r9, rdx: the dynamic linker's exit handler
    "5e", // pop rsi: argc
    "4889e2", // mov rdx, rsp: argv
    "4883e4f0", // and rsp, -16
    "50 54", // push rax, push rsp
    "4531c0 31c9", // xor r8d, r8d, xor ecx, ecx
    "488d3d >main", // lea rdi, [rel main]
    "e8 >__libc_start_main f4", // call, hlt
  ],
  // These clear the arguments that the caller does not give, and jump.
  atexit: ["31f6 31d2 e9 >__cxa_atexit"],
  at_quick_exit: ["31f6 e9 >__cxa_at_quick_exit"],
  pthread_atfork: ["31c9 e9 >__register_atfork"],
};

const FUNCTIONS_32: Readonly<Record<string, Code>> = {
  _start: [
    "31ed", // xor ebp, ebp
    "5e", // pop esi: argc
    "89e1", // mov ecx, esp: argv
    "83e4f0", // and esp, -16
    "50 54 52", // push eax, push esp, push edx
    "6a00 6a00 51 56", // push 0, push 0, push ecx, push esi
    "68 =main", // push main
    "e8 >__libc_start_main f4", // call, hlt
  ],
  // These push zeros for the arguments that the caller does not give, then the caller's own.
  atexit: ["6a00 6a00 ff74240c e8 >__cxa_atexit 83c40c c3"],
  at_quick_exit: ["6a00 6a00 ff74240c e8 >__cxa_at_quick_exit 83c40c c3"],
  pthread_atfork: ["83ec0c 6a00 ff74241c ff74241c ff74241c e8 >__register_atfork 83c41c c3"],
  __stack_chk_fail_local: ["e9 >__stack_chk_fail"],
};

/** Unless the executable exports this, glibc for i386 falls back to its oldest `FILE` structure. */
export const MODERN_STDIO_MARK = "_IO_stdin_used";

export function loadRuntimeFunction(link: Link, name: string): void {
  const isWide = link.target.wordSize === 8;
  const functions = isWide ? FUNCTIONS_64 : FUNCTIONS_32;
  if (!Object.hasOwn(functions, name)) return;
  const module: Module = { name: "C runtime", input: undefined, member: undefined, pieces: [], symbols: [] };
  const piece = newPiece({
    module,
    name: ".text",
    flags: EXECUTABLE,
    ...encode(link, module, functions[name]),
  });
  const definition = {
    ...undefinedSymbol(name, SymbolBinding.Global),
    state: SymbolState.Defined,
    piece,
    module,
  };
  addSymbol(link, { ...definition, type: SymbolType.Function, size: piece.size });
  if (name === "_start" && !isWide) {
    addSymbol(link, {
      ...definition,
      name: MODERN_STDIO_MARK,
      binding: SymbolBinding.Weak,
      value: BigInt(piece.size),
    });
  }
  module.pieces.push(piece);
  link.modules.push(module);
}

function encode(
  link: Link,
  module: Module,
  code: Code,
): { contents: Uint8Array; relocations: ElfRelocation[] } {
  const writer = new ByteWriter();
  const relocations: ElfRelocation[] = [];
  for (const word of code.join(" ").split(" ")) {
    if (/^[>=]/.test(word)) {
      const isDistance = word[0] === ">";
      // The two processors give these types the same numbers.
      const type = isDistance ? RelocationX86_64.Plt32 : RelocationI386.Absolute32;
      const symbol =
        module.symbols.push(addSymbol(link, undefinedSymbol(word.slice(1), SymbolBinding.Global))) - 1;
      relocations.push({ offset: BigInt(writer.length), type, symbol, addend: isDistance ? -4n : 0n });
      writer.u32(0);
    } else {
      for (let at = 0; at < word.length; at += 2) writer.u8(parseInt(word.slice(at, at + 2), 16));
    }
  }
  return { contents: writer.finish(), relocations };
}
