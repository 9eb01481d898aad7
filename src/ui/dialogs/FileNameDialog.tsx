import { type ReactNode, useState } from "react";
import { createFile, newNameProblem, renameFile } from "../actions/files.ts";
import { Dialog, DialogForm } from "./Dialog.tsx";

function unusedName(): string {
  const candidates = Array.from({ length: 99 }, (_, at) => `macros${at === 0 ? "" : at + 1}.inc`);
  return candidates.find((name) => !newNameProblem(name)) ?? "";
}

export function FileNameDialog({ file }: { readonly file: string | undefined }): ReactNode {
  const [typed, setTyped] = useState(() => file ?? unusedName());
  const name = typed.trim();
  const isNew = file === undefined;
  return (
    <Dialog title={isNew ? "New file" : "Rename file"}>
      <DialogForm
        submitLabel={isNew ? "Create" : "Rename"}
        problem={newNameProblem(name, file)}
        onSubmit={() => (isNew ? createFile(name) : renameFile(file, name))}
      >
        <label className="field">
          File name
          <input
            className="code"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
            onFocus={({ target }) => target.select()}
          />
        </label>
      </DialogForm>
    </Dialog>
  );
}
