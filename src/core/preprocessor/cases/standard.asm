%macro serial 0
%%next:
%endmacro
  db __NASM_MAJOR__, __NASM_MINOR__, __?NASM_SUBMINOR?__, __NASM_PATCHLEVEL__, __NASM_SNAPSHOT__
  db __NASM_VER__, __NASM_VERSION_ID__, __OUTPUT_FORMAT__, __DEBUG_FORMAT__, __PASS__, __file__
  db __Infinity__, __?QNaN?__, __float32__(1.0), __UTF16LE__('a'), __ilog2c__(3), __bfloat16__
  db __SECT__
  SECTION .data align=8
  segment .bss
  absolute 0x40
  bits 64
  use16
  use32
  use64
  userel
  useabs
  usebnd
  usenobnd
  default rel
  cpu x64
  extern a, b:weak
  global c:function
  static d
  required e
  common f 4:2
  float daz, up
  db __FLOAT__
  float default, zero
  db __FLOAT_DAZ__, __FLOAT_ROUND__
  serial
struc point
  .x resd 1
  alignb 8
endstruc
struc frame, -8
endstruc
origin: istruc point
  at point.x, dd 1, 2
  at .x
iend
  serial
  align 16
  align 4, db 0
  alignb 4, resb 1
  sectalign off
  align 2
  alignb 2
  sectalign 32
  sectalign ON
  incbin "part.inc"
  incbin "part.inc", 1, 2
  serial
