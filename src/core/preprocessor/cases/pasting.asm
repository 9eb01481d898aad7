%define ab joined
%define cat(x,y) x %+ y
  db a %+ b, a%+b, cat(a,b), cat(1,2), cat(<,<), cat(,b), cat(a,), cat(1e,+5), cat('a','b')
  db a %+ %+ b %+ c, %+ x
%+ a
  db a %+
%define empty
  db a %+ empty %+ b, empty empty, a empty b
%define id(x) x
  db id(a)b, id(a)id(b), id(1)id(2), id(a)1.5, id(1)b
%macro glue 2
  db %1%2, x%1, %1x, %{1}1, %1.%2, %1+%2, a+%1%2, %1 %2, $%1, %1?
  %iftoken %1%2
    db 'one token'
  %endif
%endmacro
  glue a, b
  glue 1, 2
  glue 1, b
  glue 1e, +3
  glue <, =
  glue a, {}
%push
%define %$part a
  db %{$part}b, %$partb, x%$part, x%$other, %$other%$part
%pop
  db 5 % 2, 5 %% 2, 1.foo, 1.e3, 0x1.fp+2, $1f, $a, $$, $, ?, ?a, a?b:c, a<=>b, a<<<b, a>>>b
