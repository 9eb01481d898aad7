bits 64
start:
  mvo eax, 1                      ; error: 'mvo' is not an instruction, a directive or a macro; did you mean 'mov'?
.again: nop                       ; = 90
  jmp Start                       ; error: 'Start' is not defined, and letter case matters; did you mean 'start'?
  mov al, ffh                     ; error: 'ffh' is not defined; a hexadecimal number must start with a digit, as in 0ffh
  db 12ab                         ; error: '12ab' is not a number; for hexadecimal, write 0x12ab
  db 0b102                        ; error: '0b102' is not a number: '2' is not a digit in base 2
  dd 1 / 0                        ; error: this divides by zero
  dd start >> 4                   ; error: this operator needs plain numbers, but is given an address, which is not settled until linking; use a difference, such as label-$$
  db eax                          ; error: data cannot hold a register
  times late db 0                 ; = 00 ; error: the count of 'times' uses a symbol that is not defined before this line
  times -2 db 0                   ; error: the count of 'times' is -2, so what it pads is already too long; remove at least 2 bytes before this line
  incbin "absent"                 ; error: incbin cannot find the file 'absent'
start:                            ; error: 'start' is already defined; give one of them another name
broken equ 1 +                    ; error: expected a value, but found the end of the line
  db broken                       ; = 00
late equ 1
  equ 3                           ; error: equ needs a name before it, as in 'size equ 4'
bits 48                           ; error: bits takes 16, 32 or 64, not '48'
[frobnicate]                      ; error: [frobnicate] is not a directive of the bin format
  dw start.again                  ; = 00 00
