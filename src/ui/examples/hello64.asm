; Hello, world for Linux x86-64.
; Edit a line and watch its bytes change.
; Download saves a program that runs.

    default rel
    global  _start

    section .text
_start:
    mov     eax, 1          ; write(
    mov     edi, 1          ;   stdout,
    lea     rsi, [message]  ;   message,
    mov     edx, length     ;   length)
    syscall

    mov     eax, 60         ; exit(
    xor     edi, edi        ;   0)
    syscall

    section .data
message:
    db      "Hello, world!", 10
length equ $ - message
