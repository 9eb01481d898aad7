import type { Tool } from "./tool.ts";

interface ToolEntry {
  readonly summary: string;
  readonly load: () => Promise<Tool>;
}

export const tools: Readonly<Record<string, ToolEntry>> = {
  nasm: { summary: "assemble a source file", load: () => import("./tools/nasm.ts") },
  yasm: { summary: "assemble, with the flags of yasm", load: () => import("./tools/yasm.ts") },
  ndisasm: { summary: "disassemble a flat file", load: () => import("./tools/ndisasm.ts") },
  ld: { summary: "link objects into an executable", load: () => import("./tools/ld.ts") },
  nm: { summary: "list symbols", load: () => import("./tools/nm.ts") },
  size: { summary: "show the sizes of sections", load: () => import("./tools/size.ts") },
  strings: { summary: "find text in a file", load: () => import("./tools/strings.ts") },
  readelf: { summary: "show an ELF file's headers and tables", load: () => import("./tools/readelf.ts") },
  objdump: { summary: "disassemble and dump an object", load: () => import("./tools/objdump.ts") },
  addr2line: { summary: "find the source line of an address", load: () => import("./tools/addr2line.ts") },
  strip: { summary: "remove symbols", load: () => import("./tools/strip.ts") },
  objcopy: { summary: "copy or convert an object", load: () => import("./tools/objcopy.ts") },
  ar: { summary: "make and read archives", load: () => import("./tools/ar.ts") },
  ranlib: { summary: "index an archive", load: () => import("./tools/ranlib.ts") },
  elfedit: { summary: "change an ELF header", load: () => import("./tools/elfedit.ts") },
  run: { summary: "run a source or an executable in the emulator", load: () => import("./tools/run.ts") },
  image: { summary: "put an executable in a container image", load: () => import("./tools/image.ts") },
  test: { summary: "run golden tests of assembly code", load: () => import("./tools/test.ts") },
  serve: { summary: "serve the playground on this computer", load: () => import("./tools/serve.ts") },
};
