export const X87 = `
fadd{,p} | Adds two floats on the x87 stack or in memory. The p form then pops.
fmul{,p} | Multiplies two floats on the x87 stack or in memory. The p form then pops.
fsub{,p} | Subtracts the source float from the destination. The p form then pops.
fsubr{,p} | Subtracts the destination float from the source, into the destination. The p form then pops.
fdiv{,p} | Divides the destination float by the source. The p form then pops.
fdivr{,p} | Divides the source float by the destination, into the destination. The p form then pops.
fiadd | Adds an integer in memory to st0.
fimul | Multiplies st0 by an integer in memory.
fisub | Subtracts an integer in memory from st0.
fisubr | Replaces st0 with an integer in memory less st0.
fidiv | Divides st0 by an integer in memory.
fidivr | Replaces st0 with an integer in memory divided by st0.
fcom{,p,pp} | Compares st0 with a float, into the x87 status word. Each p pops once.
fucom{,p,pp} | Compares st0 with a float that may be a quiet NaN, into the x87 status word. Each p pops once.
ficom{,p} | Compares st0 with an integer, into the x87 status word. The p form then pops.
fcomi{,p} | Compares st0 with a register, into the flags that ja and jb test. The p form then pops. | zpc / osa
fucomi{,p} | Compares st0 with a register that may hold a quiet NaN, into the flags. The p form then pops. | zpc / osa
ftst | Compares st0 with zero, into the x87 status word.
fxam | Puts the class and sign of st0 in the x87 status word.
fcmovb | Copies a register to st0 if below (CF = 1).
fcmovnb | Copies a register to st0 if not below (CF = 0).
fcmove | Copies a register to st0 if equal (ZF = 1).
fcmovne | Copies a register to st0 if not equal (ZF = 0).
fcmovbe | Copies a register to st0 if below or equal (CF = 1 or ZF = 1).
fcmovnbe | Copies a register to st0 if above (CF = 0 and ZF = 0).
fcmovu | Copies a register to st0 if unordered (PF = 1).
fcmovnu | Copies a register to st0 if ordered (PF = 0).
f{,n}eni | Allows the 8087's interrupts. Later processors ignore it.
f{,n}disi | Holds off the 8087's interrupts. Later processors ignore it.
fsetpm | Puts the 80287 in protected mode. Later processors ignore it.
f{,n}clex | Clears the x87 exception flags.
f{,n}init | Resets the x87 unit, and empties its stack.
f{,n}stenv | Stores the x87 control, status and tag words.
fldenv | Loads the x87 control, status and tag words.
f{,n}stcw | Stores the x87 control word.
fldcw | Loads the x87 control word, which sets rounding and precision.
f{,n}stsw | Stores the x87 status word.
f{,n}save | Stores the whole x87 state, then resets it.
frstor | Loads the whole x87 state.
fld | Pushes a float onto the x87 stack.
fst{,p} | Stores st0 as a float. The p form then pops.
fild | Pushes an integer onto the x87 stack, as a float.
fist{,p} | Stores st0 rounded to an integer. The p form then pops.
fisttp | Stores st0 as an integer, rounded towards zero, and pops.
fbld | Pushes a number of 18 packed decimal digits.
fbstp | Stores st0 as 18 packed decimal digits, and pops.
fxch | Swaps st0 with another register.
ffree{,p} | Marks an x87 register as empty. The p form then pops.
fchs | Flips the sign of st0.
fabs | Makes st0 positive.
fld1 | Pushes 1.
fldz | Pushes 0.
fldpi | Pushes π.
fldl2t | Pushes the base-2 logarithm of 10.
fldl2e | Pushes the base-2 logarithm of e.
fldlg2 | Pushes the base-10 logarithm of 2.
fldln2 | Pushes the natural logarithm of 2.
f2xm1 | Replaces st0, from -1 to 1, with 2 to that power, less 1.
fyl2x | Multiplies st1 by the base-2 logarithm of st0, and pops.
fyl2xp1 | Multiplies st1 by the base-2 logarithm of st0 + 1, and pops.
fptan | Replaces st0 with its tangent, then pushes 1.
fpatan | Replaces st1 with the angle of the point (st0, st1), and pops.
fsin | Replaces st0, in radians, with its sine.
fcos | Replaces st0, in radians, with its cosine.
fsincos | Replaces st0 with its sine, then pushes its cosine.
fsqrt | Replaces st0 with its square root.
fxtract | Replaces st0 with its exponent, then pushes its significand.
fscale | Multiplies st0 by 2 to the power of the whole part of st1.
frndint | Rounds st0 to a whole number.
fprem | Reduces st0 towards its remainder by st1, with a truncated quotient.
fprem1 | Reduces st0 towards its remainder by st1, with the nearest quotient.
fdecstp | Turns the x87 stack so that st7 becomes st0.
fincstp | Turns the x87 stack so that st1 becomes st0.
fnop | Does nothing, in the x87 unit.
fwait | Raises any x87 exception that is pending.
`;
