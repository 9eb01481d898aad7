import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { RegisterView, Snapshot } from "../../../core/machine/model.ts";
import { showMemory } from "./use-machine.ts";
import { Digits, Value } from "./Value.tsx";

function Contents({ register }: { readonly register: RegisterView }): ReactNode {
  const { hex, changed, pointsAt, decimal } = register;
  return (
    <>
      <td className="digits">
        <Digits hex={hex} changed={changed} />
      </td>
      <td className="rest" title={pointsAt ?? decimal}>
        {pointsAt ? (
          <button type="button" className="pointer" onClick={() => showMemory(`0x${hex}`)}>
            {pointsAt}
          </button>
        ) : (
          decimal
        )}
      </td>
    </>
  );
}

function RegisterRows({ register }: { readonly register: RegisterView }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const { name, parts } = register;
  return (
    <>
      <tr>
        <th scope="row" className="register-name">
          {parts.length > 0 ? (
            <button type="button" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
              {isOpen ? <ChevronDown /> : <ChevronRight />}
              {name}
            </button>
          ) : (
            name
          )}
        </th>
        <Contents register={register} />
      </tr>
      {isOpen &&
        parts.map((part) => (
          <tr key={part.name}>
            <th scope="row" className="register-name register-part">
              {part.name}
            </th>
            <Contents register={part} />
          </tr>
        ))}
    </>
  );
}

export function Registers({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  return (
    <section aria-label="Registers">
      <ul className="flags" aria-label="Flags">
        {snapshot.flags.map(({ name, title, set, changed }) => (
          <li key={name} title={title} data-set={set}>
            <Value changed={changed}>
              {name} {Number(set)}
            </Value>
          </li>
        ))}
      </ul>
      <table className="values">
        <tbody>
          {snapshot.registers.map((register) => (
            <RegisterRows key={register.name} register={register} />
          ))}
        </tbody>
      </table>
    </section>
  );
}
