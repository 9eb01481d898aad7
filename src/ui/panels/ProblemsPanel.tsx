import { useVirtualizer } from "@tanstack/react-virtual";
import { CircleX, CornerDownRight, Lightbulb, TriangleAlert, Wrench } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { Diagnostic, Place } from "../../core/source/diagnostic.ts";
import { applyFix } from "../actions/fixes.ts";
import { formatCount } from "../format.ts";
import { useEditor } from "../store/editor.ts";
import { jumpTo, useWorkspace } from "../store/workspace.ts";
import { NoRows } from "./NoRows.tsx";
import { usePage, useRowWindow } from "./use-rows.ts";

const ICONS = { error: CircleX, warning: TriangleAlert, hint: Lightbulb };
const ONE_LINE_HEIGHT = 26;
/** Rows are fetched in steps of this many. */
const STEP = 32;
/** A macro that calls itself can leave a note for each of thousands of calls. */
const MAX_NOTES = 8;

function PlaceButton({
  place,
  children,
}: {
  readonly place: Place;
  readonly children: ReactNode;
}): ReactNode {
  const { file, line, column } = place;
  const isCurrent = useWorkspace(({ cursor }) => cursor.file === file && cursor.line === line);
  return (
    <button type="button" className="problem" aria-current={isCurrent} onClick={() => jumpTo(place)}>
      {children} <span className="problem-place">{line > 0 ? `${file}:${line}:${column}` : file}</span>
    </button>
  );
}

export function Problem({ diagnostic }: { readonly diagnostic: Diagnostic }): ReactNode {
  const { severity, message, warningClass, notes, fix } = diagnostic;
  const canEdit = useEditor(({ applyEdits }) => applyEdits !== undefined);
  const Icon = ICONS[severity];
  return (
    <>
      <PlaceButton place={diagnostic}>
        <Icon className={severity} role="img" aria-label={severity} />
        <span className="problem-message">
          {message} {warningClass && <span className="muted problem-class">[-w+{warningClass}]</span>}
        </span>
      </PlaceButton>
      {notes.slice(0, MAX_NOTES).map((note, at) => (
        <PlaceButton key={at} place={note}>
          <CornerDownRight className="problem-note-icon" />
          <span className="problem-message muted">{note.message}</span>
        </PlaceButton>
      ))}
      {notes.length > MAX_NOTES && (
        <p className="problem-extra muted">and {formatCount(notes.length - MAX_NOTES, "more note")}</p>
      )}
      {fix && (
        <button
          type="button"
          className="action problem-extra"
          disabled={!canEdit}
          onClick={() => applyFix(diagnostic)}
        >
          <Wrench /> <span className="truncated">{fix.title}</span>
        </button>
      )}
    </>
  );
}

/** Messages wrap, so unlike the rows of bytes these are measured. */
export function ProblemsPanel(): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const page = usePage("problems");
  const virtualizer = useVirtualizer({
    count: page?.total ?? 0,
    getScrollElement: () => ref.current,
    estimateSize: () => ONE_LINE_HEIGHT,
    overscan: 4,
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();
  const first = Math.floor((items.at(0)?.index ?? 0) / STEP) * STEP;
  useRowWindow("problems", { first, count: (Math.ceil(items.length / STEP) + 2) * STEP, bytesPerRow: 0 });
  return (
    <div ref={ref} className="problems">
      {page && page.total > 0 ? (
        <ul style={{ height: virtualizer.getTotalSize() }}>
          {items.map(({ index, start }) => {
            const diagnostic: Diagnostic | undefined = page.rows[index - page.first];
            return (
              diagnostic && (
                <li key={index} ref={virtualizer.measureElement} data-index={index} style={{ top: start }}>
                  <Problem diagnostic={diagnostic} />
                </li>
              )
            );
          })}
        </ul>
      ) : (
        <NoRows isLoaded={page !== undefined}>No problems.</NoRows>
      )}
    </div>
  );
}
