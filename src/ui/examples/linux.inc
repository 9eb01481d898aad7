; System calls of Linux x86-64.
; Each changes rax, rcx and r11.

; write ADDRESS, LENGTH
%macro write 2
    mov     eax, 1
    mov     edi, 1
    lea     rsi, [%1]
    mov     edx, %2
    syscall
%endmacro

; exit STATUS
%macro exit 1
    mov     eax, 60
    mov     edi, %1
    syscall
%endmacro
