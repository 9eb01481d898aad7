import type { ReactNode } from "react";
import { useBuild } from "../build/live-build.ts";
import { formatCount, formatHex, formatSentence } from "../format.ts";
import { Choices } from "../panels/Choices.tsx";
import "../styles/inspect.css";
import { ByteStrip } from "./ByteStrip.tsx";
import { FieldTable } from "./FieldTable.tsx";
import type { Inspected } from "./inspector.ts";
import { Picture } from "./Picture.tsx";
import { openInInspect, pick, useInspect } from "./state.ts";
import { SubjectBar } from "./SubjectBar.tsx";
import { parseOrigin, useInspected } from "./use-inspected.ts";

interface Props {
  readonly inspected: Inspected;
}

const MODES = [16, 32, 64] as const;

function HexField(): ReactNode {
  const text = useInspect(({ hexText }) => hexText);
  return (
    <textarea
      className="bar-input hex-field"
      aria-label="Hex to disassemble"
      placeholder="b8 01 00 00 00, or \xb8\x01, or a C array"
      spellCheck={false}
      value={text}
      onChange={({ target }) => useInspect.setState({ hexText: target.value, picked: undefined })}
    />
  );
}

/** What a flat file does not say of itself. */
function FlatSettings({ inspected: { options } }: Props): ReactNode {
  const { bits, originText } = useInspect();
  return (
    <>
      <select
        aria-label="Processor mode"
        value={bits ?? options.bits}
        onChange={({ target }) => useInspect.setState({ bits: MODES[target.selectedIndex] })}
      >
        {MODES.map((mode) => (
          <option key={mode} value={mode}>
            {mode}-bit
          </option>
        ))}
      </select>
      <input
        className="bar-input"
        aria-label="Origin, in hex"
        aria-invalid={originText.trim() !== "" && parseOrigin(originText) === undefined}
        placeholder={`org 0x${formatHex(options.origin, 1)}`}
        value={originText}
        onChange={({ target }) => useInspect.setState({ originText: target.value })}
      />
    </>
  );
}

function PickActions({ inspected: { file, overview } }: Props): ReactNode {
  const { subject, opened, picked } = useInspect();
  const target = picked?.target;
  const parent = subject === "opened" ? opened?.parent : undefined;
  const openMember = async (offset: number, size: number): Promise<void> => {
    const name = subject === "opened" && opened ? opened.name : subject.slice(1);
    const [whole, bytes] = await Promise.all([file.bytes(0, overview.size), file.bytes(offset, size)]);
    openInInspect({ name: picked?.label ?? "member", bytes, parent: { name, bytes: whole } });
  };
  const action = (label: string, run: () => unknown): ReactNode => (
    <button type="button" className="action quiet" onClick={run}>
      {label}
    </button>
  );
  if (!target?.size) return parent && action("Back to the archive", () => openInInspect(parent));
  return overview.kind === "archive"
    ? action("Open the member", () => openMember(target.offset, target.size))
    : action("Show its contents", () => pick({ range: target }));
}

function Findings({ inspected }: Props): ReactNode {
  const { kind, tables, regions, damage } = inspected.overview;
  const subject = useInspect((state) => state.subject);
  const titles = tables.map(({ title }) => title);
  const table = useInspect(({ tableTitle }) => Math.max(0, titles.indexOf(tableTitle)));
  const choose = (index: number): void => useInspect.setState({ tableTitle: titles[index] });
  return (
    <>
      {kind !== "flat" && <Picture regions={regions} />}
      {damage.length > 0 && (
        <ul className="file-damage warning" aria-label="Damage" tabIndex={0}>
          {damage.map(({ offset, message }, at) => (
            <li key={at}>{`At offset 0x${formatHex(offset, 1)}: ${message}`}</li>
          ))}
        </ul>
      )}
      <div className="inspect-tables">
        <Choices label="Tables" names={titles} chosen={table} onChoose={choose} />
        {kind === "flat" && <FlatSettings inspected={inspected} />}
      </div>
      <FieldTable key={`${subject} ${kind} ${titles[table]}`} inspected={inspected} table={table} />
      <ByteStrip inspected={inspected}>
        <PickActions inspected={inspected} />
      </ByteStrip>
    </>
  );
}

export function InspectPanel(): ReactNode {
  const subject = useInspect((state) => state.subject);
  const isPartial = useBuild(({ summary }) => subject === "output" && summary?.ok === false);
  const answer = useInspected();
  const inspected = typeof answer === "object" ? answer : undefined;
  const { summary, size = 0 } = inspected?.overview ?? {};
  return (
    <div className="tool-panel">
      <SubjectBar>
        {isPartial && <span className="error">Incomplete: </span>}
        {summary && `${summary}, ${formatCount(size, "byte")}`}
      </SubjectBar>
      {subject === "hex" && <HexField />}
      {typeof answer === "string" && (
        <p className="empty-note" role="status">
          {formatSentence(answer)}
        </p>
      )}
      {inspected && size > 0 && <Findings inspected={inspected} />}
    </div>
  );
}
