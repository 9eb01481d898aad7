import { type ReactNode, useCallback, useEffect, useRef } from "react";
import type { Snapshot, SourceLine } from "../../../core/machine/model.ts";
import { jumpTo } from "../../store/workspace.ts";
import { useMachine } from "./use-machine.ts";

function Call({ source, children }: { source: SourceLine | undefined; children: ReactNode }): ReactNode {
  return (
    <li>
      <button type="button" className="call" onClick={() => source && jumpTo(source)}>
        {children} {source && <span className="faint">{`${source.file}:${source.line}`}</span>}
      </button>
    </li>
  );
}

export function CallStack({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  return (
    <ol>
      {snapshot.frames.map(({ kind, name, source }, at) => (
        <Call key={at} source={source}>
          <span className={source ? undefined : "muted"}>
            {name} {kind === "macro" && <span className="badge">macro</span>}
          </span>
        </Call>
      ))}
    </ol>
  );
}

export function Trace(): ReactNode {
  const ref = useRef<HTMLOListElement>(null);
  const entries = useMachine(useCallback((session) => session.trace(), []));
  const count = entries?.length;
  useEffect(() => {
    const scroller = ref.current?.parentElement;
    scroller?.scrollTo({ top: scroller.scrollHeight });
  }, [count]);
  if (count === 0) return <p className="empty-note">No system or library calls yet.</p>;
  return (
    <ol ref={ref}>
      {entries?.map(({ text, failed, source }, at) => (
        <Call key={at} source={source}>
          <span className={failed ? "error" : undefined}>{text}</span>
        </Call>
      ))}
    </ol>
  );
}
