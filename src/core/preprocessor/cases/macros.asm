%macro show 0-*
  db %0, [%1], [%2], [%3]
%endmacro
  show
  show a
  show a , b c ,{ d, e }, f
  show a{b,c}
  show a,,c
%imacro Named 0
  db %?, %??
  %idefine inner %?_%*?
%endmacro
  NAMED
  db INNER
%macro push 2
  push %1
  push %2
%endmacro
  push eax, ebx
  push eax
%macro locals 0
%%top: jmp %%top
  db %{%top}x, %%other
%endmacro
  locals
here: locals
there locals
%macro greedy 2+
  db %0, [%1], [%2]
%endmacro
  greedy 1, 2, {3}, 4
  greedy 1, {2, 3}
%macro ranges 1-*
  db %{2:4} | %{4:2} | %{-1:-3} | %{-1:-1}
  %rotate 1
  db %{1:2}
  %rotate -3
  db %{1:2}
%endmacro
  ranges a, b, c, d, e
%macro defaults 1-3 eax, {[ebx], 2}
  db %0, %1, %2, %3
%endmacro
  defaults 1
  defaults 1, 2
%macro message 0-1+ "oops", 13, 10
  db %1
%endmacro
  message
  message 1, 2
%macro extra 1 more
  db %0, %2
%endmacro
  extra 1
%macro labelled 0
  db %00
%endmacro
.name: labelled
  labelled
%macro unless 1
  j%-1 %%skip
  j%+1 %%skip
%endmacro
  unless NE
  unless po
  unless ecxz
  unless eax
%macro quiet 0.nolist
  db __LINE__
  show
%endmacro
  quiet
%macro maker 2
  %macro %1 0-1 %2
    db %1, %%made
  %endmacro
%endmacro
  maker made, 9
  made
%macro leaves 1
  %if %1
    %exitmacro
  %endif
  db 'stayed'
%endmacro
  leaves 1
  leaves 0
%unmacro defaults 1
  defaults 1
%unmacro defaults 1-3
  defaults 1
%unimacro named 0
  Named
%macro show 1
  db 'newer'
  show %1
%endm
  show 1
