import { type DragEvent, type ReactNode, useState } from "react";
import { importFiles } from "../actions/imports.ts";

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
  const hover = (event: DragEvent): void => setIsOver(claim(event));
  return (
    <div
      className="app"
      onDragEnterCapture={hover}
      onDragOverCapture={hover}
      // With no next element, the drag has left the page or was called off.
      onDragLeaveCapture={({ relatedTarget }) => relatedTarget === null && setIsOver(false)}
      onDropCapture={drop}
    >
      {children}
      {isOver && (
        <div className="drop-overlay">
          <p>Drop files to add them, or a zip to open it</p>
        </div>
      )}
    </div>
  );
}
