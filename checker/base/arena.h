/* Memory that is handed out in order and given back all at once. */
#ifndef CHECKER_BASE_ARENA_H
#define CHECKER_BASE_ARENA_H

#include <string.h>

#include "checker/base/context.h"

/* A copy of an arena is a mark: arena_rewind goes back to it. */
typedef struct {
    Context *context;
    struct Chunk *chunk;
    char *free;
    size_t left;
} Arena;

static inline Arena arena_new(Context *context) {
    return (Arena){.context = context};
}

void arena_rewind(Arena *arena, Arena mark);

/* Frees everything. The arena can be used again. */
static inline void arena_clear(Arena *arena) {
    arena_rewind(arena, arena_new(arena->context));
}

/* Starts a chunk with room for `count` items. */
void arena_extend(Arena *arena, size_t count, size_t size);

/* Uninitialised room for `count` items, aligned to 8 bytes. */
static inline void *arena_take(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes >= arena->left)
        arena_extend(arena, count, size);
    void *taken = arena->free;
    bytes = (bytes + 7) & ~(size_t)7;
    arena->free += bytes;
    arena->left -= bytes;
    return taken;
}

static inline void *arena_zeroed(Arena *arena, size_t count, size_t size) {
    return memset(arena_take(arena, count, size), 0, count * size);
}

static inline void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_take(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length);

#define TAKE(arena, Type, count) ((Type *)arena_take(arena, count, sizeof(Type)))
#define ZEROED(arena, Type, count) ((Type *)arena_zeroed(arena, count, sizeof(Type)))
#define COPY(arena, items, count) arena_copy(arena, items, count, sizeof *(items))

#endif
