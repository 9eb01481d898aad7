%defalias old new
%ifdef old
  db 'wrong'
%elifdefalias old
  db 'dangling', old
%endif
%define new 1
  db old, new
%undef old
  db old, new
%assign old 2
  db old, new
%aliases off
  db old
%aliases 1
%idefalias Loud old
  db LOUD
%undefalias old
  db old, new, loud
%defalias circle round
%defalias round circle
  db circle
%define circle 1
%undef round
%define __LINE__ 7
  db __?LINE?__
%ifdefalias __FILE__
  db __FILE__
%endif
%macro gone 0
%endmacro
%clear
  db new, __FILE__, __?FILE?__, %eval(1)
  gone
  section .data
