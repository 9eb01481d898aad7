import { requireFiles, ToolRun } from "../binutils/objects.ts";
import { rewrite, REWRITE_FLAGS, rewriteOptions, writeCopy } from "../binutils/rewriting.ts";
import { command } from "../command.ts";
import { ToolError } from "../tool.ts";

const flags = {
  output: { names: "-o", value: "FILE", help: "write to FILE, and leave the input as it is" },
  all: { names: "-s --strip-all", help: "remove all symbols and debug information (the default)" },
  debug: { names: "-g -S -d --strip-debug", help: "remove only debug information" },
  ...REWRITE_FLAGS,
};

export const run = command({ name: "strip", usage: "[FLAGS] FILE...", flags }, (args) => {
  const output = args.last("output");
  if (output !== undefined && args.operands.length > 1) throw new ToolError("-o takes only one input file");
  const options = rewriteOptions(args);
  const strip = options.strip ?? (args.has("discardLocals") || args.has("removeSymbol") ? undefined : "all");
  return new ToolRun("strip").eachFile(requireFiles(args.operands), (path, bytes) => {
    writeCopy(path, output, rewrite(bytes, { ...options, strip }));
  });
});
