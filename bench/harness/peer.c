/* Runs a peer on standard input, once to warm up and once timed, and prints digest and nanoseconds. */
#include "peer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void refuse(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    exit(1);
}

static char *read_all(size_t *len) {
    char *text = NULL;
    *len = 0;
    for (size_t capacity = 1 << 20;; capacity *= 2) {
        if (!(text = realloc(text, capacity))) refuse("out of memory");
        *len += fread(text + *len, 1, capacity - *len, stdin);
        if (ferror(stdin)) refuse("cannot read the input");
        if (*len < capacity) return text;
    }
}

static uint64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

int main(void) {
    size_t len;
    char *input = read_all(&len);
    char *text = calloc(len + PADDING, 1);
    if (!text) refuse("out of memory");
    run(memcpy(text, input, len), len);
    memcpy(text, input, len);
    uint64_t start = nanoseconds();
    uint64_t digest = run(text, len);
    uint64_t time = nanoseconds() - start;
    printf("%" PRIu64 " %" PRIu64 "\n", digest, time);
    return 0;
}
