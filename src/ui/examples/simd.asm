; Turns 16 letters into capitals at once
; with SSE2, with no loop and no branch.

    default rel
    global  _start

    section .text
_start:
    movdqa  xmm0, [text]
    movdqa  xmm1, xmm0
    pcmpgtb xmm1, [below]   ; FF where >= 'a'
    movdqa  xmm2, [above]
    pcmpgtb xmm2, xmm0      ; FF where <= 'z'
    pand    xmm1, xmm2      ; FF for small letters
    pand    xmm1, [case_bit]
    pxor    xmm0, xmm1      ; flips their case
    movdqa  [text], xmm0

    mov     eax, 1          ; write(1, text, 16)
    mov     edi, 1
    lea     rsi, [text]
    mov     edx, 16
    syscall

    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

    section .data align=16  ; or movdqa faults
text:     db    "Sixteen at once", 10
below:    times 16 db 'a' - 1
above:    times 16 db 'z' + 1
case_bit: times 16 db 0x20
