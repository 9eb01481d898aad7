; Hello, world for Linux i386.
; int 0x80 calls the system, with the number in
; eax and the arguments in ebx, ecx and edx.

    global  _start

    section .text
_start:
    mov     eax, 4          ; write(
    mov     ebx, 1          ;   stdout,
    mov     ecx, message    ;   message,
    mov     edx, length     ;   length)
    int     0x80

    mov     eax, 1          ; exit(
    xor     ebx, ebx        ;   0)
    int     0x80

    section .data
message:
    db      "Hello, world!", 10
length equ $ - message
