// What a host sees of a running program. Apart from `Session` and `Host`, all of it is plain data that
// can be posted between workers. Addresses are linear.

import type { Diagnostic } from "../source/diagnostic.ts";
import type { DebugInfo } from "./debugger/debug-info.ts";

export type SystemName = "linux64" | "linux32" | "boot" | "dos";

export interface Program {
  /** The file that Download saves: an ELF executable, a boot sector or a `.COM` program. */
  readonly bytes: Uint8Array;
  /** `argv[0]`, and the file that messages name where there is no source. */
  readonly name: string;
  readonly debugInfo?: DebugInfo;
  readonly args?: readonly string[];
  /** Each as `NAME=value`. */
  readonly environment?: readonly string[];
  /** The files in the program's working folder, by relative path. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
  /** The streams are a terminal: the session echoes, edits lines, and acts on Ctrl+C and Ctrl+D. */
  readonly terminal?: boolean;
  /** For a flat binary. By default a boot signature or `org 0x7c00` makes it a boot sector. */
  readonly system?: "boot" | "dos";
  readonly limits?: Partial<RunLimits>;
}

/** In bytes. */
export interface RunLimits {
  readonly memory: number;
  readonly output: number;
  readonly files: number;
}

export interface Host {
  /** Milliseconds since 1970, with a fraction if there is one. */
  now(): number;
  random(length: number): Uint8Array;
}

/** The file cannot be run. The message is for the user. */
export class LoadError extends Error {}

export type Status =
  | { readonly kind: "running" }
  /** Advance again after input, a key or a signal, or when the clock reaches `until`, which may be `Infinity`. */
  | { readonly kind: "waiting" | "sleeping"; readonly until: number }
  /** `oldest`: the history goes no further back. */
  | { readonly kind: "paused"; readonly reason: "entry" | "step" | "breakpoint" | "request" | "oldest" }
  | Ending;

/** `status` is what a shell would show: 128 plus the number, after a signal. */
export type Ending =
  /** `halted`: real-mode code stopped for good, as with `jmp $`. */
  | { readonly kind: "exited"; readonly status: number; readonly signal?: string; readonly halted?: boolean }
  /** The report's message says what happened and why that is not allowed. Its notes give the likely cause. */
  | {
      readonly kind: "crashed";
      readonly status: number;
      readonly signal?: string;
      readonly report: Diagnostic;
    };

export interface SourceLine {
  readonly file: string;
  readonly line: number;
}

/** `into`, `over` and `out` treat a macro like a call. A line is for running to the cursor. */
export type Motion = "continue" | "into" | "over" | "out" | "instruction" | SourceLine;

/** The fields of the same names in a browser's `KeyboardEvent`. */
export interface Key {
  readonly code: string;
  readonly key: string;
  readonly ctrlKey?: boolean;
  readonly down: boolean;
}

export interface Pointer {
  /** From 0 at the screen's top left corner to 1 at the opposite one. */
  readonly x: number;
  readonly y: number;
  /** As in a browser's `MouseEvent`. */
  readonly buttons: number;
}

export interface TerminalSize {
  readonly rows: number;
  readonly columns: number;
}

export interface OutputChunk {
  readonly stream: "stdout" | "stderr";
  /** A line ends in a bare line feed. A UTF-8 character may be split between chunks. */
  readonly bytes: Uint8Array;
}

export type Screen =
  | {
      readonly kind: "text";
      readonly columns: number;
      /** A string of `columns` characters for each row. */
      readonly rows: readonly string[];
      /** For each cell, the foreground's index in `palette`, plus 16 times the background's. */
      readonly attributes: Uint8Array;
      /** Sixteen colours, as 0xRRGGBB. */
      readonly palette: readonly number[];
      readonly cursor: { readonly row: number; readonly column: number } | undefined;
    }
  | {
      readonly kind: "pixels";
      readonly width: number;
      readonly height: number;
      readonly rgba: Uint8ClampedArray<ArrayBuffer>;
    };

export interface RegisterView {
  readonly name: string;
  /** Digits without a prefix, as wide as the register. */
  readonly hex: string;
  /** Signed. */
  readonly decimal: string;
  readonly changed: boolean;
  /** What the value points at, such as `message+2` or `[stack]`. */
  readonly pointsAt?: string;
  /** `eax`, `ax`, `ah` and `al` for `rax`. */
  readonly parts: readonly RegisterView[];
}

/** A word of control or status bits. */
export interface ControlView {
  readonly name: string;
  readonly hex: string;
  readonly changed: boolean;
  /** Its fields in words, such as `round to nearest`. */
  readonly meanings: readonly string[];
}

export interface FlagView {
  readonly name: string;
  readonly title: string;
  readonly set: boolean;
  readonly changed: boolean;
}

export interface FloatRegisterView {
  readonly name: string;
  /** Both are undefined while the register is empty. */
  readonly value: string | undefined;
  readonly hex: string | undefined;
  readonly changed: boolean;
}

/** `i` is signed, `u` unsigned, `x` hex and `f` floating point. */
export type LaneType = `${"i" | "u" | "x"}${8 | 16 | 32 | 64}` | "f32" | "f64";

export interface VectorView {
  readonly name: string;
  /** The lowest first. */
  readonly lanes: readonly { readonly text: string; readonly changed: boolean }[];
}

export interface StackSlot {
  readonly address: number;
  /** From the stack pointer. Below it, negative. */
  readonly offset: number;
  readonly hex: string;
  readonly changed: boolean;
  /** The registers that point here. */
  readonly pointers: readonly string[];
  readonly pointsAt: string | undefined;
  readonly isReturnAddress: boolean;
}

export interface Frame {
  readonly kind: "function" | "macro";
  readonly name: string;
  readonly address: number;
  readonly source: SourceLine | undefined;
}

export interface TraceEntry {
  /** Such as `write(1, "hi\n", 3) = 3`. */
  readonly text: string;
  readonly failed: boolean;
  readonly source: SourceLine | undefined;
}

export interface MemoryView {
  readonly address: number;
  /** Undefined where nothing is mapped. */
  readonly bytes: readonly (number | undefined)[];
  readonly changed: readonly boolean[];
  readonly labels: readonly { readonly name: string; readonly address: number }[];
}

export interface RegionView {
  readonly start: number;
  readonly end: number;
  /** Such as `r-x`. */
  readonly permissions: string;
  readonly name: string;
}

/** `changed` compares with the moment before the last motion or step back. */
export interface Snapshot {
  readonly instructionCount: number;
  /** How many instructions `stepBack` can undo. */
  readonly undoable: number;
  /** How many were undone. Going forward repeats them as they were, and prints nothing twice. */
  readonly undone: number;
  /** The line to mark. */
  readonly source: SourceLine | undefined;
  /** The general ones, the instruction pointer, the flags and, in real mode, the segments. */
  readonly registers: readonly RegisterView[];
  readonly flags: readonly FlagView[];
  readonly x87: readonly FloatRegisterView[];
  /** The x87 control and status words, and MXCSR. */
  readonly controls: readonly ControlView[];
  /** The lowest address first. */
  readonly stack: readonly StackSlot[];
  /** The innermost first, and at most 200. */
  readonly frames: readonly Frame[];
  readonly regions: readonly RegionView[];
}

/** A loaded program. It starts paused at its entry, and does nothing outside these calls. */
export interface Session {
  readonly system: SystemName;
  readonly status: Status;
  /** The program has looked for input, and has used all that it was given. */
  readonly wantsInput: boolean;

  /** Says how far to go. `advance` then does the going. */
  resume(motion?: Motion): void;
  /** Runs for about `milliseconds` at most, and less after much output. */
  advance(milliseconds?: number): Status;
  /** In instructions a second, for programs that keep time by counting. It is `Infinity` at first. */
  limitSpeed(speed: number): void;
  pause(): void;
  /** Takes effect at once. It works after an exit or a crash too. */
  stepBack(instructions?: number): Status;
  /** Replaces them all. Gives the line where each took hold: its own or the next with code, if any. */
  setBreakpoints(lines: readonly SourceLine[]): (SourceLine | undefined)[];

  /** Standard input. In real mode the bytes become key presses. */
  input(bytes: Uint8Array): void;
  endInput(): void;
  /** A Linux program can ask for it, and gets SIGWINCH when it changes. It is 80 by 24 at first. */
  resize(size: TerminalSize): void;
  /** These two are for real mode. */
  key(key: Key): void;
  point(pointer: Pointer): void;
  /** In real mode any signal ends the program. */
  signal(name: "SIGINT" | "SIGTERM" | "SIGKILL" | "SIGHUP" | "SIGPIPE" | "SIGUSR1" | "SIGUSR2"): void;

  /** What was written since the last call. */
  takeOutput(): OutputChunk[];
  /** The new warnings, as of failing system calls. Each is given once for its line. */
  takeNotes(): Diagnostic[];
  /** Undefined under Linux. */
  screen(): Screen | undefined;
  /** The files that the program made or changed. */
  writtenFiles(): Map<string, Uint8Array>;

  snapshot(): Snapshot;
  vectors(lanes: LaneType, registers: "mm" | "xmm" | "ymm"): VectorView[];
  /** `where` adds up labels, registers and numbers, or is `segment:offset`. A string says what is wrong with it. */
  memory(where: string, length: number): MemoryView | string;
  /** The last 1,000 system, C library, BIOS and DOS calls up to the present instruction, oldest first. */
  trace(): TraceEntry[];
}
