import type { ReactNode } from "react";
import type { ByteRange } from "../../core/inspect/model.ts";
import { formatCount, formatHex } from "../format.ts";

export function FieldName({ name, range }: { readonly name?: string; readonly range: ByteRange }): ReactNode {
  return (
    <span className="truncated">
      {name && <code>{name}</code>}{" "}
      <span className="muted">
        {formatCount(range.size, "byte")} at 0x{formatHex(range.offset, 1)}
      </span>
    </span>
  );
}
