%assign n 3
%define list a,b,c
  db %abs(-n), %abs(1<<63), %ABS(4)
  db %cond(n,yes,no), %cond(!n,yes,no), %cond(0,yes), %cond(n,list)
  db %count(), %count(1,2), %count(list), %count(%[list]), %count({1,2},(3,4))
  db %eval(n*2), %eval(n-5,n,%eval(n+1)), x%eval(n)
  db %num(255), %num(255,4,16), %num(255,1,16), %num(0,0), %num(-1,-1,64), %num(5,,2), %num(5,-6,2)
  db %sel(2,10,20,30), %sel(n,1+1,2+2,3+3), %sel(1,'a')
  db %sel(0,1), %sel(3,1,2)
  db %str(n), %str(a, b), %str('a'), %str(), %str({)})
  db %strcat('a',"b",c,n), %strlen('four'), %strlen(list)
  db %substr('vwxyz',2), %substr('vwxyz',2,2), %substr('vwxyz',2,-2), %substr(word,9)
  db %tok('n + list'), %tok(n)
  db %isdef(n), %isndef(n), %is(n>2), %isn(n>2), %isid(a), %isnum(-1), %isstr('a'), %istoken(-1), %isempty()
  db %isidn(a,a), %isnidn(a,A), %isidni(a,A), %ismacro(section), %isctx(none), %isusable(fp), %isusing(fp)
%strlen('starts a line')
%if %isdef(n) && %eval(n) == 3
  db 'in a condition'
%endif
  db %eval, %eval + 1
  db %abs(1,2)
  db %num(1,1,65)
  db %num(1,300)
  db %eval(1 2)
  db %eval()
  db %eval(1
