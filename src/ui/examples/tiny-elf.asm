; A whole Linux executable, written byte by byte: no linker.
;   chmod +x main.bin && ./main.bin

        bits    64
        org     0x400000

header:
        db      0x7F, "ELF"
        db      2, 1, 1             ; 64-bit, little-endian, version 1
        times   9 db 0
        dw      2, 62               ; an executable, for x86-64
        dd      1                   ; version 1
        dq      start               ; the entry point
        dq      load - $$           ; where the program headers are
        dq      0                   ; no section headers
        dd      0                   ; no flags
        dw      load - header       ; the size of this header
        dw      start - load, 1     ; one program header, of this size
        dw      0, 0, 0

load:
        dd      1, 5                ; load it, to read and execute
        dq      0                   ; from the start of the file
        dq      $$, $$              ; to this address
        dq      size, size          ; bytes in the file and in memory
        dq      0x1000              ; alignment

start:
        mov     eax, 1              ; write(1, message, 6)
        mov     edi, eax
        mov     esi, message
        mov     edx, 6
        syscall

        mov     eax, 60             ; exit(0)
        xor     edi, edi
        syscall

message:
        db      "Tiny!", 10
size    equ     $ - $$
