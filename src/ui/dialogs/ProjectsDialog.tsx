import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { deleteSaved, openSaved, useSaving } from "../actions/projects.ts";
import { formatTime } from "../format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import type { ProjectSummary } from "../storage/records.ts";
import { Dialog } from "./Dialog.tsx";
import { closeDialog } from "./shown-dialog.ts";

interface Deletion {
  readonly title: string;
  readonly undo: () => unknown;
}

export function ProjectsDialog(): ReactNode {
  const { id: openId, saved } = useSaving();
  const [deletions, setDeletions] = useState<readonly Deletion[]>([]);
  const latest = deletions.at(-1);
  const open = (id: string): void => {
    closeDialog();
    void openSaved(id);
  };
  const remove = async ({ id, title }: ProjectSummary): Promise<void> => {
    const undo = await deleteSaved(id);
    if (undo) setDeletions((earlier) => [...earlier, { title, undo }]);
  };
  const undoLatest = (): void => {
    latest?.undo();
    setDeletions(deletions.slice(0, -1));
  };
  return (
    <Dialog title="Projects">
      {saved.length === 0 && (
        <p className="muted">Nothing is saved yet. A project is saved from its first edit.</p>
      )}
      <ul className="project-list">
        {saved.map((summary) => (
          <li key={summary.id}>
            <button type="button" className="menu-item" onClick={() => open(summary.id)}>
              <span className="truncated">{summary.title}</span>
              {summary.id === openId && <span className="badge">open</span>}
              <span className="menu-detail">{formatTime(summary.savedAt)}</span>
            </button>
            <IconButton
              icon={Trash2}
              label={`Delete ${summary.title}`}
              onClick={() => void remove(summary)}
            />
          </li>
        ))}
      </ul>
      <div className="dialog-actions">
        <p className="muted" role="status">
          {latest ? `Deleted “${latest.title}”.` : "Projects are kept in this browser only."}
        </p>
        {latest && (
          <button type="button" className="action" onClick={undoLatest}>
            Undo
          </button>
        )}
      </div>
    </Dialog>
  );
}
