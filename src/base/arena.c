#include "base/arena.h"

TUNING_SIZE(ARENA_CHUNK, 8 * KIB, 16);

struct ArenaChunk {
    ArenaChunk *older;
    size_t size;
    char bytes[];
};

void arena_add_chunk(Arena *arena, size_t size)
{
    ArenaChunk *chunk = arena->spare;

    if (chunk && size <= ARENA_CHUNK) {
        arena->spare = NULL;
    } else {
        size = MAX(size, ARENA_CHUNK);
        chunk = allocate(sizeof *chunk + size);
        chunk->size = size;
    }
    chunk->older = arena->chunk;
    arena->chunk = chunk;
    arena->next = chunk->bytes;
    arena->room = chunk->size;
}

/* One spare is kept, so that work which straddles the end of a chunk does not keep allocating. */
void arena_drop_chunks(Arena *arena, const ArenaChunk *keep)
{
    while (arena->chunk != keep) {
        ArenaChunk *chunk = arena->chunk;

        arena->chunk = chunk->older;
        if (REUSES_MEMORY && !arena->spare && chunk->size == ARENA_CHUNK)
            arena->spare = chunk;
        else
            free(chunk);
    }
    arena->next = keep ? arena->chunk->bytes + keep->size : NULL;
    arena->room = 0;
}

void arena_free(Arena *arena)
{
    arena_drop_chunks(arena, NULL);
    free(arena->spare);
    *arena = (Arena){0};
}
