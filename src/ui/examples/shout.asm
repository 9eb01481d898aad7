; Reads its input, and writes it in capitals.
; Ctrl+D at the start of a line ends the input.

SIZE equ 4096

    default rel
    global  _start

    section .text
_start:
    lea     rsi, [buffer]   ; syscall keeps rsi
.read:
    xor     eax, eax        ; read(
    xor     edi, edi        ;   stdin, buffer,
    mov     edx, SIZE       ;   SIZE)
    syscall
    test    rax, rax        ; the end, or an error
    jle     .exit

    mov     rdx, rax        ; how many bytes came
.convert:
    mov     cl, [rsi + rax - 1]
    sub     cl, 'a'
    cmp     cl, 26          ; unsigned: both ends
    jae     .next
    sub     byte [rsi + rax - 1], 'a' - 'A'
.next:
    dec     rax
    jnz     .convert

    mov     eax, 1          ; write(
    mov     edi, 1          ;   stdout, rsi, rdx)
    syscall
    jmp     .read
.exit:
    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

    section .bss            ; not in the file
buffer:
    resb    SIZE
