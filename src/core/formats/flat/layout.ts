// Gives each section of a flat binary its two addresses. Sections with bytes go in the order of their
// declarations, changed by `follows` and `start`. Those that only reserve space come after them.

import type { DiagnosticLog } from "../../source/diagnostic-log.ts";
import { compare } from "../numbers.ts";
import type { FlatSection, Placing } from "./flat-section.ts";

const DEFAULT_ALIGNMENT = 4n;

export interface FlatLayout {
  /** The address of the file's first byte. */
  readonly origin: bigint;
  /** In the order of their addresses, each with both of its `start`s set. */
  readonly sections: readonly FlatSection[];
}

type SectionsByName = ReadonlyMap<string | undefined, FlatSection>;

export function startOf(placing: Placing): bigint {
  return placing.start ?? 0n;
}

function alignUp(address: bigint, alignment: bigint): bigint {
  return BigInt.asUintN(64, (address + alignment - 1n) & -alignment);
}

function fail(log: DiagnosticLog, section: FlatSection, message: string): never {
  log.moveTo(section.site);
  // NASM names no line here. The note does.
  log.origin = undefined;
  const mark = log.entries.length;
  try {
    return log.fatal(message);
  } finally {
    log.noteSince(mark, `${section.name} is declared here`, section.site.origin);
  }
}

export function layOutFlat(
  all: readonly FlatSection[],
  origin: bigint | undefined,
  log: DiagnosticLog,
): FlatLayout {
  const reserved = all.filter(({ holdsBytes }) => !holdsBytes);
  for (const section of reserved) treatAsVirtual(section, log);
  const stored = sortByStart(
    obeyFollows(
      all.filter(({ holdsBytes }) => holdsBytes),
      log,
    ),
  );
  const base = origin ?? startOf(stored[0].file);
  stored[0].file.start ??= alignUp(base, stored[0].file.alignment ?? 1n);
  placeInFile(stored, base, log);
  const sections = [...stored, ...reserved];
  placeInMemory(sections, stored[stored.length - 1], log);
  return { origin: base, sections };
}

/** A section with no bytes has only an address in memory, whichever attributes give it. */
function treatAsVirtual(section: FlatSection, log: DiagnosticLog): void {
  const isSet = (placing: Placing): boolean => Object.values(placing).some((value) => value !== undefined);
  if (!isSet(section.file)) return;
  if (isSet(section.memory)) {
    fail(
      log,
      section,
      `${section.name} only reserves space, so it takes start, align and follows or their v forms, not both`,
    );
  }
  section.memory = { ...section.file };
  section.file.follows = undefined;
}

/** Moves each section behind the one that it follows, with those that merely come after it. */
function obeyFollows(order: FlatSection[], log: DiagnosticLog): FlatSection[] {
  const byName: SectionsByName = new Map(order.map((section) => [section.name, section]));
  const isAstray = (at: number): boolean =>
    ![undefined, order[at - 1]?.name].includes(order[at].file.follows);
  for (let moves = 0; ; moves++) {
    const at = order.findIndex((_, index) => isAstray(index));
    if (at < 0) return order;
    const section = order[at];
    const leader = byName.get(section.file.follows);
    if (!leader)
      fail(
        log,
        section,
        `${section.name} follows ${section.file.follows}, but no section with bytes has that name`,
      );
    if (followsItself(section, byName) || moves > order.length ** 2)
      fail(log, section, `${section.name} ends up following itself`);
    const rival = order[order.indexOf(leader) + 1];
    if (rival?.file.follows === leader.name)
      fail(log, section, `${section.name} and ${rival.name} cannot both follow ${leader.name}`);
    let end = at + 1;
    while (
      end < order.length &&
      order[end] !== leader &&
      order[end].file.start === undefined &&
      (end === at + 1 || !isAstray(end))
    )
      end++;
    const run = order.splice(at, end - at);
    order.splice(order.indexOf(leader) + 1, 0, ...run);
  }
}

function followsItself(section: FlatSection, byName: SectionsByName): boolean {
  let leader = byName.get(section.file.follows);
  for (let steps = 0; leader && leader !== section && steps < byName.size; steps++)
    leader = byName.get(leader.file.follows);
  return leader === section;
}

/** A section with no `start` stays behind the one before it. */
function sortByStart(order: readonly FlatSection[]): FlatSection[] {
  let lastStart = -1n;
  const starts = new Map(order.map((section) => [section, (lastStart = section.file.start ?? lastStart)]));
  return order.toSorted((a, b) => compare(starts.get(a) ?? 0n, starts.get(b) ?? 0n));
}

function placeInFile(stored: readonly FlatSection[], origin: bigint, log: DiagnosticLog): void {
  let end = startOf(stored[0].file);
  let last = stored[0];
  for (const section of stored) {
    const { file, memory, size, name } = section;
    file.start ??= alignUp(end, (file.alignment ??= DEFAULT_ALIGNMENT));
    if (memory.follows === undefined)
      memory.start ??= memory.alignment ? alignUp(end, memory.alignment) : file.start;
    if (file.start < origin && (size > 0 || section === stored[0]))
      fail(log, section, `${name} starts before the address given to org`);
    if (file.start < end && size > 0)
      fail(log, section, `${name} overlaps ${last.name}, which ends at 0x${end.toString(16)}`);
    if (file.start < end) continue;
    end = file.start + BigInt(size);
    last = section;
  }
}

function placeInMemory(sections: readonly FlatSection[], lastStored: FlatSection, log: DiagnosticLog): void {
  const byName = new Map(sections.map((section) => [section.name, section]));
  for (let waiting = sections.filter(({ memory }) => memory.start === undefined); waiting.length > 0;) {
    for (const section of waiting) {
      const { memory, name, previous } = section;
      const leader = memory.follows === undefined ? (previous ?? lastStored) : byName.get(memory.follows);
      if (!leader)
        fail(log, section, `${name} follows ${memory.follows} in memory, but no section has that name`);
      if (leader.memory.start === undefined) continue;
      memory.start = alignUp(
        leader.memory.start + BigInt(leader.size),
        (memory.alignment ??= DEFAULT_ALIGNMENT),
      );
    }
    const still = waiting.filter(({ memory }) => memory.start === undefined);
    if (still.length === waiting.length)
      fail(log, still[0], `${still[0].name} ends up following itself in memory`);
    waiting = still;
  }
  for (const section of sections) if (!section.holdsBytes) section.file.start = section.memory.start;
}
