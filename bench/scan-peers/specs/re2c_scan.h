/* The actions of a re2c scanner. The NUL after the text is its sentinel, so it checks no bounds. */
#include "peer.h"

#define CARRYING(kind, carried) \
    digest = mix_token(digest, kind, carried, token - base, YYCURSOR - base); \
    continue
#define TOKEN(kind) CARRYING(kind, 0)
#define TEXT(kind) CARRYING(kind, YYCURSOR - token)
