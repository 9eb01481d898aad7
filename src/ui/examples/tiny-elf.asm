; A whole Linux executable, written byte by
; byte, with no linker.
;   chmod +x main.bin && ./main.bin

    bits    64
    org     0x400000

header:
    db      0x7F, "ELF"
    db      2               ; 64-bit
    db      1               ; little-endian
    db      1               ; version 1
    times   9 db 0
    dw      2               ; an executable
    dw      62              ; for x86-64
    dd      1               ; version 1
    dq      start           ; the entry point
    dq      load - $$       ; the program headers
    dq      0               ; no section headers
    dd      0               ; no flags
    dw      load - header   ; this header's size
    dw      start - load    ; a program header's
    dw      1               ; there is one
    dw      0, 0, 0

load:
    dd      1               ; load it,
    dd      5               ; to read and execute,
    dq      0               ; from offset 0
    dq      $$, $$          ; to this address
    dq      size            ; bytes in the file
    dq      size            ; bytes in memory
    dq      0x1000          ; alignment

start:
    mov     eax, 1          ; write(1, message, 6)
    mov     edi, eax
    mov     esi, message
    mov     edx, 6
    syscall

    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

message:
    db      "Tiny!", 10
size equ $ - $$
