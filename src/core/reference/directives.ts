const TABLE = `
db dw dd dq dt do dy dz | Lays down data, in units of 1, 2, 4, 8, 10, 16, 32 or 64 bytes from db to dz.
resb resw resd resq rest reso resy resz | Reserves room for a number of units, without giving their values.
equ | Gives a name to a constant.
times | Repeats the rest of the line.
incbin | Lays down the bytes of a file.
section segment | Chooses the section that the next lines go to.
absolute | Starts labels at a fixed address, without making bytes.
bits use16 use32 use64 | Says which mode the processor will be in.
default | Chooses whether addresses are relative to rip (rel) or absolute (abs).
global | Makes a symbol visible to the linker.
extern | Declares a symbol that is defined elsewhere.
common | Declares zeroed room that the linker merges by name.
org | Gives the address at which a flat binary is loaded.
cpu | Refuses instructions that are newer than a given processor.
align alignb | Pads to a multiple of a power of two: align with nop, alignb with reserved room.
struc endstruc | Names the offsets of a structure's fields, and its size as NAME_size.
istruc at iend | Lays down one structure, field by field.
byte word dword qword tword oword yword zword | Gives an operand's size: 1, 2, 4, 8, 10, 16, 32 or 64 bytes from byte to zword.
rel abs | Makes an address relative to rip (rel) or absolute (abs).
short near far | Chooses a jump's reach: one byte, within the segment, or to another segment.
strict | Keeps an operand at the size that is written.
wrt | Takes an address with respect to a segment or a table, as in wrt ..plt.
lock | Makes the instruction's change to memory atomic.
rep | Repeats a string instruction, counting rcx down to zero.
repe repz | Repeats a string comparison while it finds equal, at most rcx times.
repne repnz | Repeats a string comparison until it finds equal, at most rcx times.
%define %idefine | Defines a single-line macro, which is expanded where it is used.
%xdefine | Defines a single-line macro, and expands its body now.
%assign | Defines a single-line macro as the value of an expression.
%undef | Removes a single-line macro.
%macro %imacro %endmacro | Defines a macro of several lines. Its arguments are %1, %2 and so on.
%rotate | Turns a macro's arguments to the left.
%rep %endrep %exitrep | Repeats lines a number of times.
%if %elif %else %endif | Keeps lines only if an expression is not zero.
%ifdef %ifndef | Keeps lines by whether a single-line macro is defined.
%ifidn %ifidni | Keeps lines if two texts are the same.
%include | Reads another file here.
%use | Loads a standard package of macros.
%push %pop | Opens or closes a context, which owns the labels that start with %$.
%strlen %substr %strcat | Defines a macro as a string's length, a part of it, or several joined.
%error %warning %fatal | Reports a message of your own.
`;

/** What directives, prefixes and other keywords do, by lower-case name. */
export const DIRECTIVES: ReadonlyMap<string, string> = new Map(
  TABLE.trim()
    .split("\n")
    .flatMap((row) => {
      const [names, description] = row.split(" | ");
      return names.split(" ").map((name) => [name, description]);
    }),
);
