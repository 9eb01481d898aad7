%macro serial 0
%%next:
%endmacro
%use altreg
%use 'ALTREG'
  db r0, R1D, r2w, r3b, r4l, r5b, r3h, r4h, r7, r8l, r15l, r8
%ifdef __?USE_ALTREG?__
  db __USE_ALTREG__
%endif
%use fp
  dd Inf, NaN, QNaN, SNaN, inf, float8(1.0), bfloat16(1.0), float80e(1.0), float128h(1.0)
  bf16 1.5, -Inf
%use ifunc
  db ilog2(8), ilog2e(8), ilog2w(8), ilog2fw(8), ilog2f(8), ilog2cw(8), ILOG2C(8)
  serial
%use smartalign
  db __ALIGNMODE__
  alignmode p6, 32
  db __?ALIGNMODE?__
  alignmode k8, nojmp
  db __?ALIGNMODE?__
  alignmode nop
  db __?ALIGNMODE?__
  alignmode other
  align 16
  align 4, db 0
  serial
%use masm
code segment align=16
  segment data
start proc far
  mov eax, dword ptr flat:table
  mov eax, offset table
  fld tbyte ptr [eax]
  ret
start endp
other proc near
  ret
other endp
  ret
code ends
  db __SECT__
  end start
  serial
%use unknown
