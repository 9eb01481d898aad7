%define EMPTY
%macro exact 2
  db %0, [%1], [%2]
%endmacro
%macro single 1
  db %0, [%1]
%endmacro
%macro optional 1-3 x, y
  db %0, [%1], [%2], [%3]
%endmacro
%macro greedy 1-2+
  db %0, [%1], [%2]
%endmacro
%macro trailing 0-2 a,
  db %0
%endmacro
%rep 2
  exact 1,
  exact 1, 2,
  exact ,
  exact 1, {}
  single EMPTY
  single ,
  optional 1,
  optional 1,,
  optional ,
  greedy 1,
  greedy 1, 2,
  greedy 1, 2 ,,
  trailing
  %pragma preproc sane_empty_expansion
%endrep
%pragma preproc sane_empty_expansion off
  single 1,
