%define mask 0x0f &
%define scaled(a,b) ((a)+(a)*(b))
  mov byte [scaled(3, esi)], mask 'q'
%define early(x) 1+late(x)
%define late(x) 2*x
  db early(4), early (5), early
%define spaced (a,b)
%define nothing(a,b)
  db spaced, nothing(1,2) 3
nothing(1,2)
%idefine Any case
  db any, ANY, Any
%define self(x) 1+self(x)
  db self(self(2))
%define ping pong+1
%define pong ping+2
  db ping, pong
%define over(x) one x
%define over(x,y) two x y
  db over(1), over(1,2), over(1,2,3), over({1,2}), over((1,2)), over(a ,b)
%define unused(x,) e %+ x
%define none() eax
  db unused(ax,bx), none(), none(1)
%define value(=e) e
%define text(&t) t
%define once(&&t) t
%define raw(!&t) t
%define rest(a,b+) [a|b]
  db value(2-5), text(mask 1), text('s'), once('s'), once(s), raw( {a} ), text()
  db rest(1), rest(1,2), rest(1, 2 , 3)
%define list(a,b,c+) a %, b %, c
  db list(1,2), list(1,,3), list(1,2,3,4), list(,,)
%define flag 1
%define lazy flag
%xdefine eager flag
%xdefine both(flag) flag+eager
%define flag 0
  db lazy, eager, both(7)
%idefine Called %? %?? %*? %*??
  db cALLED
%idefine pause $%*?
  pause
%undef flag
%undef over
  db flag, over(1)
; A name at the end of a body takes arguments from the line, and the rest of that line stays as it is.
%define forward late
  db forward(1), mask
%define twice(x) x x
%define nested(x) twice(late(x))
  db nested(mask)
%define long_one first \
     second \
  third
  db long_one ; a comment \
  db swallowed
  db 'a\
b'
%assign n 5
%assign n n*-3
%iassign Big 1<<63
  db n, -n, big
%assign n 0xffffffffffffffff
  db n
%define size16 2
%define width 16
  db size%[width], %[size%[width]]x, %[width]%[width]
%define frozen %[width]
%define width 32
  db frozen
%define name%[width] ok
  db name32
