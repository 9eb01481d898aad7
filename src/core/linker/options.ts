export interface LinkInput {
  /** For messages. */
  readonly name: string;
  /** An ELF object or an `ar` archive. */
  readonly bytes: Uint8Array;
}

export type Emulation = "elf_x86_64" | "elf_i386";

export interface LinkOptions {
  readonly inputs: readonly LinkInput[];
  /** A symbol or a number. `_start` by default. */
  readonly entry?: string;
  /** `true` leaves out symbols and debug information. */
  readonly strip?: boolean | "debug";
  /** By default, that of the first object. */
  readonly emulation?: Emulation;
  /** One segment, and no section table. */
  readonly tiny?: boolean;
  /** One segment for code and data, so that code is writable. */
  readonly oneSegment?: boolean;
  /** `binary` is the bare contents of memory, with no headers. */
  readonly format?: "elf" | "binary";
  /** Fixed addresses of output sections, by name. */
  readonly sectionAddresses?: ReadonlyMap<string, bigint>;
  /** Link against glibc. `auto` does so, maths included, if the program has a `main` and no `_start`. */
  readonly cLibrary?: boolean | "auto";
  readonly mathLibrary?: boolean;
  readonly dynamicLinker?: string;
  /** By default, only if an object asks for it. */
  readonly executableStack?: boolean;
  /** Also describe the layout as text. */
  readonly map?: boolean;
}

/** A place in an input. Each part is there if it is known. */
export interface LinkPlace {
  /** An index in `inputs`. */
  readonly input?: number;
  /** The member's name, if the input is an archive. */
  readonly member?: string;
  /** An index in the object's section table. */
  readonly section?: number;
  /** In that section: of the bytes to be relocated, or of the symbol's definition. */
  readonly offset?: number;
  /** The same for people, as in `main.o:(.text+0xb)`. */
  readonly where?: string;
}

export interface LinkProblem extends LinkPlace {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The name of the symbol concerned, as a byte string. */
  readonly symbol?: string;
  /** The first definition of a symbol that is defined twice. */
  readonly related?: LinkPlace;
}

/** Where a section of an input went. */
export interface Placement {
  readonly input: number;
  readonly member: string | undefined;
  readonly section: number;
  readonly address: number;
  /** Undefined if it has no bytes in the file, like `.bss`. */
  readonly fileOffset: number | undefined;
}

export interface LinkResult {
  /** False if there is an error. `output` is then a best effort, to show but not to run. */
  readonly ok: boolean;
  readonly output: Uint8Array;
  readonly problems: readonly LinkProblem[];
  readonly placements: readonly Placement[];
  /** Whether the executable needs the system's C library to run. */
  readonly dynamic: boolean;
  readonly map: string | undefined;
}
