// An instruction's prefixes are packed into one integer, with four bits for each group of prefixes
// that exclude one another. The groups are in the order in which their bytes are written.

export const enum PrefixGroup {
  Wait = 0xf,
  Repeat = 0xf << 4,
  Lock = 0xf << 8,
  Segment = 0xf << 12,
  OperandSize = 0xf << 16,
  AddressSize = 0xf << 20,
  /** `{rex}`, `{vex}` and the like, which choose among encodings. */
  Scheme = 0xf << 24,
}

export const enum PrefixCode {
  Wait = 1,
  Rep = 1 << 4,
  Repe = 2 << 4,
  Repz = 3 << 4,
  Xrelease = 4 << 4,
  Repne = 5 << 4,
  Repnz = 6 << 4,
  Xacquire = 7 << 4,
  Bnd = 8 << 4,
  NoBnd = 9 << 4,
  Lock = 1 << 8,
  Es = 1 << 12,
  Cs = 2 << 12,
  Ss = 3 << 12,
  Ds = 4 << 12,
  Fs = 5 << 12,
  Gs = 6 << 12,
  O16 = 1 << 16,
  O32 = 2 << 16,
  O64 = 3 << 16,
  Osp = 4 << 16,
  A16 = 1 << 20,
  A32 = 2 << 20,
  A64 = 3 << 20,
  Asp = 4 << 20,
  Rex = 1 << 24,
  Evex = 2 << 24,
  Vex = 3 << 24,
  Vex2 = 4 << 24,
  Vex3 = 5 << 24,
}

export interface Prefix {
  readonly name: string;
  readonly group: PrefixGroup;
  readonly code: number;
}

/** The members of a group, in the order of their codes. */
function group(mask: PrefixGroup, names: string): Prefix[] {
  const first = mask & -mask;
  return names.split(" ").map((name, index) => ({ name, group: mask, code: first * (index + 1) }));
}

const WORDS = [
  ...group(PrefixGroup.Wait, "wait"),
  ...group(PrefixGroup.Repeat, "rep repe repz xrelease repne repnz xacquire bnd nobnd"),
  ...group(PrefixGroup.Lock, "lock"),
  ...group(PrefixGroup.OperandSize, "o16 o32 o64 osp"),
  ...group(PrefixGroup.AddressSize, "a16 a32 a64 asp"),
];
const SCHEMES = group(PrefixGroup.Scheme, "{rex} {evex} {vex} {vex2} {vex3}");

/** By the number of the segment register. */
export const SEGMENT_PREFIXES: readonly Prefix[] = group(
  PrefixGroup.Segment,
  "es cs ss ds fs gs segr6 segr7",
);
/** By the number of the segment register. */
export const SEGMENT_BYTES: readonly number[] = [0x26, 0x2e, 0x36, 0x3e, 0x64, 0x65];

const BY_NAME: ReadonlyMap<string, Prefix> = new Map(
  [...WORDS, ...SCHEMES].map((prefix) => [prefix.name, prefix]),
);

/** Takes a lower-case word, or one in braces. Segment registers are not found here. */
export function findPrefix(name: string): Prefix | undefined {
  return BY_NAME.get(name);
}

export function allPrefixNames(): string[] {
  return WORDS.map((prefix) => prefix.name);
}

/** The name of the prefix that `prefixes` has in a group, or "". */
export function prefixName(prefixes: number, mask: PrefixGroup): string {
  const code = prefixes & mask;
  return [...BY_NAME.values(), ...SEGMENT_PREFIXES].find((prefix) => prefix.code === code)?.name ?? "";
}
