/* The actions of actions/src/tree.rs, with the same allocations. */
#include <stdlib.h>

#include "peer.h"

typedef struct Node *Value;
typedef struct { Value *items; size_t len, capacity; } List;
typedef struct { const char *start; size_t len; } Text;

/* The first four are also the number of children. */
enum Shape { ATOM, UNARY, BINARY, TERNARY, LEAF, GROUP };

struct Node {
    enum Shape shape;
    uint64_t kind;
    union { Value children[3]; size_t len; List list; };
};

static inline void *allocated(void *memory) {
    if (!memory) refuse("out of memory");
    return memory;
}

static inline Value node(enum Shape shape, uint64_t kind) {
    Value made = allocated(malloc(sizeof *made));
    made->shape = shape;
    made->kind = kind;
    return made;
}

static inline Value branch(enum Shape shape, uint64_t kind, Value a, Value b, Value c) {
    Value made = node(shape, kind);
    made->children[0] = a;
    made->children[1] = b;
    made->children[2] = c;
    return made;
}

static inline Value atom(uint64_t kind) { return node(ATOM, kind); }
static inline Value unary(uint64_t kind, Value a) { return branch(UNARY, kind, a, NULL, NULL); }
static inline Value named(Text name, Value value) { return unary(name.len, value); }
static inline Value binary(uint64_t kind, Value a, Value b) { return branch(BINARY, kind, a, b, NULL); }
static inline Value ternary(uint64_t kind, Value a, Value b, Value c) { return branch(TERNARY, kind, a, b, c); }

static inline Value leaf(uint64_t kind, Text text) {
    Value made = node(LEAF, kind);
    made->len = text.len;
    return made;
}

static inline Value group(uint64_t kind, List items) {
    Value made = node(GROUP, kind);
    made->list = items;
    return made;
}

static inline List empty(void) { return (List){0}; }

static inline List list(Value first) {
    Value *items = allocated(malloc(sizeof first));
    items[0] = first;
    return (List){items, 1, 1};
}

static inline List append(List to, Value last) {
    if (to.len == to.capacity) {
        to.capacity = to.capacity < 2 ? 4 : 2 * to.capacity;
        to.items = allocated(realloc(to.items, to.capacity * sizeof last));
    }
    to.items[to.len++] = last;
    return to;
}

/* Walks the tree and frees it. */
static inline uint64_t digest_of(Value tree) {
    uint64_t result = tree->kind;
    if (tree->shape == LEAF) {
        result = mix(result, tree->len);
    } else if (tree->shape == GROUP) {
        uint64_t items = 0;
        for (size_t i = 0; i < tree->list.len; i++) items = mix(items, digest_of(tree->list.items[i]));
        free(tree->list.items);
        result = mix(result, items);
    } else {
        for (unsigned i = 0; i < tree->shape; i++) result = mix(result, digest_of(tree->children[i]));
    }
    free(tree);
    return result;
}
