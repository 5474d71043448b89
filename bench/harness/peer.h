/* What a peer written in C defines, and the functions of src/digest.rs. */
#ifndef PEER_H
#define PEER_H

#include <stddef.h>
#include <stdint.h>

/* How many NUL bytes follow the text. */
#define PADDING 64

/* Does the whole job once, and returns its digest. It may write to the text. */
uint64_t run(char *text, size_t len);

/* Ends the program, because the input is not in the language. */
_Noreturn void refuse(const char *cause);

static inline uint64_t mix(uint64_t digest, uint64_t value) {
    return (digest << 5 | digest >> 59) + value;
}

/* `carried` is the length of the text that the token carries. */
static inline uint64_t mix_token(uint64_t digest, uint64_t kind, uint64_t carried, uint64_t start,
                                 uint64_t end) {
    return mix(digest, (start ^ end << 24) + (kind << 56 | carried));
}

#endif
