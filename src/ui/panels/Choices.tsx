import type { ReactNode } from "react";

interface Props {
  readonly label: string;
  readonly names: readonly string[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

/** A row of buttons that choose what a part of a panel shows. */
export function Choices({ label, names, chosen, onChoose }: Props): ReactNode {
  return (
    <div className="choices" role="group" aria-label={label}>
      {names.map((name, index) => (
        <button key={index} type="button" aria-pressed={index === chosen} onClick={() => onChoose(index)}>
          {name}
        </button>
      ))}
    </div>
  );
}
