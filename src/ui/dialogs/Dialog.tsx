import { Dialog as Base } from "@base-ui/react/dialog";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { isFocusOutsideEditor } from "../editor/focus.ts";
import { formatSentence } from "../format.ts";
import { closeDialog } from "./shown-dialog.ts";

export function Dialog({
  title,
  children,
}: {
  readonly title: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <Base.Root open onOpenChange={closeDialog}>
      <Base.Portal>
        <Base.Backdrop className="backdrop" />
        <Base.Popup className="dialog" finalFocus={isFocusOutsideEditor}>
          <Base.Title>{title}</Base.Title>
          {children}
          <Base.Close className="action quiet icon-only dialog-close" aria-label="Close">
            <X />
          </Base.Close>
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}

interface FormProps {
  readonly submitLabel: string;
  /** Why the form cannot be submitted, if it cannot. */
  readonly problem: string | undefined;
  readonly onSubmit: () => void;
  readonly children: ReactNode;
}

export function DialogForm({ submitLabel, problem, onSubmit, children }: FormProps): ReactNode {
  return (
    <form
      spellCheck={false}
      autoCapitalize="off"
      autoComplete="off"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
        closeDialog();
      }}
    >
      {children}
      <div className="dialog-actions">
        <p className="error" role="status">
          {problem && formatSentence(problem)}
        </p>
        <Base.Close className="action">Cancel</Base.Close>
        <button type="submit" className="action primary" disabled={problem !== undefined}>
          {submitLabel}
        </button>
      </div>
    </form>
  );
}
