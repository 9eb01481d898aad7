import { DEFAULT_MEMORY_LIMIT } from "../memory/memory.ts";
import type { RunLimits } from "../model.ts";

export const MEGABYTE = 2 ** 20;

export const DEFAULT_RUN_LIMITS: RunLimits = {
  memory: DEFAULT_MEMORY_LIMIT,
  output: 16 * MEGABYTE,
  files: 64 * MEGABYTE,
};

export function describeSize(bytes: number): string {
  return bytes % MEGABYTE === 0 ? `${bytes / MEGABYTE} MB` : `${bytes} bytes`;
}
