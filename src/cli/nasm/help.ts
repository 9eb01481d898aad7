import { FORMATS } from "../../core/formats/registry.ts";
import { FLAGS } from "./flags.ts";

export function helpText(): string {
  const flags = FLAGS.map(({ names, value = "", help }) => `  ${`${names[0]} ${value}`.padEnd(18)}${help}\n`);
  const formats = FORMATS.map(({ name, description }) => `  ${name.padEnd(18)}${description}\n`);
  return `usage: asmpad nasm [FLAGS] FILE\n\n${flags.join("")}\nFormats:\n${formats.join("")}`;
}
