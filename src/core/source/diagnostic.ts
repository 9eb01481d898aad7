export type Severity = "error" | "warning" | "hint";

/** A range within one line. Lines and columns count from 1; columns are in UTF-16 units. */
export interface Place {
  readonly file: string;
  /** 0 where no line is to blame, as for a missing entry file. */
  readonly line: number;
  readonly column: number;
  /** The column after the last character. */
  readonly endColumn: number;
}

export interface DiagnosticNote extends Place {
  readonly message: string;
}

/** Puts `text` in place of a range. */
export interface Edit extends Place {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Diagnostic extends Place {
  readonly severity: Severity;
  readonly message: string;
  /** NASM's name for the kind of warning, as `-w` takes it. */
  readonly warningClass?: string;
  /** Related places, such as the chain of macro calls, outermost first. */
  readonly notes: readonly DiagnosticNote[];
  /** Where there is just one way to mend it. */
  readonly fix?: Fix;
}
