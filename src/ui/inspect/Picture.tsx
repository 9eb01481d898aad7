import type { ReactNode } from "react";
import type { Region, RegionKind } from "../../core/inspect/model.ts";
import { formatCount, formatNumber } from "../format.ts";
import { pick } from "./state.ts";

/** More than this would be thinner than a pixel, so the bar then shows only the sum of each kind. */
const MOST_DRAWN = 150;

/** Where the file's bytes go. The Layout table says the same for the keyboard. */
export function Picture({ regions }: { readonly regions: readonly Region[] }): ReactNode {
  const sums = new Map<RegionKind, number>();
  for (const { kind, size } of regions) sums.set(kind, (sums.get(kind) ?? 0) + size);
  return (
    <figure className="file-picture" aria-label="Where the bytes go">
      <div aria-hidden>
        {regions.length > MOST_DRAWN
          ? [...sums].map(([kind, size]) => <span key={kind} data-region={kind} style={{ flexGrow: size }} />)
          : regions.map((region) => (
              <span
                key={region.offset}
                data-region={region.kind}
                title={`${region.name}: ${formatCount(region.size, "byte")}`}
                style={{ flexGrow: region.size }}
                onClick={() => pick({ range: region, name: region.name })}
              />
            ))}
      </div>
      <ul className="colour-key">
        {[...sums].map(([kind, size]) => (
          <li key={kind} data-region={kind}>
            {kind} {formatNumber(size)}
          </li>
        ))}
      </ul>
    </figure>
  );
}
