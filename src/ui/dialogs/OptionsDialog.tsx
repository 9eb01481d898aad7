import { type ChangeEvent, type ReactNode, useState } from "react";
import { useBuild } from "../build/live-build.ts";
import { buildCommands } from "../project/commands.ts";
import { projectTitle } from "../project/project.ts";
import { editProject, useWorkspace } from "../store/workspace.ts";
import { Dialog, DialogForm } from "./Dialog.tsx";
import { fromOptionFields, splitFlags, toOptionFields } from "./option-fields.ts";

const COMMON_FLAGS = [
  { flag: "-w+all", label: "Turn on every warning" },
  { flag: "-w+error", label: "Treat warnings as errors" },
];

interface FlagsProps {
  readonly flags: string;
  readonly onChange: (flags: string) => void;
}

function CommonWarningFlags({ flags, onChange }: FlagsProps): ReactNode {
  const chosen = splitFlags(flags);
  const toggle = (flag: string): string[] =>
    chosen.includes(flag) ? chosen.filter((other) => other !== flag) : [flag, ...chosen];
  return (
    <div className="checkboxes">
      {COMMON_FLAGS.map(({ flag, label }) => (
        <label key={flag}>
          <input
            type="checkbox"
            checked={chosen.includes(flag)}
            onChange={() => onChange(toggle(flag).join(" "))}
          />
          {label}
        </label>
      ))}
    </div>
  );
}

export function OptionsDialog(): ReactNode {
  const project = useWorkspace((state) => state.project);
  const usesCLibrary = useBuild(({ summary }) => summary?.usesCLibrary === true);
  const [fields, setFields] = useState({ name: project.name, ...toOptionFields(project.options) });
  const bind = (field: keyof typeof fields): object => ({
    value: fields[field],
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) => setFields({ ...fields, [field]: target.value }),
  });
  const parsed = fromOptionFields(fields);
  const [options, problem] = typeof parsed === "string" ? [project.options, parsed] : [parsed, undefined];
  const changed = { ...project, name: fields.name.trim(), options };
  return (
    <Dialog title="Options">
      <DialogForm submitLabel="Apply" problem={problem} onSubmit={() => editProject(() => changed)}>
        <label className="field">
          Project name
          <input placeholder={projectTitle({ ...project, name: "" })} {...bind("name")} />
        </label>
        <label className="field">
          Defines, one on each line
          <textarea className="code" rows={3} placeholder={"DEBUG\nSIZE=64"} {...bind("defines")} />
        </label>
        <label className="field">
          Optimisation
          <select {...bind("optimization")}>
            <option value="x">Shortest jumps and immediates (-Ox)</option>
            <option value="1">Short immediates only (-O1)</option>
            <option value="0">None (-O0)</option>
          </select>
        </label>
        <label className="field">
          Warning flags
          <input className="code" placeholder="-w-label-orphan" {...bind("warnings")} />
        </label>
        <CommonWarningFlags
          flags={fields.warnings}
          onChange={(warnings) => setFields({ ...fields, warnings })}
        />
        <figure className="field">
          <figcaption>The same build on the command line</figcaption>
          <pre className="commands">{buildCommands(changed, usesCLibrary).join("\n")}</pre>
        </figure>
      </DialogForm>
    </Dialog>
  );
}
