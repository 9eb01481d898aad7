// In a description, * stands for what the mnemonic's ending says that it works on. The AVX
// mnemonics that only put a v before one of these share its row.

const FLOATS = "{ps,pd,ss,sd}";
const PACKED = "{ps,pd}";

export const VECTOR = `
add${FLOATS} | Adds *.
sub${FLOATS} | Subtracts *.
mul${FLOATS} | Multiplies *.
div${FLOATS} | Divides *.
min${FLOATS} | Takes the smaller of two *.
max${FLOATS} | Takes the larger of two *.
sqrt${FLOATS} | Takes square roots of *.
rsqrt{ps,ss} | Estimates 1 over the square root of *, to about 12 bits.
rcp{ps,ss} | Estimates the reciprocal of *, to about 12 bits.
round${FLOATS} | Rounds * to whole numbers, in the way that the immediate chooses.
cmp{ps,pd,ss} vcmpsd | Compares * as the immediate chooses, and gives all ones where it holds.
{,u}comi{ss,sd} | Compares two *, into the flags that ja and jb test. PF means a NaN. | zpc / osa
and${PACKED} pand | Keeps the bits that are set in both vectors.
andn${PACKED} pandn | Keeps the bits of the second vector that are clear in the first.
or${PACKED} por | Keeps the bits that are set in either vector.
xor${PACKED} pxor | Keeps the bits in which two vectors differ. A register with itself gives zero.
unpckl${PACKED} | Interleaves * from the low halves of two vectors.
unpckh${PACKED} | Interleaves * from the high halves of two vectors.
shuf${PACKED} | Picks * from two vectors, as the immediate chooses.
hadd${PACKED} phadd{w,d} | Adds neighbouring *.
hsub${PACKED} phsub{w,d} | Subtracts neighbouring *.
phaddsw | Adds neighbouring signed words, and saturates.
phsubsw | Subtracts neighbouring signed words, and saturates.
addsub${PACKED} | Subtracts * at even positions, and adds them at odd ones.
blend${PACKED} pblendw vpblendd | Takes each of the * from one of two vectors, by a bit of the immediate.
blendv${PACKED} pblendvb | Takes each of the * from one of two vectors, by the signs of a third.
dp${PACKED} | Takes a dot product of the * that the immediate selects.
movu${PACKED} movdqu vmovqqu lddqu vldqqu | Copies a whole vector. Memory need not be aligned.
mova${PACKED} movdqa vmovqqa | Copies a whole vector. Memory must be aligned to its size.
movss | Copies one single-precision float. A load clears the rest of the register.
vmovsd | Copies one double-precision float. A load clears the rest of the register.
movl${PACKED} | Loads or stores the low 64 bits of a vector.
movh${PACKED} | Loads or stores the high 64 bits of a vector.
movhlps | Copies the high half of a vector to the low half of another.
movlhps | Copies the low half of a vector to the high half of another.
movnt{ps,pd,ss,sd,q,dq,i} vmovntqq | Stores a value, with a hint to bypass the caches.
movntdqa | Loads an aligned vector, with a hint to bypass the caches.
movmsk${PACKED} pmovmskb | Gathers the sign bits of * into a general register.
movddup | Copies each even-numbered double over its neighbour.
movsldup | Copies each even-numbered single over its neighbour.
movshdup | Copies each odd-numbered single over its neighbour.
movd | Copies 32 bits to or from a vector register. Writing one clears the rest of it.
movq | Copies 64 bits to or from a vector register. Writing one clears the rest of it.
movdq2q | Copies the low half of an xmm register to an MMX register.
movq2dq | Copies an MMX register to an xmm register, and clears its high half.
maskmov{q,dqu} | Stores at [rdi] those bytes whose top bit is set in a mask.
vmaskmov${PACKED} vpmaskmov{d,q} | Loads or stores those * whose top bit is set in a mask.
insertps | Puts one single into a vector, and clears those that the immediate names.
extractps | Copies one single from a vector to memory or a general register.
insertq | Puts a field of bits into the low half of a vector.
extrq | Extracts a field of bits from the low half of a vector.
ldmxcsr | Loads the SSE control and status register.
stmxcsr | Stores the SSE control and status register.
padd{b,w,d,q} | Adds *, and wraps on overflow.
psub{b,w,d,q} | Subtracts *, and wraps on overflow.
padds{b,w} | Adds signed *, and saturates.
psubs{b,w} | Subtracts signed *, and saturates.
paddus{b,w} | Adds unsigned *, and saturates.
psubus{b,w} | Subtracts unsigned *, and stops at zero.
pmull{w,d} | Multiplies *, and keeps the low half of each product.
pmulhw | Multiplies signed words, and keeps the high half of each product.
pmulhuw | Multiplies unsigned words, and keeps the high half of each product.
pmulhrsw | Multiplies signed words as fractions with 15 bits, and rounds.
pmuldq | Multiplies the even-numbered signed dwords into qwords.
pmuludq | Multiplies the even-numbered unsigned dwords into qwords.
pmaddwd | Multiplies signed words, and adds neighbouring products into dwords.
pmaddubsw | Multiplies unsigned bytes by signed ones, and adds neighbouring products into saturated words.
pavg{b,w} | Averages unsigned *, and rounds up.
pmins{b,w,d} | Takes the smaller of two signed *.
pmaxs{b,w,d} | Takes the larger of two signed *.
pminu{b,w,d} | Takes the smaller of two unsigned *.
pmaxu{b,w,d} | Takes the larger of two unsigned *.
pabs{b,w,d} | Takes the absolute values of *.
psign{b,w,d} | Negates, clears or keeps *, by the signs of a second vector.
psadbw | Sums the absolute differences of each eight bytes.
mpsadbw | Sums absolute differences of four bytes, at eight sliding positions.
phminposuw | Finds the smallest of eight unsigned words, and its position.
pcmpeq{b,w,d,q} | Compares *, and gives all ones where they are equal.
pcmpgt{b,w,d,q} | Compares signed *, and gives all ones where the first is greater.
ptest | Sets ZF if two vectors share no set bit, and CF if the second has none that the first lacks. | zc / osap
vtest${PACKED} | Does what ptest does, with only the sign bits of *. | zc / osap
pcmpestri | Searches or compares strings whose lengths are in eax and edx, and gives an index in ecx. | oszc / ap
pcmpestrm | Searches or compares strings whose lengths are in eax and edx, and gives a mask in xmm0. | oszc / ap
pcmpistri | Searches or compares strings that end at a zero, and gives an index in ecx. | oszc / ap
pcmpistrm | Searches or compares strings that end at a zero, and gives a mask in xmm0. | oszc / ap
psll{w,d,q} | Shifts * left.
psrl{w,d,q} | Shifts * right, and fills with zeros.
psra{w,d} | Shifts * right, and fills with their signs.
vpsllv{d,q} | Shifts * left, each by its own count.
vpsrlv{d,q} | Shifts * right, each by its own count, and fills with zeros.
vpsravd | Shifts * right, each by its own count, and fills with their signs.
pslldq | Shifts each 128-bit lane left by whole bytes.
psrldq | Shifts each 128-bit lane right by whole bytes.
palignr | Joins two vectors, and takes one vector's worth from a byte offset, in each 128-bit lane.
punpckl{bw,wd,dq,qdq} | Interleaves the elements from the low halves of two vectors, in each 128-bit lane.
punpckh{bw,wd,dq,qdq} | Interleaves the elements from the high halves of two vectors, in each 128-bit lane.
packss{wb,dw} | Narrows the signed elements of two vectors to half their width, and saturates.
packus{wb,dw} | Narrows the signed elements of two vectors to unsigned ones of half the width, and saturates.
pmovsx{bw,bd,bq,wd,wq,dq} | Widens the low elements of a vector, and fills with their signs.
pmovzx{bw,bd,bq,wd,wq,dq} | Widens the low elements of a vector, and fills with zeros.
pshufb | Rearranges bytes within each 128-bit lane by a vector of indices. A negative index gives zero.
pshuf{w,d} | Rearranges four *, as the immediate chooses.
pshuflw | Rearranges the low four words of each 128-bit lane, as the immediate chooses.
pshufhw | Rearranges the high four words of each 128-bit lane, as the immediate chooses.
pextr{b,w,d,q} | Copies one of a vector's * to a general register or memory.
pinsr{b,w,d,q} | Replaces one of a vector's * from a general register or memory.
vpermil${PACKED} | Rearranges * within each 128-bit lane.
vperm{ps,pd,d,q} | Rearranges * across the whole vector.
vperm2{f,i}128 | Picks each 128-bit half from the halves of two vectors.
vbroadcastss | Copies one single to every element.
vbroadcastsd | Copies one double to every element.
vpbroadcast{b,w,d,q} | Fills a vector of * with one value.
vbroadcast{f,i}128 | Loads 128 bits into both halves of a vector.
vextract{f,i}128 | Copies out one 128-bit half of a vector.
vinsert{f,i}128 | Replaces one 128-bit half of a vector.
vgather{d,q}${PACKED} vpgather{d,q}{d,q} | Loads * from the addresses that a vector of indices gives, under a mask.
vzeroupper | Clears the upper halves of the ymm registers, so that SSE code runs at full speed.
vzeroall | Clears ymm0 to ymm15.
vfmadd{132,213,231,123,312,321}${FLOATS} | Multiplies and adds *, with one rounding. The digits order the operands.
vfmsub{132,213,231,123,312,321}${FLOATS} | Multiplies and subtracts *, with one rounding. The digits order the operands.
vfnmadd{132,213,231,123,312,321}${FLOATS} | Adds a negated product of *, with one rounding. The digits order the operands.
vfnmsub{132,213,231,123,312,321}${FLOATS} | Subtracts from a negated product of *, with one rounding. The digits order the operands.
vfmaddsub{132,213,231,123,312,321}${PACKED} | Multiplies *, then subtracts at even positions and adds at odd ones.
vfmsubadd{132,213,231,123,312,321}${PACKED} | Multiplies *, then adds at even positions and subtracts at odd ones.
aesenc{,last} | Does one round of AES encryption. The last round does not mix the columns.
aesdec{,last} | Does one round of AES decryption. The last round does not mix the columns.
aesimc | Turns an AES round key into one for decryption.
aeskeygenassist | Does a step of the AES key schedule.
pclmul{,lql,hql,lqh,hqh}qdq | Multiplies one qword of each vector without carries.
emms | Ends MMX code, so that x87 code can use the registers again.
prefetch{,w,nta,t0,t1,t2} | Asks for a line of memory to be brought into the cache.
clflush | Writes a line of the cache to memory, and drops it.
sfence | Makes earlier stores visible before later ones.
lfence | Lets earlier instructions finish before later ones start.
mfence | Makes earlier loads and stores visible before later ones.
monitor | Names the address that mwait watches.
mwait | Sleeps until the address that monitor named is written.
`;
