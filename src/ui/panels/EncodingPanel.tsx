import "../styles/encoding.css";
import { type ReactNode, useCallback } from "react";
import type { EncodingDiagram, EncodingPart } from "../../core/language/encoding-diagram.ts";
import type { Language } from "../build/connection.ts";
import { useLanguage } from "../build/use-language.ts";
import { formatCount, formatHex } from "../format.ts";
import { useWorkspace } from "../store/workspace.ts";
import { byteKindClass } from "./byte-kinds.ts";
import { NoRows } from "./NoRows.tsx";

function Part({ name, kind, bytes, fields, notes }: EncodingPart): ReactNode {
  return (
    <li className={`encoding-part ${byteKindClass(kind)}`}>
      <p className="encoding-heading">
        <code>{bytes.map((byte) => formatHex(byte, 2)).join(" ")}</code> {name}
      </p>
      <ul className="encoding-fields">
        {fields.map((field, at) => (
          <li key={at}>
            <code>{field.bits}</code> <span className="muted">{field.name}</span> <span>{field.meaning}</span>
          </li>
        ))}
      </ul>
      {notes.map((note) => (
        <p key={note} className="encoding-note">
          {note}
        </p>
      ))}
    </li>
  );
}

function Diagram({ form, bits, parts }: EncodingDiagram): ReactNode {
  const length = parts.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const hasInverted = parts.some(({ fields }) => fields.some(({ name }) => name.startsWith("~")));
  return (
    <figure>
      <figcaption>
        <code>{form}</code>{" "}
        <span className="muted">
          {formatCount(length, "byte")} in {bits}-bit mode{hasInverted && "; ~ is stored inverted"}
        </span>
      </figcaption>
      <ol>
        {parts.map((part, at) => (
          <Part key={at} {...part} />
        ))}
      </ol>
    </figure>
  );
}

export function EncodingPanel(): ReactNode {
  const cursor = useWorkspace((state) => state.cursor);
  const diagrams = useLanguage(useCallback((language: Language) => language.encodings(cursor), [cursor]));
  return (
    <div className="encoding" role="group" aria-label="Fields of the instruction at the cursor" tabIndex={0}>
      {diagrams?.length ? (
        diagrams.map((diagram, at) => <Diagram key={at} {...diagram} />)
      ) : (
        <NoRows isLoaded={diagrams !== undefined}>
          Put the cursor on an instruction to see how it is encoded.
        </NoRows>
      )}
    </div>
  );
}
