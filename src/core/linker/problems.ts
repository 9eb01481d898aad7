import { hex } from "../formats/numbers.ts";
import { fromByteString } from "../source/byte-strings.ts";
import type { Link, LinkSymbol, Module, Piece } from "./model.ts";
import type { LinkPlace, LinkProblem } from "./options.ts";

export function quote(name: string): string {
  return `'${fromByteString(name)}'`;
}

export function placeOfModule(module: Pick<Module, "name" | "input" | "member"> | undefined): LinkPlace {
  return module ? { input: module.input, member: module.member, where: module.name } : {};
}

export function placeInPiece({ module, index, name }: Piece, offset: bigint): LinkPlace {
  if (!module) return {};
  const where = `${module.name}:(${fromByteString(name)}+0x${hex(offset)})`;
  return { ...placeOfModule(module), section: index, offset: Number(offset), where };
}

export function placeOfSymbol({ piece, value, module }: LinkSymbol): LinkPlace {
  return piece?.module ? placeInPiece(piece, value) : placeOfModule(module);
}

export function reportError(
  { problems }: Pick<Link, "problems">,
  message: string,
  details: Partial<LinkProblem> = {},
): void {
  problems.push({ severity: "error", message, ...details });
}
