import type { Build } from "../core/build.ts";
import type { Origin } from "../core/source/origin.ts";

function keyOf(origin: Origin): string {
  let key = "";
  for (let link: Origin | undefined = origin; link; link = link.caller)
    key += `${link.file.path}:${link.start} `;
  return key;
}

/**
 * For each entry of the span map, the index of the expanded line that made it, or -1. Both are in
 * source order, so a line that `%rep` repeats is matched turn by turn.
 */
export function matchExpandedLines({ spans, expandedLines }: Build): Int32Array {
  const waiting = new Map<string, number[]>();
  for (let index = expandedLines.length - 1; index >= 0; index--) {
    const key = keyOf(expandedLines[index].origin);
    if (!waiting.get(key)?.push(index)) waiting.set(key, [index]);
  }
  let previous = -1;
  return Int32Array.from({ length: spans.count }, (_, entry) => {
    const candidates = waiting.get(keyOf(spans.origin(entry))) ?? [];
    while ((candidates.at(-1) ?? Infinity) <= previous) candidates.pop();
    const index = candidates.pop();
    previous = index ?? previous;
    return index ?? -1;
  });
}
