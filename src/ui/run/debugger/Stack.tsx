import type { ReactNode } from "react";
import type { Snapshot } from "../../../core/machine/model.ts";
import { formatHex } from "../../format.ts";
import { Digits } from "./Value.tsx";

export function Stack({ snapshot }: { readonly snapshot: Snapshot }): ReactNode {
  if (snapshot.stack.length === 0)
    return <p className="empty-note">The stack pointer points at no memory.</p>;
  return (
    <table className="values">
      <tbody>
        {snapshot.stack.map(({ address, offset, hex, changed, pointers, pointsAt, isReturnAddress }) => {
          const meaning = isReturnAddress ? `return to ${pointsAt ?? "the caller"}` : pointsAt;
          return (
            <tr key={offset} aria-current={offset === 0} className={offset < 0 ? "faint" : undefined}>
              <th scope="row" className="digits" title={`0x${formatHex(address, 1)}`}>
                {offset < 0 ? offset : `+${offset}`}
              </th>
              <td className="digits">
                <Digits hex={hex} changed={changed} />
              </td>
              <td className="rest" title={meaning}>
                {pointers.length > 0 && <span className="register-name">← {pointers.join(", ")} </span>}
                {meaning}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
