; The jump grows in the second pass, which changes the answer that %if got in the first.
jmp end                           ; = e9 c9 00
%if $ - $$ == 3
  db 0xaa                         ; = aa
%endif
times 200 nop
end:
