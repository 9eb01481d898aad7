import { type DragEvent, type ReactNode, useState } from "react";
import { importFiles } from "../actions/files.ts";

/** Takes a drag of files for the page, so that the browser does not open them in its place. */
function claim(event: DragEvent): boolean {
  if (!event.dataTransfer.types.includes("Files")) return false;
  event.preventDefault();
  event.stopPropagation();
  return true;
}

export function DropTarget({ children }: { readonly children: ReactNode }): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const drop = (event: DragEvent): void => {
    setIsOver(false);
    if (claim(event)) void importFiles([...event.dataTransfer.files]);
  };
  return (
    <div className="app" onDragOverCapture={(event) => setIsOver(claim(event))} onDropCapture={drop}>
      {children}
      {isOver && (
        <div className="drop-overlay" onDragLeave={() => setIsOver(false)}>
          <p>Drop files to add them, or a zip to open it</p>
        </div>
      )}
    </div>
  );
}
