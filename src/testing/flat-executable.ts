import { assembled } from "./assembled.ts";

const FLAT_ORIGIN = 0x400000;
const HEADERS_SIZE = 128;

/**
 * A Linux executable that is one segment at `FLAT_ORIGIN`, with every permission. The label `free_memory`
 * is at the first page after the code, where `freeSize` bytes of zeros follow.
 */
export function flatExecutable(
  bits: 32 | 64,
  code: string,
  freeSize: number,
): { bytes: Uint8Array; entry: number } {
  const isWide = bits === 64;
  const address = isWide ? "dq" : "dd";
  const source = `
    bits ${bits}
    org ${FLAT_ORIGIN}
    db 0x7f, "ELF", ${bits / 32}, 1, 1, 9 dup 0
    dw 2, ${isWide ? 62 : 3}, 1, 0
    ${address} entry, segment_header - $$, 0
    dw 0, 0, segment_header - $$, ${isWide ? 56 : 32}, 1, 0, 0, 0
  segment_header:
    dd 1 ${isWide ? ", 7" : ""}
    ${address} 0, $$, $$, free_memory - $$, free_memory - $$ + ${freeSize} ${isWide ? "" : ", 7"}, 4096
    align ${HEADERS_SIZE}, db 0
  entry:
    ${code}
    align 4096, db 0
  free_memory:`;
  return { bytes: assembled(source, "bin"), entry: FLAT_ORIGIN + HEADERS_SIZE };
}
