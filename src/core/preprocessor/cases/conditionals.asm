%define known
%macro two 2-3
%endmacro
%macro test 1+
  %1
    db 'yes'
  %else
    db 'no'
  %endif
%endmacro
  test %if 2 > 1 && 'a' == 97
  test %ifn 1
  test %ifdef absent known
  test %ifndef known
  test %ifdef
  test %ifmacro two
  test %ifmacro two 1
  test %ifmacro two 1+
  test %ifnmacro two 3-*
  test %ifidn a b,a  b
  test %ifidn 'a',"a"
  test %ifidn a,A
  test %ifidni a 'b',A 'B'
  test %ifidn 1,01
  test %ifidn a ,a
  test %ifid a+1
  test %ifid $
  test %ifnum - + 1
  test %ifnum 1.5
  test %ifstr 'a' b
  test %iftoken -1
  test %iftoken <<
  test %ifempty
  test %ifusable SmartAlign
  test %ifusable 'other'
  test %ifusing fp
  test %ifdifi a,b
%push inner
  test %ifctx other INNER
  test %ifnctx inner
%pop
%if 0
  %if nonsense (
    'an open string
  %else junk
    %error never
  %endif
%elifdef absent
  db 1
%ELIFN 0
  db 2
%elif 1
  db 3
%else
  db 4
%endif
; A condition of %elif that is malformed ends the conditional, and nothing is said.
%if 0
%elif undefined
%else
  db 'not reached'
%endif
%if undefined
%else
  db 'not reached'
%endif
%if 1 2
  db 'trailing'
%else junk
%else
%endif
%if 1
%else
%elif 1
%endif junk
