export { assemble, type AssembleOptions, type AssembleResult } from "./assemble.ts";
export type { Diagnostic, DiagnosticNote, Edit, Fix, Place, Severity } from "./source/diagnostic.ts";
export type { ReadFile } from "./source/sources.ts";
