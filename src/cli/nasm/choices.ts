import type { Affixes } from "../../core/assembler/definitions.ts";
import type { Predefinition } from "../../core/preprocessor/host.ts";
import { DEFAULT_LIMITS } from "../../core/source/limits.ts";
import { Optimization } from "../../core/x86/mode.ts";
import { ToolError } from "../tool.ts";

/** What the flags have said so far. */
export class Choices {
  input: string | undefined = undefined;
  output: string | undefined = undefined;
  listing: string | undefined = undefined;
  /** Where messages go, if not to standard error. */
  message: string | undefined = undefined;
  messagesToOutput = false;
  messageStyle: "gnu" | "vc" = "gnu";
  /** About the flags themselves. */
  readonly complaints: string[] = [];
  /** What to print in place of any work. */
  question: "help" | "version" | undefined = undefined;

  format = "bin";
  /** Empty for the format's default. */
  debugFormat: string | undefined = undefined;
  optimization = Optimization.Full;
  countsPasses = false;
  preprocessOnly = false;
  skipsPreprocessor = false;
  ignoresLineDirectives = false;
  tasm = false;
  keepsFiles = false;
  reproducible = false;
  listingOptions = "";
  readonly includePaths: string[] = [];
  readonly predefinitions: Predefinition[] = [];
  readonly warnings: string[] = [];
  readonly affixes: Affixes = {};
  readonly limits = { ...DEFAULT_LIMITS };

  /** Whether to write a rule for make, and whether that is all. */
  rule: "only" | "too" | undefined = undefined;
  ruleFile: string | undefined = undefined;
  ruleTarget: { readonly name: string; readonly isQuoted: boolean } | undefined = undefined;
  assumesGenerated = false;
  addsPhonyRules = false;
  isForWatcom = false;

  setFile(role: "input" | "output" | "listing" | "message", path: string): void {
    if (this[role] !== undefined)
      throw new ToolError(`there can be only one ${role} file, but '${path}' is a second`);
    this[role] = path;
  }
}
