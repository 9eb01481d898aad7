%define word hello
%defstr spelled word  world, 'x'
%defstr blank
%deftok tokens 'word + 1 ; gone'
  db spelled, blank, tokens
%strcat both "it's ", 'a "b"' `\n\0001\x7f\u00e9\\`
%strcat plain 'a' "b"
%strlen length both
  db both, plain, length
%substr a 'vwxyz' 2
%substr b 'vwxyz', 2, 3
%substr c 'vwxyz' 2,-2
%substr d 'vwxyz' 9
%substr e 'vwxyz' -3,2
%substr f 'vwxyz' 4,100
%substr g 'vwxyz' 4,-9
  db a, b, c, d, e, f, g
%strcat escapes `\a\b\t\v\f\r\e\?\'\"\`\x\xg\u\777\U0001F600\U7fffffff\Uffffffff\ud800`
  db escapes
%defstr home %!GREETING
%defstr odd %!'ODD:NAME'
  db home, odd, %!GREETING, %!ABSENT_VARIABLE
%ifenv GREETING
  db 'set'
%endif
%ifnenv %!ABSENT_VARIABLE 'ALSO_ABSENT'
  db 'not set'
%endif
%macro early 0
  %define unused %!ABSENT_VARIABLE
%endmacro
  early
%pathsearch found 'part.inc'
%pathsearch lost "lost.inc"
%depend found
  db found, lost
