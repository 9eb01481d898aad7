; Calls printf from the C library, which starts at main.
; Arguments go in rdi, rsi, rdx, rcx, r8 and r9,
; and floating-point ones in xmm0 to xmm7.

        default rel
        global  main
        extern  printf

        section .text
main:
        push    rbx                 ; also aligns rsp to 16 bytes
        mov     ebx, 1              ; calls preserve rbx
.next:
        lea     rdi, [format]
        mov     esi, ebx
        cvtsi2sd xmm0, ebx
        sqrtsd  xmm0, xmm0
        mov     eax, 1              ; one vector register is used
        call    printf wrt ..plt

        inc     ebx
        cmp     ebx, 4
        jbe     .next

        xor     eax, eax            ; return 0
        pop     rbx
        ret

        section .rodata
format: db      `sqrt(%d) = %.3f\n`, 0  ; escapes need backquotes
