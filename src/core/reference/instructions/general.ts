/** The flags that each condition tests, by the endings that name it. */
const CONDITIONS: readonly (readonly [string, string])[] = [
  ["o", "there was an overflow (OF = 1)"],
  ["no", "there was no overflow (OF = 0)"],
  ["c b nae", "below, unsigned, or there was a carry (CF = 1)"],
  ["nc nb ae", "above or equal, unsigned, or there was no carry (CF = 0)"],
  ["z e", "equal, or zero (ZF = 1)"],
  ["nz ne", "not equal, or not zero (ZF = 0)"],
  ["be na", "below or equal, unsigned (CF = 1 or ZF = 1)"],
  ["a nbe", "above, unsigned (CF = 0 and ZF = 0)"],
  ["s", "negative (SF = 1)"],
  ["ns", "not negative (SF = 0)"],
  ["p pe", "the parity is even, or floats are unordered (PF = 1)"],
  ["np po", "the parity is odd, or floats are ordered (PF = 0)"],
  ["l nge", "less, signed (SF ≠ OF)"],
  ["ge nl", "greater or equal, signed (SF = OF)"],
  ["le ng", "less or equal, signed (ZF = 1 or SF ≠ OF)"],
  ["g nle", "greater, signed (ZF = 0 and SF = OF)"],
];

const CONDITIONAL = CONDITIONS.map(([endings, condition]) => {
  const names = endings.replaceAll(" ", ",");
  return `
j{${names}} | Jumps if ${condition}.
set{${names}} | Writes the byte 1 if ${condition}, and else 0.
cmov{${names}} | Copies the source if ${condition}.
cmp{${names}}xadd | Atomically compares memory with a register, and adds to it if ${condition}. | oszapc`;
}).join("");

export const GENERAL = `${CONDITIONAL}
nop | Does nothing. Its longer forms fill space.
mov | Copies the source to the destination.
xchg | Swaps its operands. With memory it is atomic.
push | Lowers the stack pointer, and stores the operand there.
pop | Loads the operand from the top of the stack, and raises the stack pointer.
movzx | Copies a narrower value, and fills the upper bits with zeros.
movsx movsxd | Copies a narrower value, and fills the upper bits with its sign.
lea | Computes an address into a register, without touching memory.
bswap | Reverses the order of a register's bytes.
movbe | Loads or stores a value with its bytes reversed.
xadd | Puts the sum in the destination, and the destination's old value in the source. | oszapc
cmpxchg | Stores the source if the destination equals the accumulator, and else loads the accumulator from it. | oszapc
cmpxchg8b | Stores ecx:ebx if memory equals edx:eax, and else loads edx:eax from it. | z
cmpxchg16b | Stores rcx:rbx if memory equals rdx:rax, and else loads rdx:rax from it. | z
enter | Makes a stack frame: pushes the frame pointer, sets it, and reserves bytes.
leave | Ends a stack frame: copies the frame pointer to the stack pointer, then pops it.
l{ds,es,fs,gs,ss} | Loads a far pointer from memory into a segment register and a general one.
pushf{,w,d,q} | Pushes the flags.
popf{,w,d,q} | Pops the flags. | odiszapc
pusha{,w,d} | Pushes all eight general registers.
popa{,w,d} | Pops the general registers, skipping the stack pointer.
xlat{,b} | Replaces al with the byte at rbx + al.
pause | Tells the processor that this is a loop waiting for another thread.
add | Adds the source to the destination. | oszapc
adc | Adds the source and the carry flag to the destination. | oszapc
sub | Subtracts the source from the destination. | oszapc
sbb | Subtracts the source and the carry flag from the destination. | oszapc
cmp | Sets the flags as sub would, and keeps both operands. | oszapc
and | Keeps the bits that are set in both operands. | szp / oc / a
or | Keeps the bits that are set in either operand. | szp / oc / a
xor | Flips the bits that are set in the source. A register with itself gives zero. | szp / oc / a
test | Sets the flags as and would, and keeps both operands. | szp / oc / a
not | Flips every bit.
neg | Subtracts the operand from zero. | oszapc
inc | Adds 1, and leaves the carry flag alone. | oszap
dec | Subtracts 1, and leaves the carry flag alone. | oszap
mul | Multiplies the accumulator by the operand, unsigned, into rdx:rax (ax for bytes). | oc / / szap
imul | Multiplies signed numbers. With one operand the product goes to rdx:rax (ax for bytes). | oc / / szap
div | Divides rdx:rax, unsigned: the quotient goes to rax and the remainder to rdx (for bytes: ax, to al and ah). | / / oszapc
idiv | Divides rdx:rax, signed: the quotient goes to rax and the remainder to rdx (for bytes: ax, to al and ah). | / / oszapc
rol | Rotates the bits to the left. | oc
ror | Rotates the bits to the right. | oc
rcl | Rotates the bits to the left, through the carry flag. | oc
rcr | Rotates the bits to the right, through the carry flag. | oc
shl sal | Shifts left and fills with zeros, which multiplies by a power of two. | oszpc / / a
shr | Shifts right and fills with zeros, which divides an unsigned number by a power of two. | oszpc / / a
sar | Shifts right and fills with the sign, which divides by a power of two and rounds down. | oszpc / / a
shld | Shifts left, and fills with the top bits of a second register. | oszpc / / a
shrd | Shifts right, and fills with the bottom bits of a second register. | oszpc / / a
bt | Copies one bit to the carry flag. | c / / osap
bts | Copies one bit to the carry flag, then sets it. | c / / osap
btr | Copies one bit to the carry flag, then clears it. | c / / osap
btc | Copies one bit to the carry flag, then flips it. | c / / osap
bsf | Finds the position of the lowest set bit. ZF says that there is none. | z / / osapc
bsr | Finds the position of the highest set bit. ZF says that there is none. | z / / osapc
aam | Splits al into two decimal digits, in ah and al. | szp / / oac
aad | Joins the decimal digits in ah and al into one number in al. | szp / / oac
daa | Corrects al after an addition of packed decimal digits. | szapc / / o
das | Corrects al after a subtraction of packed decimal digits. | szapc / / o
aaa | Corrects ax after an addition of single decimal digits. | ac / / oszp
aas | Corrects ax after a subtraction of single decimal digits. | ac / / oszp
bound | Faults if a register lies outside two limits in memory.
cbw | Extends the sign of al into ax.
cwde | Extends the sign of ax into eax.
cdqe | Extends the sign of eax into rax.
cwd | Fills dx with the sign of ax, as idiv needs.
cdq | Fills edx with the sign of eax, as idiv needs.
cqo | Fills rdx with the sign of rax, as idiv needs.
cmc | Flips the carry flag. | c
clc | Clears the carry flag. | / c
stc | Sets the carry flag. | c
cli | Holds off hardware interrupts. | / i
sti | Allows hardware interrupts. | i
cld | Makes string instructions move towards higher addresses. | / d
std | Makes string instructions move towards lower addresses. | d
sahf | Copies ah to the low byte of the flags. | szapc
lahf | Copies the low byte of the flags to ah.
salc | Fills al with the carry flag.
movs{b,w,q} | Copies one element from [rsi] to [rdi], and steps both. rep repeats it rcx times.
movsd | Without operands, copies a dword from [rsi] to [rdi] and steps both. With them, copies one double-precision float.
cmps{b,w,q} | Compares the elements at [rsi] and [rdi], and steps both. | oszapc
cmpsd | Without operands, compares the dwords at [rsi] and [rdi], steps both and sets the flags. With them, compares two doubles into a mask. | oszapc
stos{b,w,d,q} | Stores the accumulator at [rdi], and steps rdi. rep repeats it rcx times.
lods{b,w,d,q} | Loads the accumulator from [rsi], and steps rsi.
scas{b,w,d,q} | Compares the accumulator with [rdi], and steps rdi. | oszapc
ins{b,w,d} | Reads port dx into [rdi], and steps rdi.
outs{b,w,d} | Writes [rsi] to port dx, and steps rsi.
in | Reads an I/O port into the accumulator.
out | Writes the accumulator to an I/O port.
jmp | Goes on at another address.
call | Pushes the address of the next instruction, and jumps.
j{,e,r}cxz | Jumps if the count register is zero.
loop | Subtracts 1 from the count register, and jumps unless it is zero.
loop{e,z} | Subtracts 1 from the count register, and jumps if it is not zero and ZF = 1.
loop{ne,nz} | Subtracts 1 from the count register, and jumps if it is not zero and ZF = 0.
ret{,n}{,w,d,q} | Pops an address and jumps to it. An operand drops that many more bytes.
retf{,w,d,q} | Returns from a far call: pops an address and a code segment.
iret{,w,d,q} | Returns from an interrupt: pops an address, a code segment and the flags. | odiszapc
int | Calls the handler of an interrupt, such as a service of Linux, DOS or the BIOS.
int3 int03 | Stops in the debugger: the one-byte breakpoint.
int1 int01 icebp | Raises a debug exception.
into | Raises interrupt 4 if the overflow flag is set.
popcnt | Counts the set bits. | z / osapc
lzcnt | Counts the zeros above the highest set bit. | zc / / osap
tzcnt | Counts the zeros below the lowest set bit. | zc / / osap
andn | Keeps the bits of the second source that are clear in the first. | sz / oc / ap
bextr | Extracts a field of bits, given its start and length. | z / oc / sap
blsr | Clears the lowest set bit. | szc / o / ap
blsi | Keeps only the lowest set bit. | szc / o / ap
blsmsk | Sets every bit up to the lowest set one, and clears the rest. | sc / oz / ap
bzhi | Clears the bits from a given position upwards. | szc / o / ap
mulx | Multiplies rdx by the source, unsigned, into two registers.
pdep | Spreads low bits out to the positions that a mask sets.
pext | Gathers the bits that a mask selects at the low end.
shlx | Shifts left by a count in any register.
shrx | Shifts right by a count in any register, and fills with zeros.
sarx | Shifts right by a count in any register, and fills with the sign.
rorx | Rotates right by a constant, into another register.
adcx | Adds with a carry that comes from CF and goes to CF. | c
adox | Adds with a carry that comes from OF and goes to OF. | o
crc32 | Folds the source into a CRC-32C checksum.
rdrand | Reads a random number. CF says whether one was ready. | c / oszap
rdseed | Reads a seed from the source of entropy. CF says whether one was ready. | c / oszap
endbr{32,64} | Marks a place where an indirect jump or call may land.
syscall | Calls the kernel. The return address goes to rcx, and the flags to r11.
sysret | Returns from the kernel after syscall. | odiszapc
sysenter | Enters the kernel by the fast path of 32-bit systems.
sysexit | Returns from the kernel after sysenter.
cpuid | Describes the processor in eax, ebx, ecx and edx. eax chooses the question.
rdtsc | Reads the time-stamp counter into edx:eax.
rdtscp | Reads the time-stamp counter into edx:eax once earlier instructions have run, and the processor's id into ecx.
rdpmc | Reads performance counter ecx into edx:eax.
rdmsr | Reads model-specific register ecx into edx:eax.
wrmsr | Writes edx:eax to model-specific register ecx.
hlt | Stops the processor until an interrupt comes. Only a kernel may.
ud{0,1,2,2a,2b} | Raises the invalid-opcode exception, on purpose.
lgdt | Loads the address and limit of the global descriptor table.
sgdt | Stores the address and limit of the global descriptor table.
lidt | Loads the address and limit of the interrupt table.
sidt | Stores the address and limit of the interrupt table.
lldt | Loads the selector of the local descriptor table.
sldt | Stores the selector of the local descriptor table.
ltr | Loads the selector of the task state segment.
str | Stores the selector of the task state segment.
lmsw | Loads the low four bits of cr0.
smsw | Stores the low bits of cr0.
lar | Reads a segment's access rights. | z
lsl | Reads a segment's limit. | z
verr | Tests whether a segment may be read. | z
verw | Tests whether a segment may be written. | z
arpl | Weakens a selector's privilege to that of another. | z
invlpg | Forgets the cached translation of one page.
clts | Clears the task-switched bit of cr0.
invd | Empties the caches, and loses what they had not written.
wbinvd | Writes the caches to memory, and empties them.
rsm | Returns from system-management mode. | odiszapc
getsec | Runs the function of safer mode that eax chooses.
swapgs | Swaps the base of gs with the kernel's.
fxsave{,64} | Stores the x87 and SSE state in 512 bytes.
fxrstor{,64} | Loads the x87 and SSE state from 512 bytes.
xgetbv | Reads extended control register ecx into edx:eax.
`;
