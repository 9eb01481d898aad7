import { Fragment, type ReactNode, useCallback } from "react";
import type { MemoryView, Snapshot } from "../../../core/machine/model.ts";
import { formatCharacter, formatHex } from "../../format.ts";
import { useRun } from "../state.ts";
import { showMemory, useChoices, useMachine } from "./use-machine.ts";
import { Value } from "./Value.tsx";

const ROW = 8;
const LENGTH = 256;

function Row({ view, start }: { readonly view: MemoryView; readonly start: number }): ReactNode {
  const address = view.address + start;
  const bytes = view.bytes.slice(start, start + ROW);
  const labels = view.labels.filter((label) => label.address >= address && label.address < address + ROW);
  const names = labels.map(({ name, address: at }) => (at === address ? name : `${name} (+${at - address})`));
  return (
    <>
      {names.length > 0 && <div className="memory-labels">{names.join(", ")}:</div>}
      <div>
        <span className="faint">{formatHex(address, 6)} </span>
        {bytes.map((byte, at) => (
          <Fragment key={at}>
            <Value changed={view.changed[start + at]}>
              {byte === undefined ? "--" : formatHex(byte, 2)}
            </Value>{" "}
          </Fragment>
        ))}
        <span className="muted">{bytes.map((byte) => formatCharacter(byte ?? 0)).join("")}</span>
      </div>
    </>
  );
}

export function Memory({ snapshot: { regions, frames } }: { readonly snapshot: Snapshot }): ReactNode {
  const typed = useChoices(({ address }) => address);
  const dataAddress = useRun((state) => state.dataAddress);
  const usual = `0x${formatHex(dataAddress ?? frames.at(0)?.address ?? 0, 1)}`;
  const where = typed.trim() || usual;
  const view = useMachine<MemoryView | string>(
    useCallback((session) => session.memory(where, LENGTH), [where]),
  );
  return (
    <>
      <div className="view-settings">
        <input
          className="bar-input"
          aria-label="Address"
          placeholder="Label, register or address"
          spellCheck={false}
          autoCapitalize="off"
          value={typed}
          onChange={({ target }) => showMemory(target.value)}
        />
        <select aria-label="Region" value="" onChange={({ target }) => showMemory(target.value)}>
          <option value="">Regions</option>
          {regions.map(({ start, end, permissions, name }) => (
            <option key={start} value={`0x${formatHex(start, 1)}`}>
              {formatHex(start, 6)}–{formatHex(end, 6)} {permissions} {name}
            </option>
          ))}
        </select>
      </div>
      {typeof view === "string" && <p className="empty-note">{view}</p>}
      {typeof view === "object" && (
        <div className="memory-rows">
          {Array.from({ length: view.bytes.length / ROW }, (_, row) => (
            <Row key={row} view={view} start={row * ROW} />
          ))}
        </div>
      )}
    </>
  );
}
