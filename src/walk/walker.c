#include "walk/walker.h"

#include "base/utf8.h"
#include "rdf/vocabulary.h"

#include <assert.h>

#define LONGEST_QUOTATION 40

Walker walker_make(const Walk *walk, Loader *loader)
{
    return (Walker){.walk = *walk, .loader = loader};
}

void walker_free(Walker *walker)
{
    arena_free(&walker->stack);
    arena_free(&walker->quoted);
    buffer_free(&walker->text);
    buffer_free(&walker->blank_prefix);
    buffer_free(&walker->label_start);
    table_free(&walker->warnings);
}

static Sequel sequel_of(const Walker *walker, Problem problem)
{
    if (walker->is_trial)
        return NO_SEQUEL;
    if (problem_gravity(problem) == FATAL)
        return REST_UNREAD;
    if (walker->walk.rules.keep_going)
        return NO_SEQUEL;

    /* Its advice names a better option than --keep-going. */
    return problem == UNDECLARED_PREFIX ? REST_UNREAD : TRY_KEEP_GOING;
}

/* A node gets each warning only once. */
Status complain(Walker *walker, xmlNode *node, Problem problem, Str advice, const Str *arguments,
                size_t count)
{
    Reporter *reporter = walker->walk.reporter;

    if (reporter_has_told(reporter, problem, arguments[0]))
        return OK;

    uint64_t digest = message_digest(problem, arguments, count);
    Str key = BYTES_OF(digest);

    if (walker->warned_at != element_offset(owner_of(node)))
        table_clear(&walker->warnings);
    walker->warned_at = element_offset(owner_of(node));
    if (table_find(&walker->warnings, key) != ABSENT)
        return OK;

    Place place =
        reporter_would_tell(reporter, problem) ? loader_place(walker->loader, node) : NOWHERE;
    Message message = message_of(problem, place, arguments, count);
    message.advice = advice;
    message.sequel = sequel_of(walker, problem);

    Status status = report(reporter, message);
    if (status == OK)
        table_add(&walker->warnings, key);
    return status;
}

/* The attribute of the element that has the name, or was meant to declare its prefix, if that
 * attribute is a slip for xmlns. Otherwise null. */
static xmlNode *find_misspelt_xmlns(const xmlNode *element, const Name *name)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const Name *other = attribute_name(attribute);

        if (name_is_undeclared(other) && (other == name || str_equal(other->local, name->prefix)) &&
            is_misspelt_xmlns(other->prefix, attribute_value(attribute)))
            return attribute_node(attribute);
    }
    return NULL;
}

Status refuse_undeclared(Walker *walker, xmlNode *node, const Name *name)
{
    xmlNode *slip = find_misspelt_xmlns(owner_of(node), name);

    if (slip)
        return COMPLAIN(walker, slip, MISSPELT_XMLNS, element_name(slip)->prefix,
                        element_name(slip)->local);

    const char *usual = usual_namespace(name->prefix);
    Str advice =
        usual && walker->walk.reporter->leniency != MEND_NOTHING
            ? JOIN(&walker->stack, STR("--recover would read it as <"), str_of(usual), STR(">"))
            : JOIN(&walker->stack, STR("--namespace="), name->prefix, STR("=IRI would declare it"));

    return COMPLAIN_AND_ADVISE(walker, node, UNDECLARED_PREFIX, advice, name->prefix);
}

void announce_prefixes(const Walker *walker, const xmlNode *element)
{
    Sink *sink = walker->walk.sink;
    PrefixSource source = !element->parent               ? DECLARED_BY_USER
                          : role_of(element) <= ROLE_RDF ? DECLARED_AROUND_RDF
                                                         : DECLARED_WITHIN_RDF;

    for (const xmlNs *space = element->nsDef; space && sink->take_prefix; space = space->next)
        sink->take_prefix(sink, (Declaration){str_of(space->prefix), str_of(space->href), source});
}

void announce_directory(const Walker *walker, Str iri)
{
    Sink *sink = walker->walk.sink;

    if (sink->take_prefix && str_starts(iri, STR("file:")))
        sink->take_prefix(sink, (Declaration){STR(""), iri_directory(iri), LOCAL_DIRECTORY});
}

/* Starts numbering the blank nodes of the element at this offset. */
static void set_origin(Walker *walker, uint64_t offset)
{
    /* Elements that come from one entity share an offset, and so their numbers. */
    if (offset != walker->next_blank.origin)
        walker->next_blank = (BlankNumber){offset, 0};
}

xmlNode *next_from_loader(Walker *walker, xmlNode *parent, xmlNode *previous)
{
    assert(is_open(parent));
    if (walker->replayed_depth == 1)
        walker->walk = *walker->true_walk;
    if (walker->replayed_depth)
        walker->replayed_depth--;

    xmlNode *child = loader_next(walker->loader, parent, previous);
    walker->status = loader_status(walker->loader);
    if (!child || !is_element(child))
        return child;
    if (walker->is_trial && (element_name(child)->is_rdf_element || gap_of(child))) {
        walker->status = FAULTY;
        return NULL;
    }
    if (walker->is_trial)
        strays_note(walker->strays, walker->loader, child, walker->true_walk->reporter, false);

    /* A gap has no tag in the text, so it can have the offset of the element before it. */
    set_origin(walker, element_offset(child) + (gap_of(child) != NO_GAP));
    return child;
}

typedef struct {
    Walker *walker;
    const Element *parent;
    ChildWalk *walk_child;
    void *context;
    Status status;
} ChildrenCall;

static void *call_walk_children(void *argument)
{
    ChildrenCall *call = argument;

    call->status = walk_children(call->walker, call->parent, call->walk_child, call->context);
    return NULL;
}

Status walk_children_on_new_stack(Walker *walker, const Element *parent, ChildWalk *walk_child,
                                  void *context)
{
    ChildrenCall call = {
        .walker = walker, .parent = parent, .walk_child = walk_child, .context = context};

    call_on_new_stack(call_walk_children, &call);
    return call.status;
}

Status check_text_size(Walker *walker, xmlNode *at, size_t more)
{
    return walker->text.size + more > LONGEST_STRING ? COMPLAIN(walker, at, TOO_LONG, STR("")) : OK;
}

Status gather_text(Walker *walker, xmlNode *node, Content *content)
{
    assert(node && !is_element(node));
    for (walker->text.size = 0; node && !is_element(node); node = next_sibling(walker, node)) {
        if (node->type == XML_TEXT_NODE) {
            TRY(check_text_size(walker, node->parent, node_content(node).size));
            buffer_append(&walker->text, node_content(node));
        }
    }
    *content = (Content){buffer_str(&walker->text), node};
    return walker->status;
}

Str probably_meant(Walker *walker, Str prefix, Str name)
{
    return name.size ? JOIN(&walker->stack, prefix, name, STR(" was probably meant")) : name;
}

Str parse_type_hint(Walker *walker, const xmlNode *node)
{
    const xmlNode *parent = node->parent;

    if (!is_plain_property(parent))
        return STR("");
    return JOIN(&walker->stack, STR("if "), name_of(node), STR(" is meant as a property, "),
                name_of(parent), STR(" needs rdf:parseType=\"Resource\""));
}

/* The start of stray text for a message, with each run of white space as one space. */
static Str quotation(Walker *walker, Str text)
{
    Buffer quoted = {0};

    for (text = str_trim(text); text.size && quoted.size <= LONGEST_QUOTATION;) {
        size_t space = str_span(text, is_space);

        buffer_push(&quoted, (char)(space ? ' ' : text.data[0]));
        text = str_from(text, MAX(space, 1));
    }

    bool is_cut = quoted.size > LONGEST_QUOTATION;
    Str copy = JOIN(&walker->stack, utf8_first(buffer_str(&quoted), LONGEST_QUOTATION),
                    is_cut ? STR("...") : STR(""));
    buffer_free(&quoted);
    return copy;
}

Status walk_space(Walker *walker, xmlNode *child)
{
    Str text = child->type == XML_TEXT_NODE ? str_trim(node_content(child)) : STR("");

    if (!text.size)
        return OK;
    if (!has_words(text))
        return COMPLAIN(walker, child, STRAY_PUNCTUATION, quotation(walker, text),
                        name_of(child->parent));

    bool is_only_content = !next_element(child->parent->children) && !is_open(child->parent);
    return COMPLAIN_AND_ADVISE(walker, child, STRAY_TEXT,
                               is_only_content ? parse_type_hint(walker, child->parent) : STR(""),
                               quotation(walker, text), name_of(child->parent));
}

Status refuse_text_beside_node(Walker *walker, xmlNode *property, Str text)
{
    if (has_words(text))
        return COMPLAIN(walker, property, TEXT_BESIDE_ELEMENTS, name_of(property));
    return str_is_space(text) ? OK
                              : COMPLAIN(walker, property, STRAY_PUNCTUATION,
                                         quotation(walker, text), name_of(property));
}
