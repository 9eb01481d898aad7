; Calls printf from the C library, which starts
; at main. Arguments go in rdi, rsi, rdx, rcx,
; r8 and r9, and floats in xmm0 to xmm7.

    default rel
    global  main
    extern  printf

    section .text
main:
    push    rbx             ; aligns rsp to 16 too
    mov     ebx, 1          ; calls preserve rbx
.next:
    lea     rdi, [format]
    mov     esi, ebx
    cvtsi2sd xmm0, ebx
    sqrtsd  xmm0, xmm0
    mov     eax, 1          ; one float is passed
    call    printf wrt ..plt

    inc     ebx
    cmp     ebx, 4
    jbe     .next

    xor     eax, eax        ; return 0
    pop     rbx
    ret

    section .rodata
; Escapes such as \n need backquotes.
format:
    db      `sqrt(%d) = %.3f\n`, 0
