#include "document/advice.h"

#include "base/table.h"
#include "document/trial.h"
#include "rdf/syntax.h"
#include "rdf/vocabulary.h"
#include "text/tags.h"

#include <stdlib.h>

/* After more of a document than this, a second reading would take too long. So much is nearly
 * always followed by more that is sound, and the option is named untried. */
VISIBLE_SIZE(LONGEST_TRIED, 8 * MIB, 256);

/* How far past the fault a trial reads. */
VISIBLE_SIZE(TRIAL_REACH, MIB, 256);

/* How many further triples are enough to compare two options. */
#define TRIPLES_COMPARED 2000

#define MOST_PREFIXES_NAMED 20

/* The current document up to some way past the fault. */
typedef struct {
    Str text;
    bool is_cut; /* the input goes on */
} TrialText;

static void note_name(Str name, Str value, Table *used, Table *declared)
{
    Str local = name;
    Str prefix = str_split(&local, ':');

    if (str_equal(prefix, STR("xmlns")) || is_misspelt_xmlns(prefix, value))
        table_add(declared, local);
    else if (prefix.size < name.size && is_ncname(prefix) && !str_equal(prefix, STR("xml")))
        table_add(used, prefix);
}

/* Adds them to `undeclared`, in order of their first use. */
static void find_undeclared_prefixes(Str text, Table *undeclared)
{
    Table used = {0};
    Table declared = {0};
    TagAttribute attribute;

    for (Markup tag; markup_next(&text, &tag);) {
        if (!markup_is_element(&tag) || !tag.is_whole || tag.is_broken)
            continue;
        note_name(tag.name, STR(""), &used, &declared);
        for (Str rest = markup_attributes(&tag); markup_next_attribute(&rest, &attribute);)
            note_name(attribute.name, attribute.value, &used, &declared);
    }
    for (uint32_t i = 0; i < table_count(&used); i++)
        if (table_find(&declared, table_key(&used, i)) == ABSENT)
            table_add(undeclared, table_key(&used, i));
    table_free(&used);
    table_free(&declared);
}

static Trial try_option(Reader *reader, TrialText excerpt, Sequel option)
{
    const TextMark *start = &reader->start;
    Text text = text_excerpt(reader->text, excerpt.text, start->offset, start->place);

    text.searched.size = reader->searched_in_trials;
    Trial trial = reader_try(reader, text, option, reader->facts.triple_count + TRIPLES_COMPARED);
    reader->searched_in_trials = trial.searched;

    if (excerpt.is_cut && trial.first_error == CUT_OFF)
        trial.errors = 0;
    return trial;
}

/* `mendable` is the place of the error if --recover has a repair for it, or else null. What that
 * repair makes may be an error in turn, such as text where only elements belong. */
static Sequel try_options(Reader *reader, TrialText excerpt, const Place *mendable)
{
    uint64_t so_far = reader->facts.triple_count;
    Trial kept = try_option(reader, excerpt, TRY_KEEP_GOING);
    Trial mended = reader->conversion.shared->settings->strict
                       ? (Trial){.errors = 1}
                       : try_option(reader, excerpt, TRY_RECOVER);
    bool gains = !mended.errors || mended.triples > MAX(so_far, kept.triples);
    bool is_mended = mendable && (!mended.errors || place_precedes(*mendable, mended.first_place));

    if (is_mended && (gains || mended.triples > so_far))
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

/* Names the options for all the undeclared prefixes in `document`, if there are several. */
static bool advise_on_prefixes(const Reader *reader, Str document, Buffer *text)
{
    const Settings *settings = reader->conversion.shared->settings;
    Table undeclared = {0};
    Buffer names = {0};
    Buffer options = {0};
    bool needs_recover = false;
    size_t count = 0;

    find_undeclared_prefixes(document, &undeclared);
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
        APPEND(text, STR("the undeclared prefixes are "), buffer_str(&names), STR(", and"),
               needs_recover ? STR(" --recover") : STR(""), buffer_str(&options),
               STR(" would declare them"));
    buffer_free(&names);
    buffer_free(&options);
    table_free(&undeclared);
    return count > 1;
}

static Str local_part(Str name)
{
    return str_from(name, str_after_last(name, ':'));
}

/* Whether the start tag is that of the container `iri`, as far as its own text shows. */
static bool starts_container(const Markup *tag, Str iri)
{
    Str fragment = str_from(iri, str_after_last(iri, '#'));
    bool is_container = str_among(local_part(tag->name), "Bag Seq Alt");
    TagAttribute attribute;

    for (Str rest = markup_attributes(tag); markup_next_attribute(&rest, &attribute);) {
        Str local = local_part(attribute.name);
        Str value = attribute.value;

        if (str_among(local, "ID bagID") && str_equal(value, fragment))
            return true;
        if (is_container && str_equal(local, STR("about")) && value.size && str_ends(iri, value))
            return true;
    }
    return false;
}

/* The place of the last such container before this document, or NOWHERE. */
static Place find_in_earlier_documents(const Reader *reader, Str iri)
{
    const TextMark *first = &reader->file_start;
    Text again = text_read_again(reader->text, first);
    Str earlier = text_peek(&again, first->offset, (size_t)(reader->start.offset - first->offset));
    Str rest = earlier;
    const char *found = NULL;

    for (Markup tag; markup_next(&rest, &tag);)
        if (markup_is_element(&tag) && starts_container(&tag, iri))
            found = tag.bytes.data;

    Place place =
        found ? place_after(first->place, str_first(earlier, (size_t)(found - earlier.data)))
              : NOWHERE;
    text_close(&again);
    return place;
}

static void advise_on_container(const Reader *reader, Message *message, Buffer *storage)
{
    Place place = find_in_earlier_documents(reader, message->arguments[0]);

    if (!place.line)
        return;
    APPEND(storage, STR("the container on line "), NUMBER(place.line),
           STR(" is in another document, so put both in one rdf:RDF"));
    message->advice = buffer_str(storage);
}

/* The first end tag that does not match, and in `*siblings` the text from the start tag that it
 * should have matched up to it. Its bytes are none if all match. */
static Markup find_wrong_end_tag(Str text, Str *siblings)
{
    VECTOR(Markup) open = {0};
    Markup wrong = {0};

    for (Markup tag;
         !wrong.bytes.size && markup_next(&text, &tag) && tag.is_whole && !tag.is_broken;) {
        if (tag.kind == MARKUP_START) {
            PUSH(open, tag);
        } else if (tag.kind == MARKUP_END && open.count &&
                   !str_equal(tag.name, open.items[--open.count].name)) {
            Str start = open.items[open.count].bytes;
            *siblings =
                (Str){start.data + start.size, (size_t)(tag.bytes.data - start.data) - start.size};
            wrong = tag;
        }
    }
    free(open.items);
    return wrong;
}

/* After a start tag that ends in "/>" by mistake, the element's properties are read as nodes, and
 * one of them may fail before its end tag shows the true cause. If so, this puts that cause in the
 * message. */
static void blame_early_closing(Str document, Place start, Message *message, Buffer *storage)
{
    Str siblings = STR("");
    Markup end_tag = find_wrong_end_tag(document, &siblings);
    const char *closed = NULL;
    size_t depth = 0;

    for (Markup tag; markup_next(&siblings, &tag);) {
        if (!depth && markup_is_element(&tag) && str_equal(tag.name, end_tag.name))
            closed = tag.kind == MARKUP_EMPTY ? tag.bytes.data : NULL;
        depth = depth + (tag.kind == MARKUP_START) - (tag.kind == MARKUP_END);
    }
    if (!closed)
        return;
    Place first = place_after(start, str_first(document, (size_t)(closed - document.data)));
    Place last =
        place_after(start, str_first(document, (size_t)(end_tag.bytes.data - document.data)));
    Markup tag = markup_at(str_from(document, (size_t)(closed - document.data)));

    if (place_precedes(message->place, place_after(first, tag.bytes)) ||
        place_precedes(last, message->place))
        return;
    buffer_append(storage, tag.name);
    *message = (Message){.problem = CLOSED_TOO_EARLY,
                         .place = first,
                         .arguments = {buffer_str(storage)},
                         .related = last,
                         .sequel = message->sequel,
                         .is_error = true};
}

static bool wants_trial(const Reader *reader, const Message *message)
{
    const Settings *settings = reader->conversion.shared->settings;

    if (settings->parts || !reader->trials_left)
        return false;
    if (message->problem == EACH_WITHOUT_MEMBERS)
        return reader->is_joined && reader->start.offset <= LONGEST_TRIED;
    return message->sequel == TRY_RECOVER ||
           (!settings->rules.keep_going &&
            (message->sequel == TRY_KEEP_GOING || message->problem == UNDECLARED_PREFIX));
}

void advise(void *context, Message *message, Buffer *storage)
{
    Reader *reader = context;

    if (!wants_trial(reader, message))
        return;
    if (reader->mode == READS_SLICE) {
        reader->needs_main_reader = true;
        return;
    }

    uint64_t start = reader->start.offset;
    uint64_t passed = MAX(loader_position(reader->loader), start) - start;
    if (passed > LONGEST_TRIED)
        return;
    reader->trials_left--;
    if (message->problem == EACH_WITHOUT_MEMBERS) {
        advise_on_container(reader, message, storage);
        return;
    }

    Text again = text_read_again(reader->text, &reader->start);
    TrialText excerpt = {.text = text_peek(&again, start, (size_t)passed + TRIAL_REACH)};

    excerpt.is_cut = !again.has_run_short;
    if (!text_was_not_kept(&again) && message->problem == UNDECLARED_PREFIX) {
        if (advise_on_prefixes(reader, excerpt.text, storage))
            message->advice = buffer_str(storage);
    } else if (!text_was_not_kept(&again)) {
        bool is_mendable = message->sequel == TRY_RECOVER;

        message->sequel = try_options(reader, excerpt, is_mendable ? &message->place : NULL);
        if (!is_mendable)
            blame_early_closing(excerpt.text, reader->start.place, message, storage);
    }
    text_close(&again);
}
