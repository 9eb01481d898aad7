import type { Tool } from "./tool.ts";

interface ToolEntry {
  readonly summary: string;
  readonly load: () => Promise<Tool>;
}

export const tools: Readonly<Record<string, ToolEntry>> = {
  nasm: { summary: "assemble a source file", load: () => import("./tools/nasm.ts") },
  ld: { summary: "link objects into an executable", load: () => import("./tools/ld.ts") },
  serve: { summary: "serve the playground on this computer", load: () => import("./tools/serve.ts") },
};
