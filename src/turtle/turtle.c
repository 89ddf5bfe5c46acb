#include "turtle/turtle.h"

#include "graph/stable.h"
#include "rdf/vocabulary.h"
#include "turtle/order.h"
#include "turtle/terms.h"

#include <assert.h>

#define INDENT 4

TUNING_SIZE(TURTLE_BLOCK, 64 * KIB, 1);

typedef struct {
    Store *store;
    Nesting nesting;
    TurtlePrefixes prefixes;
    Str *spellings; /* by term; empty for one that is written only as brackets or as "a" */
    Arena arena;    /* of the spellings */
    TermId type;
    Writer *writer;
    Buffer text;   /* that the writer has not had yet */
    Status status; /* of the writer */
} Turtle;

/* If the graph has no stable form, the nodes keep the labels of their conversion. */
static void label_blank_nodes(Turtle *turtle, ThreadPool *threads)
{
    uint32_t count = table_count(&turtle->store->terms);
    bool *needs_label = allocate_zeros(count, sizeof *needs_label);
    bool any_does = false;

    for (TermId term = 0; term < count; term++) {
        needs_label[term] = turtle->nesting.forms[term] == FORM_LABELLED;
        any_does |= needs_label[term];
    }

    bool is_stable =
        any_does && !turtle->nesting.has_blank_in_triple_term &&
        stable_label_some(turtle->store, needs_label, threads, turtle->spellings, &turtle->arena);
    for (TermId term = 0; any_does && term < count; term++)
        if (!needs_label[term] || !is_stable)
            turtle->spellings[term] = needs_label[term] ? store_text(turtle->store, term) : STR("");
    free(needs_label);
}

static void spell(Turtle *turtle, TermId term)
{
    if (turtle->nesting.forms[term] != FORM_PLAIN || turtle->spellings[term].size)
        return;

    Str text = store_text(turtle->store, term);
    Str spelt = turtle_spelling(&turtle->text, &turtle->prefixes, text);
    turtle->spellings[term] = spelt.data == text.data ? text : JOIN(&turtle->arena, spelt);
}

/* Only what will be written is spelt, so that no other prefix counts as used. */
static void spell_terms(Turtle *turtle)
{
    for (size_t i = 0; i < turtle->store->quads.count; i++) {
        Quad quad = turtle->store->quads.items[i];

        spell(turtle, quad.subject);
        if (quad.predicate != turtle->type && turtle->nesting.forms[quad.subject] < FORM_LIST)
            spell(turtle, quad.predicate);
        if (quad.object != turtle->nesting.nil)
            spell(turtle, quad.object);
    }
    turtle->text.size = 0;
}

static void flush(Turtle *turtle)
{
    if (turtle->status == OK)
        turtle->status = writer_add_lines(turtle->writer, buffer_str(&turtle->text), 0);
    turtle->text.size = 0;
}

static void start_line(Turtle *turtle, size_t level)
{
    buffer_push(&turtle->text, '\n');
    if (turtle->text.size >= TURTLE_BLOCK)
        flush(turtle);
    memset(buffer_extend(&turtle->text, INDENT * level), ' ', INDENT * level);
}

static void write_properties(Turtle *turtle, TermId subject, size_t level);

static bool takes_lines(const Turtle *turtle, TermId object)
{
    return turtle->nesting.forms[object] >= FORM_NESTED && store_about(turtle->store, object).count;
}

/* `level` is the indentation of the line that the object starts in. */
static void write_object(Turtle *turtle, TermId object, size_t level)
{
    const Nesting *nesting = &turtle->nesting;
    Buffer *text = &turtle->text;

    assert(nesting->forms[object] != FORM_ANONYMOUS && nesting->forms[object] != FORM_LATER_CELL);
    if (!takes_lines(turtle, object)) {
        buffer_append(text, object == nesting->nil                  ? STR("()")
                            : nesting->forms[object] == FORM_NESTED ? STR("[]")
                                                                    : turtle->spellings[object]);
        return;
    }

    bool is_list = nesting->forms[object] == FORM_LIST;
    buffer_push(text, is_list ? '(' : '[');
    if (is_list) {
        FOR_EACH_CELL (nesting, object, cell) {
            start_line(turtle, level + 1);
            write_object(turtle, item_of_cell(nesting, cell), level + 1);
        }
    } else {
        write_properties(turtle, object, level + 1);
    }
    start_line(turtle, level);
    buffer_push(text, is_list ? ')' : ']');
}

/* Each value has a line of its own, but one pair of brackets opens where the last has closed. */
static void write_properties(Turtle *turtle, TermId subject, size_t level)
{
    Quads about = store_about(turtle->store, subject);
    size_t object_level = level;

    for (const Quad *quad = about.items; quad < about.items + about.count; quad++) {
        if (quad == about.items || quad->predicate != quad[-1].predicate) {
            buffer_append(&turtle->text, quad == about.items ? STR("") : STR(" ;"));
            object_level = level;
            start_line(turtle, level);
            APPEND(&turtle->text,
                   quad->predicate == turtle->type ? STR("a") : turtle->spellings[quad->predicate],
                   STR(" "));
        } else if (takes_lines(turtle, quad[-1].object)) {
            buffer_append(&turtle->text, STR(" , "));
        } else {
            buffer_append(&turtle->text, STR(" ,"));
            object_level = level + 1;
            start_line(turtle, object_level);
        }
        write_object(turtle, quad->object, object_level);
    }
}

static void write_statements(Turtle *turtle, Subjects subjects)
{
    turtle_append_prefixes(&turtle->text, &turtle->prefixes);
    for (size_t i = 0; i < subjects.count && turtle->status == OK; i++) {
        TermId subject = subjects.items[i];

        if (i || turtle->text.size)
            start_line(turtle, 0);
        buffer_append(&turtle->text, turtle->nesting.forms[subject] == FORM_ANONYMOUS
                                         ? STR("[]")
                                         : turtle->spellings[subject]);
        write_properties(turtle, subject, 1);
        buffer_append(&turtle->text, STR(" .\n"));
    }
    flush(turtle);
}

Status turtle_write(Store *store, ThreadPool *threads, Writer *writer)
{
    store_index(store);

    Turtle turtle = {.store = store,
                     .nesting = nesting_of(store),
                     .prefixes = turtle_prefixes_of(store),
                     .spellings = allocate_zeros(table_count(&store->terms), sizeof(Str)),
                     .type = STORE_FIND_IRI(store, RDF_NS "type"),
                     .writer = writer};
    label_blank_nodes(&turtle, threads);
    spell_terms(&turtle);

    Subjects subjects = turtle_sort(store, &turtle.nesting, turtle.spellings, threads);
    write_statements(&turtle, subjects);
    writer->count += store->quads.count;
    free(subjects.items);
    free(turtle.spellings);
    nesting_free(&turtle.nesting);
    turtle_prefixes_free(&turtle.prefixes);
    arena_free(&turtle.arena);
    buffer_free(&turtle.text);
    return turtle.status;
}
