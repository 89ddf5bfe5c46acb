#include "convert/advice.h"

#include "convert/document.h"
#include "markup/undeclared.h"
#include "rdf/vocabulary.h"

/* After more triples than this, a second reading would take too long. So much of a document is
 * nearly always followed by more that is sound, and the option is named untried. */
#define MOST_TRIPLES_BEFORE 100000

/* How many further triples are enough to compare two options. */
#define TRIPLES_COMPARED 2000

#define MOST_PREFIXES_NAMED 20

/* How much of a document is searched for undeclared prefixes. */
VISIBLE_SIZE(TRIAL_REACH, MIB, 256);

static Sequel try_options(const Reader *reader, bool is_mendable)
{
    uint64_t so_far = reader->facts.triple_count;
    uint64_t most = so_far + TRIPLES_COMPARED;
    Trial kept = document_try(reader, TRY_KEEP_GOING, most);
    Trial mended = reader->conversion.shared->settings->strict
                       ? (Trial){.errors = 1}
                       : document_try(reader, TRY_RECOVER, most);
    bool gains = !mended.errors || mended.triples > MAX(so_far, kept.triples);

    if (!kept.is_valid)
        return is_mendable ? TRY_RECOVER : TRY_KEEP_GOING;
    if (is_mendable && (gains || mended.triples > so_far))
        return TRY_RECOVER;
    if (gains)
        return TRY_RECOVER_FOR_MORE;
    return kept.triples > so_far ? TRY_KEEP_GOING : REST_UNREAD;
}

static bool is_supplied(const StringList *namespaces, Str prefix)
{
    for (size_t i = 0; i < namespaces->count; i++) {
        Str declaration = str_of(namespaces->items[i]);

        if (str_equal(str_split(&declaration, '='), prefix))
            return true;
    }
    return false;
}

/* Names the options for all the undeclared prefixes near the start of the document, if there are
 * several. */
static bool advise_on_prefixes(const Reader *reader, Buffer *text)
{
    const Settings *settings = reader->conversion.shared->settings;
    Text again = text_read_again(reader->text, &reader->start);
    Table undeclared = {0};
    Buffer names = {0};
    Buffer options = {0};
    bool needs_recover = false;
    size_t count = 0;

    find_undeclared_prefixes(text_peek(&again, reader->start.offset, TRIAL_REACH), &undeclared);
    for (uint32_t i = 0; i < table_count(&undeclared) && count < MOST_PREFIXES_NAMED; i++) {
        Str prefix = table_key(&undeclared, i);

        if (is_supplied(&settings->namespaces, prefix))
            continue;
        APPEND(&names, count++ ? STR(", ") : STR(""), prefix);
        if (usual_namespace(prefix) && !settings->strict)
            needs_recover = true;
        else
            APPEND(&options, STR(" --namespace="), prefix, STR("=IRI"));
    }
    if (count > 1)
        APPEND(text, STR("; the undeclared prefixes are "), buffer_str(&names), STR(", and"),
               needs_recover ? STR(" --recover") : STR(""), buffer_str(&options),
               STR(" would declare them"));
    buffer_free(&names);
    buffer_free(&options);
    table_free(&undeclared);
    text_close(&again);
    return count > 1;
}

bool advise(void *context, Sequel sequel, Buffer *text)
{
    Reader *reader = context;
    const Settings *settings = reader->conversion.shared->settings;
    bool is_about_prefix = sequel == TRY_USUAL_PREFIX || sequel == TRY_NAMESPACE;

    if ((!is_about_prefix && sequel != TRY_KEEP_GOING && sequel != TRY_RECOVER) ||
        settings->rules.keep_going || settings->parts || !reader->trials_left)
        return false;
    if (reader->is_slice) {
        /* Only the file's own reader can go back, so it must convert this slice itself. */
        reader->text->has_run_short = true;
        return false;
    }
    if (reader->facts.triple_count > MOST_TRIPLES_BEFORE)
        return false;
    reader->trials_left--;

    /* A pipe can be read again only as far as it has been read once. */
    text_peek(reader->text, text_offset(reader->text), 2 * TRIAL_REACH);
    if (is_about_prefix)
        return advise_on_prefixes(reader, text);
    APPEND(text, STR("; "), sequel_text(try_options(reader, sequel == TRY_RECOVER)));
    return true;
}
