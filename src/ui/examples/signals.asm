; Sends itself a signal, handles it,
; and carries on.

SIGUSR1     equ 10
SA_RESTORER equ 0x04000000

    default rel
    global  _start

    section .text
_start:
    mov     eax, 13         ; rt_sigaction(
    mov     edi, SIGUSR1    ;   SIGUSR1,
    lea     rsi, [action]   ;   action,
    xor     edx, edx        ;   no old action,
    mov     r10d, 8         ;   a mask's size)
    syscall

    mov     eax, 39         ; getpid()
    syscall
    mov     edi, eax
    mov     esi, SIGUSR1
    mov     eax, 62         ; kill(edi, esi)
    syscall

    lea     rsi, [resumed]
    call    print
    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

; The kernel saves every register before this.
handler:
    lea     rsi, [handled]
    call    print
    ret                     ; to restorer

restorer:
    mov     eax, 15         ; rt_sigreturn()
    syscall

; Prints the 8 bytes at rsi.
print:
    mov     eax, 1
    mov     edi, 1
    mov     edx, 8
    syscall
    ret

    section .data
action:  dq     handler, SA_RESTORER, restorer, 0
handled: db     "handled", 10
resumed: db     "resumed", 10
