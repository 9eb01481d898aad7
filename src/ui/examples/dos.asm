; A DOS program that prints the alphabet.
; Download it, rename it to ABC.COM,
; and start it in DOSBox.

    bits    16
    org     0x100           ; where a .COM starts

start:
    mov     ah, 0x09        ; print the text at dx
    mov     dx, greeting    ; up to '$'
    int     0x21

    mov     dl, 'A'
    mov     cx, 26
.next:
    mov     ah, 0x02        ; print dl
    int     0x21
    inc     dl
    loop    .next

    mov     ax, 0x4C00      ; exit with status 0
    int     0x21

greeting:
    db      "Hello from DOS!", 13, 10, "$"
