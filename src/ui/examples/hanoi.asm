; The towers of Hanoi:
; a function that calls itself.

DISCS equ 3

    default rel
    global  _start

    section .text
_start:
    mov     edi, DISCS
    mov     esi, 'A'
    mov     edx, 'C'
    call    move

    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

; Moves edi discs from peg esi to peg edx.
move:
    test    edi, edi
    jz      .done           ; no discs are left
    dec     edi
    mov     eax, 'A' + 'B' + 'C'
    sub     eax, esi
    sub     eax, edx        ; the third peg

    push    rdi             ; each call keeps its
    push    rax             ; values on the stack
    push    rdx
    push    rsi
    mov     edx, eax
    call    move            ; the rest go aside
    pop     rsi
    mov     rdx, [rsp]
    call    report          ; the largest moves
    pop     rdx
    pop     rsi
    pop     rdi
    call    move            ; the rest go on top
.done:
    ret

; Prints a move from peg sil to peg dl.
report:
    mov     [line.from], sil
    mov     [line.to], dl
    mov     eax, 1          ; write(1, line, ...)
    mov     edi, 1
    lea     rsi, [line]
    mov     edx, line.length
    syscall
    ret

    section .data
line:
.from:  db      "? -> "
.to:    db      "?", 10
.length equ     $ - line
