%define name 'part.inc'
%include name
%include "lib/part.inc"
%macro within 1
  %include 'part.inc'
  db %1
%endmacro
  within 1
%macro hidden 0.nolist
  %include 'warns.inc'
%endmacro
  hidden
%include 'warns.inc'
%include 'absent.inc'
%pragma limit rep name
%pragma
%null whatever
%line 100+2 other name.c
  db __LINE__, __FILE__
  db __LINE__
%warning at name
%line 7 'quoted.c' ignored
  nop
# 40 "from\tc.c" 2
  nop
%if 0
%line 500-1
%endif
  nop
  nop
%line 20+0 'same'
  nop
  nop
%error "the end"
