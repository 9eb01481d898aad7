import type { ReactNode } from "react";

/** Marked if the last step changed it. */
export function Value({ changed, children }: { changed: boolean; children: ReactNode }): ReactNode {
  return changed ? <mark className="changed">{children}</mark> : <span>{children}</span>;
}

/** Digits, with their leading zeros faint. */
export function Digits({ hex, changed }: { readonly hex: string; readonly changed: boolean }): ReactNode {
  const significant = hex.replace(/^0+(?=.)/, "");
  return (
    <Value changed={changed}>
      <span className="faint">{hex.slice(0, -significant.length)}</span>
      {significant.toUpperCase()}
    </Value>
  );
}
