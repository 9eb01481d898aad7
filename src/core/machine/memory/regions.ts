import type { Access } from "./fault.ts";

/** The bits are those of `mmap`. */
export const enum Protection {
  Read = 1,
  Write = 2,
  Execute = 4,
  All = Read | Write | Execute,
}

export interface Region {
  readonly start: number;
  readonly end: number;
  /** A set of `Protection`s. */
  readonly protection: number;
  readonly name: string;
}

/** Sorted and disjoint. A list is never changed, so a checkpoint can keep it. */
export type Regions = readonly Region[];

/** An x86 page that can be touched at all can be read. */
const ALLOWED_BY: Readonly<Record<Access, number>> = {
  read: Protection.All,
  write: Protection.Write,
  execute: Protection.Execute,
};

export function allows(region: Region, access: Access): boolean {
  return (region.protection & ALLOWED_BY[access]) !== 0;
}

export function findRegion(regions: Regions, address: number): Region | undefined {
  let low = 0;
  let high = regions.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const region = regions[middle];
    if (address < region.start) high = middle;
    else if (address >= region.end) low = middle + 1;
    else return region;
  }
  return undefined;
}

/** The parts of the regions that lie from `start` to `end`. */
export function clip(regions: Regions, start: number, end: number): Region[] {
  return regions
    .filter((region) => Math.max(region.start, start) < Math.min(region.end, end))
    .map((region) => ({ ...region, start: Math.max(region.start, start), end: Math.min(region.end, end) }));
}

/** Puts `inside` in the place of all that lies from `start` to `end`, and joins neighbours that are alike. */
export function replaceRange(regions: Regions, start: number, end: number, inside: Regions): Regions {
  const joined: Region[] = [];
  for (const region of [...clip(regions, 0, start), ...inside, ...clip(regions, end, Infinity)]) {
    const last = joined.at(-1);
    if (last?.end === region.start && last.name === region.name && last.protection === region.protection) {
      joined[joined.length - 1] = { ...last, end: region.end };
    } else if (region.start < region.end) joined.push(region);
  }
  return joined;
}
