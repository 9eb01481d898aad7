; Walks a linked list of structures.
; struc makes no bytes: it only names offsets.
; Hover on node.text or node_size to see them.

struc node
.next:   resq   1
.length: resd   1
.text:   resb   12
endstruc

    default rel
    global  _start

    section .text
_start:
    lea     rbx, [first]
.print:
    mov     eax, 1          ; write(1, text, ...)
    mov     edi, 1
    lea     rsi, [rbx + node.text]
    mov     edx, [rbx + node.length]
    syscall
    mov     rbx, [rbx + node.next]
    test    rbx, rbx
    jnz     .print

    mov     eax, 60         ; exit(0)
    xor     edi, edi
    syscall

    section .data
last:
    istruc  node            ; the rest is zero
    at node.length, dd 5
    at node.text,   db "list", 10
    iend

first:
    istruc  node
    at node.next,   dq last
    at node.length, dd 7
    at node.text,   db "linked "
    iend
