import { basename } from "node:path";
import { containerImage } from "../../core/linker/container-image.ts";
import { ToolRun } from "../binutils/objects.ts";
import { command } from "../command.ts";
import { protectInputs, writeOutput } from "../files.ts";
import { ToolError } from "../tool.ts";

const flags = {
  output: { names: "-o --output", value: "FILE", help: "the .tar.gz to write, for 'docker load'" },
  tag: { names: "-t --tag", value: "NAME", help: "the image's name; by default the executable's" },
};

export const run = command({ name: "image", usage: "EXECUTABLE -o FILE [--tag NAME]", flags }, (args) => {
  const output = args.last("output");
  if (args.operands.length !== 1) throw new ToolError("name one executable");
  if (output === undefined) throw new ToolError("name the file to write with -o");
  protectInputs("input", args.operands, [output]);
  return new ToolRun("image").eachFile(args.operands, (path, bytes) => {
    writeOutput(output, containerImage(bytes, { name: basename(path), tag: args.last("tag") }));
  });
});
