import type { ReactNode } from "react";
import { useWorkspace } from "../store/workspace.ts";
import { ByteRows } from "./ByteRows.tsx";
import { jumpFromClick } from "./jump-from-click.ts";
import { usePage } from "./use-rows.ts";

const UNINDENTED = /^(\[|[^\s"'`]+:)/;

export function ExpandedPanel(): ReactNode {
  const shownFile = useWorkspace(({ cursor }) => cursor.file);
  return (
    <ByteRows
      view="expanded"
      label="The source after preprocessing"
      page={usePage("expanded")}
      bytesPerRow={() => 0}
    >
      {({ text, source, isFromMacro, selected }) => (
        <div
          className="row"
          aria-current={selected}
          title={source && `${source.file}:${source.line}`}
          onClick={() => jumpFromClick(source)}
        >
          <span className="address expanded-line">{source?.file === shownFile ? source.line : "·"}</span>
          <span className={isFromMacro ? "expanded-from-macro" : "expanded-text"}>
            {UNINDENTED.test(text) ? text : `    ${text}`}
          </span>
        </div>
      )}
    </ByteRows>
  );
}
