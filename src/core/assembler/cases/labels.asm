org 0x100
first:
.loop: jmp .loop                  ; = eb fe
second: nop                       ; = 90
.loop: jmp first.loop             ; = eb fb
loop: loop loop                   ; = e2 fe
$eax: dw $eax, later, size        ; = 07 01 10 01 08 00
size equ stray - $eax
struc point
  .x: resw 1
  .y: resd 1
endstruc
db point.y, point_size            ; = 02 06
stray                             ; warning: 'stray' is not an instruction, so it is taken as a label; if it is one, add a colon
db 0                              ; = 00
section .bss
later: resb 1 << 32
