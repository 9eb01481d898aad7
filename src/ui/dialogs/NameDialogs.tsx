import { type KeyboardEvent, type ReactNode, useCallback, useState } from "react";
import type { Found, Position } from "../../worker/language/service.ts";
import type { Language } from "../build/connection.ts";
import { assembler } from "../build/live-build.ts";
import { useLanguage } from "../build/use-language.ts";
import { formatCount } from "../format.ts";
import { useEditor } from "../store/editor.ts";
import { notify } from "../store/notices.ts";
import { currentProject, jumpTo, useWorkspace } from "../store/workspace.ts";
import { Dialog, DialogForm } from "./Dialog.tsx";
import { closeDialog } from "./shown-dialog.ts";

const MAX_SHOWN = 200;

function goTo(place: Found): void {
  closeDialog();
  jumpTo(place);
}

function moveFocus({ key, currentTarget, target }: KeyboardEvent<HTMLElement>): void {
  if (key !== "ArrowDown" && key !== "ArrowUp") return;
  const stops = [...currentTarget.querySelectorAll<HTMLElement>("input, button")];
  stops[stops.indexOf(target as HTMLElement) + (key === "ArrowDown" ? 1 : -1)]?.focus();
}

interface PlacesProps {
  readonly places: readonly Found[];
  readonly labelOf: (place: Found) => string;
}

function Places({ places, labelOf }: PlacesProps): ReactNode {
  const [filter, setFilter] = useState("");
  const matches = places.filter((place) => labelOf(place).toLowerCase().includes(filter.toLowerCase()));
  return (
    <form
      onKeyDown={moveFocus}
      onSubmit={(event) => {
        event.preventDefault();
        if (matches.length > 0) goTo(matches[0]);
      }}
    >
      <label className="field">
        Filter
        <input
          className="code"
          value={filter}
          spellCheck={false}
          onChange={({ target }) => setFilter(target.value)}
        />
      </label>
      <ul className="project-list places">
        {matches.slice(0, MAX_SHOWN).map((place, at) => (
          <li key={at}>
            <button type="button" className="menu-item" onClick={() => goTo(place)}>
              <code className="truncated">{labelOf(place)}</code>{" "}
              {place.defines && <span className="badge">{place.defines}</span>}{" "}
              <span className="menu-detail truncated">
                {place.file}:{place.line}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <p className="muted" role="status">
        {formatCount(matches.length, "place")}
        {matches.length > MAX_SHOWN && `. The first ${MAX_SHOWN} are shown.`}
      </p>
    </form>
  );
}

export function ReferencesDialog({ references }: { readonly references: readonly Found[] }): ReactNode {
  return (
    <Dialog title={`References to ${references[0].text}`}>
      <Places places={references} labelOf={({ preview }) => preview} />
    </Dialog>
  );
}

const askOutline = (language: Language): Promise<Found[]> =>
  language.outline(useWorkspace.getState().cursor.file);

export function OutlineDialog(): ReactNode {
  return (
    <Dialog title="Outline">
      <Places places={useLanguage(askOutline) ?? []} labelOf={({ key }) => key} />
    </Dialog>
  );
}

async function rename(position: Position, name: string): Promise<void> {
  const project = currentProject();
  const answer = await assembler.askLanguage((language) => language.rename(position, name));
  const renaming = project === currentProject() ? answer : { edits: [], problem: "the text has changed" };
  if (renaming && !renaming.problem) {
    useEditor.getState().applyEdits?.(renaming.edits);
    const files = new Set(renaming.edits.map(({ file }) => file)).size;
    const text = `Renamed ${formatCount(renaming.edits.length, "place")} in ${formatCount(files, "file")}.`;
    notify({ topic: "editor", kind: "news", text });
  } else {
    notify({
      topic: "editor",
      kind: "news",
      text: `Nothing was renamed: ${renaming?.problem ?? "the assembler stopped"}.`,
    });
  }
}

export function RenameDialog({
  text,
  position,
}: {
  readonly text: string;
  readonly position: Position;
}): ReactNode {
  const [name, setName] = useState(text);
  const trial = useLanguage(
    useCallback((language: Language) => language.rename(position, name), [position, name]),
  );
  return (
    <Dialog title={`Rename ${text}`}>
      <DialogForm submitLabel="Rename" problem={trial?.problem} onSubmit={() => void rename(position, name)}>
        <label className="field">
          New name
          <input
            className="code"
            value={name}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setName(target.value.trim())}
          />
        </label>
      </DialogForm>
    </Dialog>
  );
}
