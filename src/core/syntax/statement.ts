import type { DataShape } from "../object/module.ts";
import type { Span } from "../source/sources.ts";
import type { Instruction } from "../x86/instruction.ts";
import type { Expression } from "./expression.ts";

export const enum ElementKind {
  /** Strings, floats and numbers that are already bytes. */
  Bytes,
  Value,
  /** `?` */
  Reserve,
  /** `count dup (...)`, or a list in parentheses. */
  Repeat,
}

export type DataElement =
  | { readonly kind: ElementKind.Bytes; readonly bytes: number[] | Uint8Array }
  | {
      readonly kind: ElementKind.Value;
      readonly size: number;
      readonly value: Expression;
      readonly span: Span;
    }
  | { readonly kind: ElementKind.Reserve; readonly size: number }
  | {
      readonly kind: ElementKind.Repeat;
      readonly count: Expression;
      readonly span: Span;
      readonly elements: readonly DataElement[];
    };

export const enum StatementKind {
  Instruction,
  Data,
  Reserve,
  Incbin,
  Equate,
}

export interface InstructionStatement {
  readonly kind: StatementKind.Instruction;
  readonly instruction: Instruction;
}

export interface DataStatement {
  readonly kind: StatementKind.Data;
  readonly shape: DataShape;
  readonly elements: readonly DataElement[];
}

export interface ReserveStatement {
  readonly kind: StatementKind.Reserve;
  readonly size: number;
  readonly count: Expression;
  readonly span: Span;
  /** Prefixes that stand before it, as an instruction with no mnemonic. */
  readonly prefixes: Instruction | undefined;
}

export interface IncbinStatement {
  readonly kind: StatementKind.Incbin;
  /** A byte string. */
  readonly path: string;
  readonly skip: Expression;
  readonly length: Expression | undefined;
  readonly span: Span;
}

export interface EquateStatement {
  readonly kind: StatementKind.Equate;
  readonly value: Expression;
  readonly span: Span;
}

/** What follows the label and `times` of a line. It holds no tokens, so another syntax can make it. */
export type Statement =
  InstructionStatement | DataStatement | ReserveStatement | IncbinStatement | EquateStatement;
