; A displacement that is unknown in the first pass starts wide. The jump after it then sees its
; target too far away in the second pass, grows, and so keeps the target too far away.
bits 32
mov eax, [ebx + LATE]             ; = 8b 03
jmp far_enough                    ; = e9 7d 00 00 00
times 125 nop
far_enough:
LATE equ 0
