/** The standard macros of a format that starts in `.text`, and has these directives of its own. */
export function directiveMacros(...names: string[]): string {
  const macros = names.map(
    (name) => `%imacro ${name} ${name === "uppercase" ? 0 : 1}+.nolist\n[${name} %1]\n%endmacro\n`,
  );
  return `%define __?SECT?__ [section .text]\n%macro __?NASM_CDecl?__ 1\n%endmacro\n${macros.join("")}`;
}
