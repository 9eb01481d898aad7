%macro serial 0
%%next:
%endmacro
%macro filler 0-1 7
  db %1
%endmacro
%macro describe 0
  dd %$strucname, %$strucstart
%endmacro
%ifmacro align 2
  db 'align is a macro'
%endif
%ifnmacro endstruc 1
  db 'endstruc takes nothing'
%endif
%define NAME pair
first: struc NAME
  .a: resb 1
  .b: resb 9
second endstruc
%push outer
%$here: istruc pair
  at .a, filler 3
third at pair.b, describe
  at pair.b + 8, {db 1, 2}
iend
%pop
  serial
  align 4, filler
  align 2,
  extern {one}, two
%macro align 0
  align 8
%endmacro
  align
%unimacro sectalign 1+
%imacro sectalign 1
  db 'asked for', %1
%endmacro
  alignb 16
%undef __SECTALIGN_ALIGN_UPDATES_SECTION__
%define __SECTALIGN_ALIGN_UPDATES_SECTION__ 2 - 2
  alignb 32
%define zero down
  float zero
  db __FLOAT__
%unimacro global 1-*
  global three
  serial
istruc pair
  at .a, %if 0
  db 'skipped'
%endif
iend
