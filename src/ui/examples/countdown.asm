; A countdown, with macros from a second file.
; Put the cursor on a macro call to see all
; the bytes that it makes.

%include "linux.inc"

; Options can define another digit.
%ifndef FROM
%define FROM 5
%endif

    default rel
    global  _start

    section .text
_start:
    write   digit, 2
    dec     byte [digit]
    cmp     byte [digit], '0'
    ja      _start

    write   liftoff, liftoff_length
    exit    0

    section .data
digit:
    db      '0' + FROM, 10
liftoff:
    db      "Liftoff!", 10
liftoff_length equ $ - liftoff
