; A boot sector that greets through the BIOS.
; Download it, then start it:
;   qemu-system-i386 main.bin

    bits    16
    org     0x7C00          ; where it is loaded

start:
    xor     ax, ax
    mov     ds, ax
    cld
    mov     si, message
.next:
    lodsb
    test    al, al
    jz      .done
    mov     ah, 0x0E        ; print al
    mov     bx, 0x0007      ; on page 0, in grey
    int     0x10
    jmp     .next
.done:
    hlt
    jmp     .done

message:
    db      "Hello from the boot sector!", 0

    times   510 - ($ - $$) db 0
    dw      0xAA55          ; marks it as bootable
