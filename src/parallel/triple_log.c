#include "parallel/triple_log.h"

#include "walk/coding.h"

TUNING_SIZE(MOST_LOGGED, 4 * MIB, 64);

enum { TRIPLE_EVENT, PREFIX_EVENT };

/* A sink may refuse a triple term, and the walker has to hear of that at once. */
static Status log_triple(Sink *sink, const Triple *triple)
{
    TripleLog *triples = (TripleLog *)sink;
    Buffer *log = &triples->log;

    triples->is_incomplete |= triple->object->kind == TRIPLE_TERM || log->size > MOST_LOGGED;
    if (triples->is_incomplete)
        return HALTED;
    encode_number(log, TRIPLE_EVENT);
    encode_term(log, triple->subject);
    encode_term(log, triple->predicate);
    encode_term(log, triple->object);
    encode_number(log, triple->place.line);
    encode_number(log, triple->place.column);
    return OK;
}

static void log_prefix(Sink *sink, Declaration declaration)
{
    Buffer *log = &((TripleLog *)sink)->log;

    encode_number(log, PREFIX_EVENT);
    encode_text(log, declaration.prefix);
    encode_text(log, declaration.namespace_iri);
    encode_number(log, declaration.source);
}

static void give_up(Sink *sink, bool is_read_to_end, uint64_t errors)
{
    (void)is_read_to_end;
    (void)errors;
    ((TripleLog *)sink)->is_incomplete = true;
}

void triple_log_start(TripleLog *triples, const Sink *target)
{
    triples->sink = (Sink){log_triple, target->take_prefix ? log_prefix : NULL,
                           target->end_document ? give_up : NULL};
    triples->log.size = 0;
    triples->is_incomplete = false;
}

static Status replay_event(Str *log, Sink *target, Shift shift, Arena *arena)
{
    Triple triple;

    if (decode_number(log) == PREFIX_EVENT) {
        Declaration declaration;

        declaration.prefix = decode_text(log);
        declaration.namespace_iri = decode_text(log);
        declaration.source = (PrefixSource)decode_number(log);
        target->take_prefix(target, declaration);
        return OK;
    }
    triple.subject = decode_term(log, arena);
    triple.predicate = decode_term(log, arena);
    triple.object = decode_term(log, arena);
    triple.place.line = decode_number(log);
    triple.place.column = decode_number(log);
    triple.place = place_shift(triple.place, shift);
    return target->take(target, &triple);
}

Status triple_log_replay(const TripleLog *triples, Sink *target, Shift shift)
{
    Arena arena = {0};
    Status status = OK;

    for (Str log = buffer_str(&triples->log); log.size && status == OK;) {
        ArenaMark mark = arena_mark(&arena);

        status = replay_event(&log, target, shift, &arena);
        arena_release(&arena, mark);
    }
    arena_free(&arena);
    return status;
}

void triple_log_free(TripleLog *triples)
{
    buffer_free(&triples->log);
}
