import { Link, SlidersHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import { type OutputChoice, OUTPUTS } from "../../core/reference/outputs.ts";
import { share } from "../actions/share.ts";
import { showDialog } from "../dialogs/shown-dialog.ts";
import { RunButtons } from "../run/RunButtons.tsx";
import { editProject, useWorkspace } from "../store/workspace.ts";
import { DownloadButton } from "./DownloadButton.tsx";
import { ExamplesMenu } from "./ExamplesMenu.tsx";
import { ProjectsMenu } from "./ProjectsMenu.tsx";

const OUTPUT_GROUPS: Record<OutputChoice["kind"], string> = {
  executable: "Executables",
  flat: "Raw bytes",
  object: "Object files",
};

function OutputSelector(): ReactNode {
  const output = useWorkspace(({ project }) => project.output);
  return (
    <label className="output-selector">
      <span className="muted">Output</span>
      <select
        aria-label="Output"
        value={output}
        onChange={({ target }) => editProject((project) => ({ ...project, output: target.value }))}
      >
        {Object.entries(OUTPUT_GROUPS).map(([kind, label]) => (
          <optgroup key={kind} label={label}>
            {OUTPUTS.filter((choice) => choice.kind === kind).map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </label>
  );
}

export function Toolbar(): ReactNode {
  return (
    <header className="toolbar">
      <h1>
        <img src="icon.svg" alt="" width={20} height={20} />
        asmpad
      </h1>
      <div className="toolbar-group toolbar-menus">
        <ProjectsMenu />
        <ExamplesMenu />
      </div>
      <div className="toolbar-group toolbar-settings">
        <OutputSelector />
        <button
          type="button"
          className="action quiet"
          title="Options"
          onClick={() => showDialog({ name: "options" })}
        >
          <SlidersHorizontal /> <span className="wide-only">Options</span>
        </button>
      </div>
      <div className="toolbar-group toolbar-actions">
        <RunButtons />
        <button
          type="button"
          className="action"
          title="Copy a link to this project"
          onClick={() => void share()}
        >
          <Link /> <span className="wide-only">Share</span>
        </button>
        <DownloadButton />
      </div>
    </header>
  );
}
