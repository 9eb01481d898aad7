bits 32
db 10, 0xa, 0ah, $0a, 0b1010, 1010y, 12q, 0o12, 0d10, 10t ; = 0a 0a 0a 0a 0a 0a 0a 0a 0a 0a
db 0x1b, 0bh, 1_0                 ; = 1b 0b 0a
dq 0xfedcba9876543210             ; = 10 32 54 76 98 ba dc fe
dq 9007199254740993               ; = 01 00 00 00 00 00 20 00
db 0x1_0000_0000_0000_0001        ; = 01 ; warning: 0x1_0000_0000_0000_0001 needs more than 64 bits
db 'a;b', "c'", `\n\x41\u00e9`    ; = 61 3b 62 63 27 0a 41 c3 a9
dw 'abc'                          ; = 61 62 63 00
dd 'ab' + 1                       ; = 62 62 00 00
dq 'abcde' + 0                    ; = 61 62 63 64 00 00 00 00 ; warning: as a number in 32-bit code, a string keeps only its first 4 bytes
dw __?utf16?__('é€')              ; = e9 00 ac 20
dd __?utf32be?__('𝄞')             ; = 00 01 d1 1e
db 1.5                            ; = 3c
dw -2.0                           ; = 00 c0
dd 0.1                            ; = cd cc cc 3d
dq 0x1.8p1                        ; = 00 00 00 00 00 00 08 40
dt 1.0                            ; = 00 00 00 00 00 00 00 80 ff 3f
dd 1e-45                          ; = 01 00 00 00
dd 1e50                           ; = 00 00 80 7f ; warning: 1e50 is too large for a float of 32 bits, and becomes infinity
dd __?QNaN?__, -__?Infinity?__    ; = 00 00 c0 7f 00 00 80 ff
dw __?bfloat16?__(1.0)            ; = 80 3f
dt -1234p                         ; = 34 12 00 00 00 00 00 00 00 80
float zero
dd 0.1                            ; = cc cc cc 3d
float default
