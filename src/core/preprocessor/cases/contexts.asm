%push outer
%define %$value 1
%$label:
%push
%assign %$value %$$value+1
%define %$call(x) %?? x
  db %$value, %$$value, %$label, %$$label, %$call(1)
%ifdef %$$value
  %undef %$$value
%endif
  db %$$value
  db %$$$value
%repl renamed
%pop outer
%pop RENAMED
%stacksize small
%assign %$localsize 0
%arg first:word, second:dword
%local low:byte, high:qword
%local more:word
  db first, second, low, high, more, %$localsize
%stacksize flat64
%define pointer qword
%arg third:pointer, fourth:oword
%stacksize large
%arg fifth:word
%stacksize flat
%local sixth:tword
  db third, fourth, fifth, sixth, %$localsize
%pop
%pop
%repl none
  db %$label
%local orphan:word
