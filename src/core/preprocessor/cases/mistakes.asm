%define
%define 1 2
%define f(a
%define g(a b) a
%define h(a+,b) a
%define h2(1) a
%defalias alias 1
%assign
%assign n
%assign n eax
%assign n 1 2
%assign n 1/0
%deftok t 1
%deftok t `a\nb`
%strlen n 1
%strcat s 'a' 1
%substr s 1
%substr s 'a'
%pathsearch p q
%undef a b
%define both
%define both(x) x
%idefine BOTH 1
%define wide(a+) a
%define wide(a,b) a
%macro
%endmacro
%macro m
%endmacro
%macro n 3-1
%endmacro
%macro o 1-
%endmacro
%macro o 1
%endmacro
%macro p 1-*
  db %{0:1}, %{1:9}
%endmacro
  p 1
%macro q 1
  db %01, %{1x}
%endmacro
  q 1
  q {1} 2
  q {1
%macro r 0
  %rotate 1
%endmacro
  r
%macro s 0
  %unmacro s 0
%endmacro
  s
%rotate 1
%rotate
%exitmacro
%exitrep
%endrep
%rep
%endrep
%rep 2000000
%endrep
%rep undefined
%endrep
%else
%elif 1
%endif
%ifdef 1
%endif
%ifidn a
%endif
%ifidn a b,a,b
%endif
%ifctx 1
%endif
%ifenv 1
%endif
%ifmacro 1
%endif
%ifmacro m x
%endif
%ifusing
%endif
  db %1, %%local
  db %{}, %{1
  db %[a
  db 'open
  db %!'open
%include
%include part
%include 'part.inc' junk
%use
%use 1
%push 1
%push a b
%line
%line 1+
%stacksize
%stacksize huge
%arg
%arg a
%arg a:1
%local a:huge
%unknown 1
%macro unclosed 0
