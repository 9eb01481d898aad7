import { type ReactNode, useCallback } from "react";
import type { LaneType, Snapshot } from "../../../core/machine/model.ts";
import { RegisterRows } from "./Registers.tsx";
import { useChoices, useMachine } from "./use-machine.ts";
import { Value } from "./Value.tsx";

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

export function X87({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  return (
    <table className="values">
      <tbody>
        {snapshot.x87.map(({ name, value, hex, changed }) => (
          <tr key={name}>
            <th scope="row" className="register-name">
              {name}
            </th>
            <td colSpan={2} title={hex} className={value === undefined ? "faint" : undefined}>
              <Value changed={changed}>{value ?? "empty"}</Value>
            </td>
          </tr>
        ))}
        {snapshot.controls.map((register) => (
          <RegisterRows key={register.name} register={register} />
        ))}
      </tbody>
    </table>
  );
}

export function Vectors(): ReactNode {
  const { lanes, bank } = useChoices();
  const vectors = useMachine(useCallback((session) => session.vectors(lanes, bank), [lanes, bank]));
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
              {lanes.map(({ text, changed }, at) => (
                <td key={at} className="digits">
                  <Value changed={changed}>{text}</Value>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
