/* The actions of actions/src/fold.rs. */
#include "peer.h"

typedef uint64_t Value, List;
typedef struct { const char *start; size_t len; } Text;

static inline Value atom(uint64_t kind) { return kind; }
static inline Value leaf(uint64_t kind, Text text) { return mix(kind, text.len); }
static inline Value named(Text name, Value value) { return mix(name.len, value); }
static inline Value unary(uint64_t kind, Value operand) { return mix(kind, operand); }
static inline Value binary(uint64_t kind, Value left, Value right) { return mix(mix(kind, left), right); }
static inline Value ternary(uint64_t kind, Value a, Value b, Value c) { return mix(binary(kind, a, b), c); }
static inline List empty(void) { return 0; }
static inline Value group(uint64_t kind, List items) { return mix(kind, items); }
static inline List list(Value first) { return first; }
static inline List append(List items, Value last) { return mix(items, last); }
static inline uint64_t digest_of(Value value) { return value; }
