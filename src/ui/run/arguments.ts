/** Splits at blanks as a shell does. A quote that is not closed runs to the end. */
export function splitArguments(text: string): string[] {
  const words = text.match(/(?:'[^']*'?|"(?:\\.|[^"])*"?|\\.|[^\s'"])+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /'([^']*)'?|"((?:\\.|[^"])*)"?|\\(.)/g,
      (_, single?: string, double?: string, escaped?: string) =>
        single ?? double?.replace(/\\(["\\])/g, "$1") ?? escaped ?? "",
    ),
  );
}
