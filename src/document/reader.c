#include "document/reader.h"

#define MOST_TRIALS 16

static void start(Reader *reader, const Conversion *conversion, Text *text, Rules rules, bool mends)
{
    const Settings *settings = conversion->shared->settings;

    *reader = (Reader){.conversion = *conversion, .text = text};
    reader->walk = (Walk){.rules = rules,
                          .base = conversion->base,
                          .base_status = conversion->base_status,
                          .label = conversion->label,
                          .sink = conversion->sink,
                          .reporter = conversion->reporter,
                          .facts = &reader->facts};
    reader->options = (LoadOptions){.namespaces = settings->namespaces,
                                    .hold_limit = HOLD_LIMIT,
                                    .assumes_prefixes = mends,
                                    .trusts_entities = mends,
                                    .dialect = rules.dialect,
                                    .allows_colons = !settings->strict};
    reader->damage_options = (DamageOptions){.keeps_going = rules.keep_going,
                                             .mends = mends,
                                             .hold_limit = HOLD_LIMIT,
                                             .dialect = rules.dialect};
    reader->repairer = damage_open(text, &reader->damage_options);
    reader->loader = loader_open(text, &reader->options, &reader->expansion, reader->repairer,
                                 conversion->reporter);
}

void reader_start(Reader *reader, const Conversion *conversion, Text *text)
{
    const Settings *settings = conversion->shared->settings;

    start(reader, conversion, text, settings->rules, settings->recover);
    reader->trials_left = MOST_TRIALS;
}

void reader_start_slice(Reader *reader, const Conversion *conversion, Text *text,
                        const SliceOrigin *origin, DocumentFacts facts)
{
    reader_start(reader, conversion, text);
    reader_enter_document(reader, origin->document_offset);
    reader->mode = READS_SLICE;
    reader->state = origin->start.open.count ? IN_DOCUMENT : AFTER_DOCUMENT;
    reader->trials_left = origin->trials_left;
    reader->is_joined = origin->is_joined;
    reader->expansion.origin = origin->start.offset;
    reader->facts = facts;
    damage_assume_sound(reader->repairer, origin->sound);
    reader_jump(reader, &origin->start);
}

void reader_free(Reader *reader)
{
    loader_close(reader->loader);
    damage_close(reader->repairer);
    checkpoint_free(&reader->at);
    buffer_free(&reader->base);
    buffer_free(&reader->root.name);
    facts_free(&reader->facts);
}

void second_reader_start(SecondReader *second, const Reader *first, Text text, Sequel option)
{
    Reader *reader = &second->reader;
    Conversion conversion = first->conversion;
    Rules rules = first->walk.rules;

    rules.keep_going |= option != NO_SEQUEL;
    second->text = text;
    second->dry = dry_run_new(first->walk.reporter->leniency);
    conversion.reporter = &second->dry->reporter;
    conversion.sink = &second->dry->sink;
    conversion.writer = NULL;
    conversion.meter = NULL;
    conversion.label = (InputLabel){0}; /* its labels are never written */
    start(reader, &conversion, &second->text, rules,
          first->damage_options.mends || option == TRY_RECOVER);
    reader_enter_document(reader, first->walk.document_offset);
    reader->mode = READS_AGAIN;
    reader->state = IN_DOCUMENT;
    reader->is_page = first->is_page;
    reader->is_joined = first->is_joined;
    reader->start = text_mark(&text);
    checkpoint_reset(&reader->at, text_offset(&text), text.place);
}

void second_reader_free(SecondReader *second)
{
    reader_free(&second->reader);
    dry_run_free(second->dry);
    text_close(&second->text);
}

/* Unless the user has given the base, a later document's "#me" is not to be the first one's. */
void reader_enter_document(Reader *reader, uint64_t offset)
{
    reader->walk.document_offset = offset;
    if (!offset || reader->conversion.shared->settings->base)
        return;
    reader->base.size = 0;
    APPEND(&reader->base, reader->conversion.base, STR("?at="), NUMBER(offset));
    reader->walk.base = buffer_str(&reader->base);
}

void reader_jump(Reader *reader, const Checkpoint *to)
{
    checkpoint_copy(&reader->at, to);
    text_jump(reader->text, to->offset, to->place);
}
