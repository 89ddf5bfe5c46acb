#include "walk/facts.h"

#include <assert.h>

static HashKey secret_of(DocumentFacts *facts)
{
    if (!facts->secret.words[0])
        facts->secret = hash_random_key();
    return facts->secret;
}

bool facts_claim_id(DocumentFacts *facts, Str base, Str id)
{
    if (!str_equal(base, buffer_str(&facts->base))) {
        Fingerprint key = fingerprint(secret_of(facts), base);

        facts->key = (HashKey){{key.words[0], key.words[1]}};
        facts->base.size = 0;
        buffer_append(&facts->base, base);
    }
    return id_set_add(&facts->ids, fingerprint(facts->key, id));
}

void facts_add_distribution(DocumentFacts *facts, Distribution distribution)
{
    Buffer *log = &facts->distribution_log;

    PUSH(facts->distributions, (LoggedDistribution){log->size, distribution.place});
    encode_like(log, &facts->target_model, distribution.target);
    encode_number(log, distribution.is_prefix);
    encode_term(log, distribution.bag);
}

Distribution facts_distribution(const DocumentFacts *facts, size_t index, Arena *arena)
{
    const LoggedDistribution *logged = &facts->distributions.items[index];
    Str log = buffer_str(&facts->distribution_log);
    Distribution distribution = {.place = logged->place};

    if (index + 1 < facts->distributions.count)
        log = str_first(log, logged[1].start);
    log = str_from(log, logged->start);
    distribution.target = decode_like(&log, arena);
    distribution.is_prefix = decode_number(&log);
    distribution.bag = decode_term(&log, arena);
    distribution.predications = log;
    return distribution;
}

void facts_add_predication(DocumentFacts *facts, Predication predication)
{
    Buffer *log = &facts->distribution_log;

    assert(facts->distributions.count);
    encode_like(log, &facts->predicate_model, predication.predicate.text);
    encode_term(log, predication.object);
    encode_term(log, predication.reifier);
    encode_number(log, predication.place.line);
    encode_number(log, predication.place.column);
}

bool facts_next_predication(Str *predications, Arena *arena, Predication *predication)
{
    if (!predications->size)
        return false;
    predication->predicate = iri_term(decode_like(predications, arena));
    predication->object = decode_term(predications, arena);
    predication->reifier = decode_term(predications, arena);
    predication->place.line = decode_number(predications);
    predication->place.column = decode_number(predications);
    return true;
}

void facts_follow(DocumentFacts *next, DocumentFacts *facts)
{
    assert(!id_set_count(&next->ids) && !next->distributions.count);
    next->secret = secret_of(facts);
}

void facts_merge(DocumentFacts *facts, DocumentFacts *next, Shift shift)
{
    assert(!id_set_count(&next->ids) || next->secret.words[0] == facts->secret.words[0]);
    id_set_merge(&facts->ids, &next->ids);
    member_log_append(&facts->members, &next->members);
    for (size_t i = 0; i < next->distributions.count; i++) {
        LoggedDistribution logged = next->distributions.items[i];

        PUSH(facts->distributions, (LoggedDistribution){facts->distribution_log.size + logged.start,
                                                        place_shift(logged.place, shift)});
    }
    buffer_append(&facts->distribution_log, buffer_str(&next->distribution_log));
    facts->triple_count += next->triple_count;
    facts->uses_base |= next->uses_base;
}

void facts_clear(DocumentFacts *facts)
{
    id_set_clear(&facts->ids);
    member_log_clear(&facts->members);
    facts->distribution_log.size = facts->distributions.count = 0;
    facts->target_model = facts->predicate_model = (Model){0};
    facts->triple_count = 0;
    facts->uses_base = false;
}

void facts_free(DocumentFacts *facts)
{
    buffer_free(&facts->base);
    id_set_free(&facts->ids);
    member_log_free(&facts->members);
    buffer_free(&facts->distribution_log);
    free(facts->distributions.items);
}
