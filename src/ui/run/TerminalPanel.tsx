import { ChevronDown, FileDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Session } from "../../core/machine/model.ts";
import { saveFile } from "../actions/downloads.ts";
import { formatCount } from "../format.ts";
import { Problem } from "../panels/ProblemsPanel.tsx";
import { Menu } from "../shell/Menu.tsx";
import { perform } from "./commands.ts";
import { act, terminal } from "./control.ts";
import { isAlive, useRun, useRunSettings } from "./state.ts";
import { StatusText } from "./StatusText.tsx";

const SIGNALS: readonly (readonly [Parameters<Session["signal"]>[0], string?])[] = [
  ["SIGINT", "Ctrl+C"],
  ["SIGTERM", "asks it to end"],
  ["SIGKILL", "cannot be caught"],
  ["SIGHUP"],
  ["SIGUSR1"],
  ["SIGUSR2"],
];

function SignalMenu(): ReactNode {
  const canSignal = useRun(({ status }) => isAlive(status));
  const items = SIGNALS.map(([name, detail]) => ({
    label: name,
    detail,
    choose: () => act((session) => session.signal(name)),
  }));
  const trigger = (
    <button type="button" className="action quiet">
      Signal <ChevronDown />
    </button>
  );
  return canSignal && <Menu trigger={trigger} groups={[items]} align="end" />;
}

function WrittenFilesMenu(): ReactNode {
  const files = useRun(({ writtenFiles }) => writtenFiles);
  const items = [...files].map(([name, bytes]) => ({
    label: name,
    detail: formatCount(bytes.length, "byte"),
    choose: () => saveFile(name, bytes),
  }));
  const trigger = (
    <button type="button" className="action quiet">
      <FileDown /> {formatCount(files.size, "file")} <span className="wide-only">written</span>
    </button>
  );
  return files.size > 0 && <Menu trigger={trigger} groups={[items]} align="end" />;
}

function ArgumentsField(): ReactNode {
  const text = useRunSettings(({ argumentText }) => argumentText);
  return (
    <input
      className="bar-input run-arguments"
      aria-label="Arguments"
      placeholder="Arguments"
      spellCheck={false}
      autoCapitalize="off"
      value={text}
      onChange={({ target }) => useRunSettings.setState({ argumentText: target.value })}
      onKeyDown={({ key }) => key === "Enter" && perform("run")}
    />
  );
}

function Reports(): ReactNode {
  const notes = useRun((state) => state.notes);
  const crash = useRun(({ status }) => (status.kind === "crashed" ? status.report : undefined));
  const reports = crash ? [crash, ...notes] : notes;
  return (
    reports.length > 0 && (
      <ul className="run-reports" aria-label="What went wrong in this run">
        {reports.map((report, at) => (
          <li key={at}>
            <Problem diagnostic={report} />
          </li>
        ))}
      </ul>
    )
  );
}

function showTerminal(container: HTMLElement | null): void {
  if (container) terminal.showIn(container);
}

export function TerminalPanel(): ReactNode {
  return (
    <div className="tool-panel">
      <div className="tool-bar">
        <StatusText />
        <button type="button" className="action when-focused" onClick={() => terminal.enableScreenReader()}>
          Read output with a screen reader
        </button>
        <WrittenFilesMenu />
        <SignalMenu />
        <ArgumentsField />
      </div>
      <div ref={showTerminal} className="terminal-frame" />
      <Reports />
    </div>
  );
}
