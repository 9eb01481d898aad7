import { FormatError, refuseDamaged } from "../../core/formats/damage.ts";
import { dataObject } from "../../core/formats/elf/data-object.ts";
import { isElf, readElf } from "../../core/formats/elf/reader.ts";
import { toIntelHex } from "../../core/formats/intel-hex.ts";
import { elfImage, flatImage, flatten, type MemoryImage } from "../../core/formats/memory-image.ts";
import { toSRecords } from "../../core/formats/s-records.ts";
import { byteStringToBytes, toByteString } from "../../core/source/byte-strings.ts";
import { ELF_FORMATS, formatName } from "../binutils/format-names.ts";
import { openElf, ToolRun } from "../binutils/objects.ts";
import { rewrite, REWRITE_FLAGS, rewriteOptions, sectionMatcher, writeCopy } from "../binutils/rewriting.ts";
import { type Arguments, choose, command, parseNumber } from "../command.ts";
import { ToolError } from "../tool.ts";

const flags = {
  outputFormat: {
    names: "-O --output-target",
    value: "FORMAT",
    help: "binary, ihex, srec, elf64-x86-64 or elf32-i386",
  },
  inputFormat: { names: "-I --input-target", value: "FORMAT", help: "binary takes the input as plain bytes" },
  architecture: {
    names: "-B --binary-architecture",
    value: "NAME",
    help: "i386 or i386:x86-64; -O decides anyway",
  },
  onlySection: { names: "-j --only-section", value: "PATTERN", help: "copy only these sections" },
  gapFill: { names: "--gap-fill", value: "BYTE", help: "with -O binary, fill gaps with BYTE" },
  padTo: { names: "--pad-to", value: "ADDRESS", help: "with -O binary, pad up to ADDRESS" },
  all: { names: "-S --strip-all", help: "remove all symbols and debug information" },
  debug: { names: "-g --strip-debug", help: "remove debug information" },
  ...REWRITE_FLAGS,
};

type ObjcopyArguments = Arguments<keyof typeof flags>;

const INPUT_FORMATS = { binary: undefined, ...ELF_FORMATS };
const OUTPUT_FORMATS = { ...INPUT_FORMATS, ihex: undefined, srec: undefined };

export const run = command({ name: "objcopy", usage: "[FLAGS] INPUT [OUTPUT]", flags }, (args) => {
  const { operands } = args;
  if (operands.length < 1 || operands.length > 2)
    throw new ToolError("name an input file and, at most, an output file");
  for (const name of args.all("inputFormat")) choose("-I", name, INPUT_FORMATS);
  for (const name of args.all("architecture")) choose("-B", name, { i386: 32, "i386:x86-64": 64 });
  return new ToolRun("objcopy").eachFile([operands[0]], (path, bytes) =>
    writeCopy(path, operands.at(1), convert(args, bytes)),
  );
});

function convert(args: ObjcopyArguments, input: Uint8Array): Uint8Array {
  const format = args.last("outputFormat") ?? args.last("inputFormat");
  const target = format === undefined ? undefined : choose("-O", format, OUTPUT_FORMATS);
  if (format !== "binary" && (args.has("gapFill") || args.has("padTo"))) {
    throw new ToolError("--gap-fill and --pad-to are supported only with -O binary");
  }
  const isRaw = args.last("inputFormat") === "binary";
  const options = rewriteOptions(args);
  const isChosen = sectionMatcher(args.has("onlySection") ? args.all("onlySection") : ["*"]);
  const keepsSection = (name: string): boolean => isChosen(name) && options.keepsSection(name);
  if (format !== undefined && !target) {
    if (isRaw) return encodeImage(args, format, flatImage(keepsSection(".data") ? input : new Uint8Array(0)));
    const file = openElf(input);
    refuseDamaged(file);
    if (file.sections.length === 0 && (args.has("onlySection") || args.has("removeSection"))) {
      throw new FormatError("it has no sections for -j or -R to choose from");
    }
    return encodeImage(args, format, elfImage(file, keepsSection));
  }
  const object = isRaw && target ? dataObject(toByteString(args.operands[0]), input, target) : input;
  const ownFormat = isElf(object) ? formatName(readElf(object)) : "archive";
  if (target && ownFormat !== format)
    throw new FormatError(`converting ${ownFormat} to ${format} is not supported`);
  return rewrite(object, { ...options, keepsSection });
}

function encodeImage(args: ObjcopyArguments, format: string, image: MemoryImage): Uint8Array {
  if (format === "ihex") return byteStringToBytes(toIntelHex(image));
  if (format === "srec") return byteStringToBytes(toSRecords(image, args.operands[args.operands.length - 1]));
  const gapFill = parseNumber("--gap-fill", args.last("gapFill") ?? "0");
  if (gapFill > 0xff) throw new ToolError("--gap-fill takes one byte, 0 to 0xff");
  return flatten(image, Number(gapFill), parseNumber("--pad-to", args.last("padTo") ?? "0"));
}
