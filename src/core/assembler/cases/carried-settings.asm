; `default rel` is not reset between passes, so it reaches the lines above it.
bits 64
here: lea rax, [here]             ; = 48 8d 05 f9 ff ff ff
default rel
