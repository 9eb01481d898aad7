import { type ReactNode, useState } from "react";
import { copyToClipboard } from "../actions/share.ts";
import { reasonOf } from "../store/notices.ts";
import { currentProject } from "../store/workspace.ts";
import { Dialog } from "./Dialog.tsx";
import { embedSnippet } from "./embed-snippet.ts";

function trySnippet(): { snippet?: string; problem?: string } {
  try {
    return { snippet: embedSnippet(currentProject(), location.origin + location.pathname) };
  } catch (error) {
    return { problem: `This project cannot be embedded: ${reasonOf(error)}.` };
  }
}

export function EmbedDialog(): ReactNode {
  const [{ snippet = "", problem }] = useState(trySnippet);
  const [status, setStatus] = useState(problem);
  const copy = async (): Promise<void> =>
    setStatus((await copyToClipboard(snippet)) ? "Copied." : "Select the text and copy it.");
  return (
    <Dialog title="Embed in a page">
      <p className="muted">
        Readers can edit it and see its bytes. Their own saved projects are not touched.
      </p>
      <label className="field">
        HTML
        <textarea
          className="code"
          readOnly
          rows={6}
          value={snippet}
          onFocus={({ target }) => target.select()}
        />
      </label>
      <div className="dialog-actions">
        <p role="status">{status}</p>
        <button
          type="button"
          className="action primary"
          disabled={problem !== undefined}
          onClick={() => void copy()}
        >
          Copy
        </button>
      </div>
    </Dialog>
  );
}
