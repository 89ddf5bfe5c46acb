#include "walk/terms.h"

#include "base/byte_set.h"
#include "rdf/iri_validity.h"
#include "rdf/vocabulary.h"
#include "text/xml_name.h"

#include <assert.h>

/* Call this for each `iri` that has been made from an ID or a relative `reference`. */
static inline Status note_use_of_base(Walker *walker, xmlNode *source, const Scope *scope,
                                      Str reference, const Term *iri)
{
    const Walk *walk = &walker->walk;

    if (!scope->has_given_base)
        return OK;
    walk->facts->uses_base = true;
    if (walk->base_status == BASE_IS_SOUND)
        return OK;
    return walk->base_status == BASE_IS_TAKEN
               ? COMPLAIN(walker, source, BASE_TAKEN, reference, walk->base)
               : COMPLAIN(walker, source, STAND_IN_BASE, reference, iri->text);
}

/* Whether a relative reference may lead from its base's directory to another, by a relative path.
 */
static bool may_leave_directory(Str reference)
{
    return !str_starts(reference, STR("/")) && !str_starts(reference, STR("#")) &&
           (str_holds(reference, STR("/")) || str_starts(reference, STR("..")));
}

/* Only a check and Turtle, whose sinks take prefixes, care what a relative reference looks like. */
static inline Status note_relative(Walker *walker, xmlNode *source, const Scope *scope,
                                   Str reference, const Term *iri)
{
    if (walker->walk.sink->take_prefix) {
        if (scope->has_given_path && may_leave_directory(reference))
            announce_directory(walker, iri->text);
        if (walker->walk.rules.is_checked && str_starts(reference, STR("www.")))
            COMPLAIN(walker, source, MISSING_SCHEME, reference, iri->text);
    }
    return note_use_of_base(walker, source, scope, reference, iri);
}

Status judge_iri(Walker *walker, xmlNode *source, Term *iri)
{
    const char *flaw = iri_flaw(iri->text);
    Str written = iri->text;

    if (!flaw)
        return OK;
    if (!walker->walk.rules.as_written)
        iri->text = iri_make_valid(&walker->stack, written);
    return COMPLAIN(walker, source, MALFORMED_IRI, written, str_of(flaw), iri->text);
}

/* The namespace that is meant if `scheme`, with its colon, is a declared or usual prefix. */
static Str namespace_for_scheme(const xmlNode *element, Str scheme)
{
    Str prefix = str_first(scheme, scheme.size - 1);

    /* Some schemes are in common use as prefixes too. */
    if (str_among(prefix, "urn mailto tag info tel data doi geo file news uuid isbn ark did xml"))
        return STR("");

    const xmlNs *declared = find_namespace(element, prefix);
    Str space = declared ? str_of(declared->href) : str_of(usual_namespace(prefix));
    return str_starts(space, scheme) ? STR("") : space;
}

/* Warns of a prefixed name or a blank node's label in place of an IRI. */
static void judge_abbreviation(Walker *walker, xmlNode *source, const Scope *scope, Str reference,
                               Term *iri)
{
    Str scheme = str_first(reference, iri_scheme_size(reference));
    Str local = str_from(reference, scheme.size);
    /* No name starts with one of these delimiters. CellML has IRIs such as rdf:#1f0c. */
    bool may_be_name = scheme.size && !(local.size && is_one_of(local.data[0], "/?#"));
    Str space = may_be_name ? namespace_for_scheme(owner_of(source), scheme) : STR("");

    if (str_starts(reference, STR("_:"))) {
        COMPLAIN(walker, source, BLANK_AS_IRI, reference, iri->text);
    } else if (space.size && walker->walk.rules.fixes_terms) {
        Str whole = iri_escape(&walker->stack, JOIN(&walker->stack, str_trim(space), local));

        iri->text = iri_make_valid(&walker->stack, iri_resolve(&walker->stack, scope->base, whole));
        COMPLAIN(walker, source, FIXED_PREFIXED_IRI, reference, iri->text);
    } else if (space.size) {
        COMPLAIN(walker, source, PREFIXED_IRI, reference);
    }
}

static Status resolve_unplain(Walker *walker, xmlNode *source, const Scope *scope, Str reference,
                              IriLook look, Term *iri)
{
    Arena *stack = &walker->stack;
    Str mended = look == IRI_TO_REPAIR ? iri_escape(stack, str_trim(reference)) : reference;

    *iri = iri_term(look == IRI_TO_REPAIR ? iri_resolve(stack, scope->base, mended)
                                          : iri_resolve_plain(stack, scope->base, mended));
    if (!str_equal(mended, reference)) {
        iri->text = iri_make_valid(stack, iri->text);
        TRY(COMPLAIN(walker, source, BAD_IRI, reference, iri->text));
    }
    judge_abbreviation(walker, source, scope, mended, iri);
    TRY(judge_iri(walker, source, iri));
    return iri_scheme_size(mended) ? OK : note_relative(walker, source, scope, mended, iri);
}

/* A quick test that most absolute IRIs with a further colon pass, such as urn:uuid:1 and
 * http://example.org/GO:1. That colon is in no authority, so there is no port to judge. */
static inline bool has_no_port(Str reference)
{
    if (iri_is_on_the_web(reference)) {
        Str rest = str_from(reference, str_find(reference, STR("/")) + strlen("//"));

        return !str_holds(str_split(&rest, '/'), STR(":"));
    }
    return str_starts(reference, STR("urn:")) &&
           is_alphanumeric(reference.data[MIN(4, reference.size - 1)]);
}

Status resolve(Walker *walker, xmlNode *source, const Scope *scope, Str reference, Term *iri)
{
    IriLook look = scan_iri(reference);

    if (look == IRI_PLAIN ? iri_is_on_the_web(reference)
                          : look == IRI_WITH_COLON && has_no_port(reference)) {
        *iri = iri_term(reference);
        return OK;
    }
    if (look != IRI_PLAIN || iri_scheme_size(reference) || !scope->base->is_valid)
        return resolve_unplain(walker, source, scope, reference, look, iri);
    *iri = iri_term(iri_resolve_plain(&walker->stack, scope->base, reference));
    return note_relative(walker, source, scope, reference, iri);
}

/* Whether an ID of a node is a whole IRI, and not just a name with a colon. */
static bool is_meant_as_about(const Element *element, const xmlAttr *id)
{
    Str value = str_trim(attribute_value(id));
    Str after_scheme = str_from(value, iri_scheme_size(value));

    return attribute_name(id)->keyword == RDF_ID && role_of(element->node) != ROLE_PROPERTY &&
           after_scheme.size < value.size && str_find_any(after_scheme, ":/@") < after_scheme.size;
}

/* Repairs an ID that is no XML name, and leaves in `*fragment` what is to follow the "#". */
static Status mend_id(Walker *walker, const Element *element, const xmlAttr *id, Str *fragment)
{
    Str value = attribute_value(id);
    Str trimmed = str_trim(value);
    bool has_hash = str_starts(trimmed, STR("#"));
    Problem problem = has_hash ? HASH_IN_ID : is_meant_as_about(element, id) ? IRI_AS_ID : BAD_ID;

    *fragment = iri_escape(&walker->stack, str_from(trimmed, has_hash));
    return COMPLAIN(walker, attribute_node(id), problem, value);
}

/* idAttr and bagIdAttr. */
OWN_FRAME static Status named_by_id(Walker *walker, const Element *element, const xmlAttr *id,
                                    Term *iri)
{
    const Base *base = element->scope->base;
    Str fragment = attribute_value(id);
    bool is_name =
        walker->walk.rules.dialect == DIALECT_1999 ? is_xml_name(fragment) : is_ncname(fragment);

    if (!is_name)
        TRY(mend_id(walker, element, id, &fragment));
    *iri = iri_term(JOIN(&walker->stack, base->iri, STR("#"), fragment));
    if (!is_name || !base->is_valid || scan_ascii(fragment) < fragment.size)
        TRY(judge_iri(walker, attribute_node(id), iri));
    TRY(note_use_of_base(walker, attribute_node(id), element->scope, attribute_value(id), iri));
    if (facts_claim_id(walker->walk.facts, element->scope->base->iri, fragment))
        return OK;
    return COMPLAIN(walker, attribute_node(id), REPEATED_ID, attribute_value(id));
}

/* A joined document is told from the others by its offset, not by its number, which a thread that
 * starts within the file would not know. */
static Str blank_prefix(Walker *walker)
{
    if (!walker->blank_prefix.size) {
        input_label_append(&walker->blank_prefix, &walker->walk.label);
        if (walker->walk.document_offset)
            APPEND(&walker->blank_prefix, STR("d"), NUMBER(walker->walk.document_offset));
    }
    return buffer_str(&walker->blank_prefix);
}

#define STAYS_IN_LABEL(c) (IS_ALPHANUMERIC(c) && (c) != 'Z')

static inline bool stays_in_label(char c)
{
    static const ByteSet set = BYTE_SET(STAYS_IN_LABEL);

    return byte_set_has(set, c);
}

/* nodeIdAttr. Labels have only letters and digits, as in 2004 N-Triples; Z escapes the rest. */
OWN_FRAME static Status named_by_node_id(Walker *walker, const xmlAttr *id, Term *blank)
{
    Str prefix = blank_prefix(walker);
    Str block = walker->block ? JOIN(&walker->stack, STR("e"), NUMBER(walker->block)) : STR("");
    Str name = attribute_value(id);
    size_t plain = str_span(name, stays_in_label);
    char *label = arena_allocate(&walker->stack, prefix.size + block.size + 1 + 3 * name.size);
    char *end = put(put(put(put(label, prefix), block), STR("n")), str_first(name, plain));

    for (size_t i = plain; i < name.size; i++) {
        unsigned char byte = (unsigned char)name.data[i];

        if (stays_in_label((char)byte))
            *end++ = (char)byte;
        else
            end = put(end, (Str){(char[]){'Z', HEX_DIGITS[byte >> 4], HEX_DIGITS[byte & 15]}, 3});
    }
    *blank = (Term){.kind = BLANK, .text = {label, (size_t)(end - label)}};
    if ((plain && plain == name.size && is_letter(name.data[0])) || is_ncname(name))
        return OK;
    return COMPLAIN(walker, attribute_node(id), BAD_ID, name);
}

Status named_by(Walker *walker, const Element *element, Keyword attribute, Term *resource)
{
    assert(has(element, BIT(attribute)));
    if (element->syntax[attribute]->ns)
        walker->has_used_rdf = true;
    if (attribute == RDF_ID || attribute == RDF_BAG_ID)
        return named_by_id(walker, element, element->syntax[attribute], resource);
    if (attribute == RDF_NODE_ID || attribute == RDF_ANNOTATION_NODE_ID)
        return named_by_node_id(walker, element->syntax[attribute], resource);
    return resolve(walker, attribute_node(element->syntax[attribute]), element->scope,
                   attribute_value(element->syntax[attribute]), resource);
}

Term numbered_blank(Walker *walker, BlankNumber number)
{
    Str digits = NUMBER(number.count);

    if (walker->labelled != number.origin || !walker->label_start.size) {
        Str origin = NUMBER(number.origin);

        walker->labelled = number.origin;
        walker->label_start.size = 0;
        APPEND(&walker->label_start, blank_prefix(walker), STR("r"), origin, STR("x"));
    }

    Str start = buffer_str(&walker->label_start);
    return (Term){.kind = BLANK, .text = JOIN(&walker->stack, start, digits)};
}

Status typed_literal(Walker *walker, const Element *element, Str text, Term *literal)
{
    Term datatype;

    TRY(named_by(walker, element, RDF_DATATYPE, &datatype));
    if (str_equal(datatype.text, STR(RDF_NS "langString")) ||
        str_equal(datatype.text, STR(RDF_NS "dirLangString"))) {
        *literal = plain_literal(element->scope, text);
        return COMPLAIN(walker, attribute_node(element->syntax[RDF_DATATYPE]), LANGUAGE_DATATYPE,
                        datatype.text);
    }

    bool is_string =
        !walker->walk.rules.as_written && str_equal(datatype.text, STR(XSD_NS "string"));
    *literal = (Term){
        .kind = is_string ? PLAIN_LITERAL : TYPED_LITERAL, .text = text, .datatype = datatype.text};
    return OK;
}
