// What is made from a build only when it is asked for. The assembling worker loads this late.
import { transfer } from "comlink";
import { buildOutput, type OutputOptions } from "../core/build-output.ts";
import { toBase64, toCArray, toHexString } from "../core/formats/byte-text.ts";
import { FormatError } from "../core/formats/damage.ts";
import { toIntelHex } from "../core/formats/intel-hex.ts";
import { type MemoryImage, memoryImage } from "../core/formats/memory-image.ts";
import { toSRecords } from "../core/formats/s-records.ts";
import type { InspectOptions } from "../core/inspect/inspection.ts";
import { containerImage } from "../core/linker/container-image.ts";
import { type DebugInfo, debugInfoOf, type LineUse } from "../core/machine/debugger/debug-info.ts";
import type { BuildIndex } from "./build-index.ts";
import type { LastBuild } from "./session.ts";

function outputOf({ index: { build } }: LastBuild): Uint8Array {
  if (!build.ok) throw new FormatError("the source has errors");
  return build.output;
}

function originOf({ index: { build } }: LastBuild): number {
  const first = build.sections.find(({ fileOffset, size }) => fileOffset === 0 && size > 0);
  return Number(first?.address ?? 0);
}

function imageOf(last: LastBuild): MemoryImage {
  return memoryImage(outputOf(last), originOf(last));
}

function relinked(last: LastBuild, linking: OutputOptions["linking"]): Uint8Array {
  const { output, diagnostics } = buildOutput({ ...last.options, linking }, last.choice, last.format);
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new FormatError(error.message);
  return output;
}

/** Each file gets the name that it has in the project, however the source spelled its path. */
function projectDebugInfo({ build, files }: BuildIndex): DebugInfo {
  const info = debugInfoOf(build);
  const known = new Map<LineUse, LineUse>();
  const renamed = (use: LineUse): LineUse => {
    const found = known.get(use) ?? {
      ...use,
      file: files.nameOf(use.file) ?? use.file,
      caller: use.caller && renamed(use.caller),
    };
    known.set(use, found);
    return found;
  };
  return { ...info, statements: info.statements.map((each) => ({ ...each, use: renamed(each.use) })) };
}

/** A flat file does not say what it is for, so this goes by the source's first `bits`. */
function likelyBits({ index: { build } }: LastBuild): 16 | 32 | 64 {
  const found = build.files.map(({ text }) => /^[ \t[]*(?:bits[ \t]+|use)(16|32|64)\b/im.exec(text)?.[1]);
  const bits = found.find(Boolean);
  return bits === "64" ? 64 : bits === "32" ? 32 : 16;
}

/** Each takes the name of the program, and may throw a `FormatError`. */
const PRODUCTS = {
  runnable: (last: LastBuild) => ({ bytes: outputOf(last), debugInfo: projectDebugInfo(last.index) }),
  /** What Hex shows, errors or not. */
  inspectable: (last: LastBuild): { bytes: Uint8Array; options: Required<InspectOptions> } => ({
    bytes: last.index.build.output.slice(),
    options: { bits: likelyBits(last), origin: originOf(last) },
  }),
  stripped: (last: LastBuild) => relinked(last, { strip: true }),
  tiny: (last: LastBuild) => relinked(last, { tiny: true }),
  container: (last: LastBuild, name: string) => containerImage(outputOf(last), { name }),
  tinyContainer: (last: LastBuild, name: string) => containerImage(relinked(last, { tiny: true }), { name }),
  intelHex: (last: LastBuild) => toIntelHex(imageOf(last)),
  sRecords: (last: LastBuild, name: string) => toSRecords(imageOf(last), name),
  cArray: (last: LastBuild, name: string) => toCArray(outputOf(last), name),
  hexString: (last: LastBuild) => toHexString(outputOf(last)),
  base64: (last: LastBuild) => toBase64(outputOf(last)),
};

export type ProductName = keyof typeof PRODUCTS;
export type Product<Name extends ProductName> = ReturnType<(typeof PRODUCTS)[Name]>;

/** A refusal is not thrown, because the page would take that for a broken worker. */
export type ProductReply = { readonly made: unknown } | { readonly refusal: string };

export function makeProduct(last: LastBuild | undefined, product: ProductName, name: string): ProductReply {
  if (!last) return { refusal: "the source has not been assembled" };
  try {
    if (product !== "inspectable") return { made: PRODUCTS[product](last, name) };
    // A pointer that passes over Hex asks for this, so the page must not have to copy it.
    const made = PRODUCTS.inspectable(last);
    return transfer({ made }, [made.bytes.buffer]);
  } catch (error) {
    if (error instanceof FormatError) return { refusal: error.message };
    throw error;
  }
}
