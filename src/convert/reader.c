#include "convert/reader.h"

#define MOST_TRIALS 16

void reader_start(Reader *reader, const Conversion *conversion, Text *text, Str mark)
{
    const Settings *settings = conversion->shared->settings;

    *reader = (Reader){.conversion = *conversion, .text = text, .mark_size = mark.size};
    reader->walk =
        (Walk){settings->rules,          conversion->base,     conversion->base_is_stand_in,
               .sink = conversion->sink, conversion->reporter, &reader->facts};
    reader->options = (LoadOptions){
        settings->namespaces, settings->hold_limit ? settings->hold_limit : DEFAULT_HOLD_LIMIT,
        settings->recover, settings->rules.dialect};
    reader->damage_options = (DamageOptions){settings->rules.keep_going, settings->recover,
                                             reader->options.hold_limit, settings->rules.dialect};
    reader->repairer = damage_open(text, &reader->damage_options);
    reader->loader = loader_open(text, &reader->options, &reader->expansion, reader->repairer,
                                 conversion->reporter);
    buffer_append(&reader->blank_prefix, mark);
    reader->trials_left = MOST_TRIALS;
}

void reader_start_again(Reader *reader, const Conversion *conversion, Text *text,
                        const Reader *first)
{
    reader_start(reader, conversion, text, STR(""));
    reader->is_rereading = true;
    reader->is_page = first->is_page;
    reader->is_joined = first->is_joined;
    reader->trials_left = 0;
    reader->start = text_mark(text);
    reader->state = IN_DOCUMENT;
    checkpoint_reset(&reader->at, text_offset(text), text->place);
}

void reader_free(Reader *reader)
{
    loader_close(reader->loader);
    damage_close(reader->repairer);
    checkpoint_free(&reader->at);
    buffer_free(&reader->blank_prefix);
    buffer_free(&reader->root.name);
    facts_free(&reader->facts);
}

void reader_jump(Reader *reader, const Checkpoint *to)
{
    checkpoint_copy(&reader->at, to);
    text_jump(reader->text, to->offset, to->place);
}
