%use smartalign
bits 64
alignmode p6
nop                               ; = 90
align 4                           ; = 0f 1f 00
alignmode p6, 3
align 8                           ; = eb 02 90 90
