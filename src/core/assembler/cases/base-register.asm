; The first register is the base, unless numbers were added up. Then the names decide.
bits 64
lea rax, [rsi+rdx+5]              ; = 48 8d 44 16 05
lea rax, [rsi+rdx+0+5]            ; = 48 8d 44 32 05
lea rax, [rsi+rdx+(1-1)*16+5]     ; = 48 8d 44 32 05
lea rax, [rsi+rdx+16*(1-1)+5]     ; = 48 8d 44 16 05
lea rax, [128-128+rsi+rdx+5]      ; = 48 8d 44 16 05
; Two undefined symbols cancel, so this starts with no displacement.
mov al, [rsi+after-before]        ; = 8a 06
before:
after:
; Only 32 bits of the count are kept.
times (1 << 33) + 1 nop           ; = 90
