import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { FileContent } from "../../worker/protocol.ts";
import { formatCount } from "../format.ts";
import { useLateModule } from "../late-module.ts";
import { editableText, isBinary } from "../project/file-content.ts";
import { findFile } from "../project/project.ts";
import { useWorkspace } from "../store/workspace.ts";
import { gutterWidth } from "./gutter.ts";
import type { CreateEditor } from "./source-editor.ts";

const PREVIEW_LENGTH = 10_000;
const PREVIEW_LINES = 100;

function useShownContent(): FileContent {
  return useWorkspace(({ project, cursor }) => findFile(project, cursor.file)?.content ?? "");
}

/** Stands in for the editor, in the same place and font, while Monaco loads. */
function Preview(): ReactNode {
  const lines = editableText(useShownContent().slice(0, PREVIEW_LENGTH)).split("\n", PREVIEW_LINES);
  return (
    <ol className="editor-cover editor-preview" aria-label="Source, while the editor loads" aria-busy>
      {lines.map((line, at) => (
        <li key={at}>
          <span style={{ marginLeft: gutterWidth() }}>{line}</span>
        </li>
      ))}
    </ol>
  );
}

function BinaryFileNote(): ReactNode {
  const content = useShownContent();
  const name = useWorkspace(({ cursor }) => cursor.file);
  return (
    isBinary(content) && (
      <p className="editor-cover empty-note">
        This is a binary file of {formatCount(content.length, "byte")}. Use it with{" "}
        <code>incbin "{name}"</code>.
      </p>
    )
  );
}

async function loadEditor(): Promise<{ create: CreateEditor }> {
  const { prepareEditor } = await import("./source-editor.ts");
  return { create: await prepareEditor() };
}

export function EditorPane(): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const monaco = useLateModule(loadEditor);
  useLayoutEffect(() => {
    const editor = ref.current && monaco?.create(ref.current);
    return () => editor?.dispose();
  }, [monaco]);
  return (
    <div className="editor-pane">
      {/* Monaco's class gives its colours to the context menu, which it puts beside the editor. */}
      <div ref={ref} className="editor-cover monaco-component" />
      {!monaco && <Preview />}
      <BinaryFileNote />
    </div>
  );
}
