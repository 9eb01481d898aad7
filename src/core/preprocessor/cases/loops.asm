%assign i 0
%rep 3
  %assign j 0
  %rep i
    db i, j
    %assign j j+1
  %endrep
  %assign i i+1
%endrep
%rep 100
  %if i > 4
    %exitrep
  %endif
  dw i
  %assign i i+1
%endrep
%rep 0
  %error never
%endrep
%rep -1
%endrep
%rep .nolist 2
  nop
%endrep
%macro backwards 1-*
  %rep %0
    %rotate -1
    pop %1
    %%once:
  %endrep
%endmacro
  backwards a, b, c
%macro stop 0
  %exitrep
  db 'the macro goes on'
%endmacro
%rep 5
  stop
  db 'the loop does not'
%endrep
%macro makes 0
  %rep 2
    %macro made_%[i] 0
      db __LINE__
    %endmacro
    %assign i i+1
  %endrep
%endmacro
  makes
  made_6
; A long condition is remembered, and must follow every change of the macros in it.
%define has(x) (((flags & (flag_ %+ x)) ^ (flag_ %+ x)) == 0)
%assign flag_a 1
%assign flag_b 2
%macro report 1
  %if has(%1) && has(%1)
    db 'has %1', %1
  %endif
  %assign sum has(a) + has(b) + has(%1) + extra
  db sum
%endmacro
%define extra 0
%assign i 0
%rep 12
  %assign flags i / 3
  report a
  report b
  %if i == 4
    %define extra __LINE__ + i
  %elif i == 7
    %define extra 10
    %define has(x) (1 + 1 + 1 + 1 + 1 + 1 + 1)
  %elif i == 9
    %undef has
    %define has(x) (0 + 0 + 0 + 0 + 0 + 0 + 0)
  %endif
  %assign i i+1
%endrep
