import { type ReactNode, useCallback } from "react";
import type { LaneType, Snapshot, VectorView } from "../../../core/machine/model.ts";

import { useChoices, useMachine } from "./use-machine.ts";
import { Digits, Value } from "./Value.tsx";

const BANKS = ["xmm", "ymm", "mm"] as const;
const INTEGER_KINDS = [
  ["x", "hex"],
  ["i", "signed"],
  ["u", "unsigned"],
] as const;
const LANES: readonly (readonly [LaneType, string])[] = [
  ["f32", "32-bit floats"],
  ["f64", "64-bit floats"],
  ...INTEGER_KINDS.flatMap(([letter, kind]) =>
    ([8, 16, 32, 64] as const).map((bits) => [`${letter}${bits}`, `${bits}-bit ${kind}`] as const),
  ),
];

/** The characters that fit beside a register's name in the narrowest view. */
const GROUP_WIDTH = 36;

export function X87({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  return (
    <table className="values">
      <tbody>
        {snapshot.x87.map(({ name, value, hex, changed }) => (
          <tr key={name}>
            <th scope="row" className="register-name">
              {name}
            </th>
            <td colSpan={2} title={hex?.toUpperCase()} className={value === undefined ? "faint" : undefined}>
              <Value changed={changed}>{value ?? "empty"}</Value>
            </td>
          </tr>
        ))}
      </tbody>
      <tbody className="controls">
        {snapshot.controls.map(({ name, hex, changed, meanings }) => (
          <tr key={name}>
            <th scope="row" className="register-name">
              {name}
            </th>
            <td>
              <Digits hex={hex} changed={changed} />
            </td>
            <td className="rest">
              {meanings.map((meaning) => (
                <div key={meaning}>{meaning}</div>
              ))}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** In groups of a power of two, so that the columns still line up when a register takes several lines. */
function Lanes({ lanes, width }: Pick<VectorView, "lanes"> & { readonly width: number }): ReactNode {
  const isHex = useChoices((choices) => choices.lanes.startsWith("x"));
  const size = 2 ** Math.floor(Math.log2(GROUP_WIDTH / (width + 1)));
  return Array.from({ length: Math.ceil(lanes.length / size) }, (_, group) => (
    <span key={group} className="lane-group">
      {lanes.slice(group * size, (group + 1) * size).map(({ text, changed }, at) => (
        <span key={at} className={text === "0" ? "faint" : undefined}>
          {" ".repeat(width + 1 - text.length)}
          {isHex ? <Digits hex={text} changed={changed} /> : <Value changed={changed}>{text}</Value>}
        </span>
      ))}
    </span>
  ));
}

export function Vectors(): ReactNode {
  const { lanes, bank } = useChoices();
  const vectors = useMachine(useCallback((session) => session.vectors(lanes, bank), [lanes, bank]));
  const widths = vectors?.flatMap((vector) => vector.lanes.map(({ text }) => text.length)) ?? [];
  return (
    <>
      <div className="view-settings">
        <select
          aria-label="Vector registers"
          value={bank}
          onChange={({ target }) => useChoices.setState({ bank: BANKS[target.selectedIndex] })}
        >
          {BANKS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <select
          aria-label="Lanes"
          value={lanes}
          onChange={({ target }) => useChoices.setState({ lanes: LANES[target.selectedIndex][0] })}
        >
          {LANES.map(([type, label]) => (
            <option key={type} value={type}>
              {label}
            </option>
          ))}
        </select>
        <span className="muted">lowest first</span>
      </div>
      <table className="values lanes">
        <tbody>
          {vectors?.map(({ name, lanes }) => (
            <tr key={name}>
              <th scope="row" className="register-name">
                {name}
              </th>
              <td>
                <Lanes lanes={lanes} width={Math.max(...widths)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
