/* Memory that is released all at once, or back to a mark. An arena of zeros is empty. */
#pragma once

#include "base/buffer.h"

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunk, *spare;
    char *next;
    size_t room;
} Arena;

typedef struct {
    ArenaChunk *chunk;
    size_t room;
} ArenaMark;

void arena_add_chunk(Arena *arena, size_t size);
void arena_drop_chunks(Arena *arena, const ArenaChunk *keep);

/* Everything from an arena is aligned to eight bytes and lives until the arena lets it go. */
static inline void *arena_allocate(Arena *arena, size_t size)
{
    size = (size + 7) & ~(size_t)7;
    if (arena->room <= size)
        arena_add_chunk(arena, size + 8);
    arena->next += size;
    arena->room -= size;
    return arena->next - size;
}

static inline Str arena_join(Arena *arena, const Str *parts, size_t count)
{
    size_t size = 0;

    for (size_t i = 0; i < count; i++)
        size += parts[i].size;
    char *start = arena_allocate(arena, size);
    char *end = start;
    for (size_t i = 0; i < count; i++)
        end = put(end, parts[i]);
    return (Str){start, size};
}

/* A copy of the given Strs, one after another. */
#define JOIN(arena, ...) arena_join(arena, STRS(__VA_ARGS__))

static inline ArenaMark arena_mark(const Arena *arena)
{
    return (ArenaMark){arena->chunk, arena->room};
}

/* Releases what was allocated since `mark`. */
static inline void arena_release(Arena *arena, ArenaMark mark)
{
    if (arena->chunk != mark.chunk)
        arena_drop_chunks(arena, mark.chunk);
    if (!mark.chunk)
        return;

    size_t size = mark.room - arena->room;
    POISON(arena->next - size, size);
    if (REUSES_MEMORY) {
        arena->next -= size;
        arena->room = mark.room;
    }
}

void arena_free(Arena *arena);
