; With the equ first, nothing is unknown, and the same jump is short.
bits 32
EARLY equ 0
mov eax, [ebx + EARLY]            ; = 8b 03
jmp near_enough                   ; = eb 7d
times 125 nop
near_enough:
