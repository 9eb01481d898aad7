; Reads its input, and writes it back in capitals.
; Ctrl+D at the start of a line ends the input.

SIZE    equ     4096

        default rel
        global  _start

        section .text
_start:
        lea     rsi, [buffer]       ; syscall leaves rsi alone
.read:
        xor     eax, eax            ; read(
        xor     edi, edi            ;   standard input, buffer,
        mov     edx, SIZE           ;   SIZE)
        syscall
        test    rax, rax            ; 0 at the end, or an error
        jle     .exit

        mov     rdx, rax            ; how many bytes came
.convert:
        mov     cl, [rsi + rax - 1]
        sub     cl, 'a'
        cmp     cl, 26              ; unsigned: tests both ends
        jae     .next
        sub     byte [rsi + rax - 1], 'a' - 'A'
.next:
        dec     rax
        jnz     .convert

        mov     eax, 1              ; write(
        mov     edi, 1              ;   standard output, rsi, rdx)
        syscall
        jmp     .read
.exit:
        mov     eax, 60             ; exit(0)
        xor     edi, edi
        syscall

        section .bss                ; takes no room in the file
buffer: resb    SIZE
