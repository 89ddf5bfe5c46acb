#include "walk/terms.h"

#include "rdf/vocabulary.h"
#include "text/xml_name.h"

static Status note_stand_in(Walker *walker, xmlNode *element, Str reference, const Term *iri)
{
    if (iri_scheme_size(reference))
        return OK;
    return COMPLAIN(walker, element, STAND_IN_BASE, reference, iri->text);
}

static Status resolve_unplain(Walker *walker, xmlNode *element, const Scope *scope, Str reference,
                              Term *iri)
{
    Str mended = iri_escape(&walker->stack, str_trim(reference));

    *iri = iri_term(iri_resolve(&walker->stack, scope->base, mended));
    if (!str_equal(mended, reference))
        TRY(COMPLAIN(walker, element, BAD_IRI, reference, iri->text));
    return scope->base_is_stand_in ? note_stand_in(walker, element, mended, iri) : OK;
}

/* Some schemes are in common use as prefixes too. */
static void note_prefix(Walker *walker, xmlNode *element, Str reference, size_t scheme_size)
{
    Str prefix = str_first(reference, scheme_size - 1);

    if (str_among(prefix, "urn mailto tag info tel data doi geo file news uuid isbn ark did xml"))
        return;

    const xmlNs *space = find_namespace(element, prefix);
    if (space && !str_starts(str_of(space->href), str_first(reference, scheme_size)))
        COMPLAIN(walker, element, PREFIXED_IRI, reference);
}

Status resolve(Walker *walker, xmlNode *element, const Scope *scope, Str reference, Term *iri)
{
    if (!scan_iri_is_plain(reference))
        return resolve_unplain(walker, element, scope, reference, iri);
    if (iri_is_on_the_web(reference)) {
        *iri = iri_term(reference);
        return OK;
    }

    size_t scheme_size = iri_scheme_size(reference);
    *iri = iri_term(iri_resolve_plain(&walker->stack, scope->base, reference));
    if (scheme_size && !str_starts(str_from(reference, scheme_size), STR("//")))
        note_prefix(walker, element, reference, scheme_size);
    return scope->base_is_stand_in ? note_stand_in(walker, element, reference, iri) : OK;
}

/* idAttr and bagIdAttr. */
static Status named_by_id(Walker *walker, const Element *element, const xmlAttr *id, Term *iri)
{
    Str fragment = attribute_value(id);

    if (!is_ncname(fragment)) {
        TRY(COMPLAIN(walker, element->node, BAD_ID, attribute_value(id)));
        fragment = iri_escape(&walker->stack, str_trim(fragment));
    }
    *iri = iri_term(JOIN(&walker->stack, element->scope->base->iri, STR("#"), fragment));
    if (element->scope->base_is_stand_in)
        TRY(COMPLAIN(walker, element->node, STAND_IN_BASE, attribute_value(id), iri->text));
    if (facts_claim_id(walker->walk.facts, element->scope->base->iri, fragment))
        return OK;
    return COMPLAIN(walker, element->node, REPEATED_ID, attribute_value(id));
}

/* nodeIdAttr. Labels have only letters and digits, as in 2004 N-Triples; Z escapes the rest. */
static Status named_by_node_id(Walker *walker, const Element *element, const xmlAttr *id,
                               Term *blank)
{
    Str prefix = walker->walk.blank_prefix;
    Str block = walker->block ? JOIN(&walker->stack, STR("e"), NUMBER(walker->block)) : STR("");
    Str name = attribute_value(id);
    char *label = arena_allocate(&walker->stack, prefix.size + block.size + 1 + 3 * name.size);
    char *end = put(put(put(label, prefix), block), STR("n"));

    for (size_t i = 0; i < name.size; i++) {
        unsigned char byte = (unsigned char)name.data[i];

        if (is_alphanumeric((char)byte) && byte != 'Z')
            *end++ = (char)byte;
        else
            end = put(end, (Str){(char[]){'Z', HEX_DIGITS[byte >> 4], HEX_DIGITS[byte & 15]}, 3});
    }
    *blank = (Term){.kind = BLANK, .text = {label, (size_t)(end - label)}};
    if (is_ncname(name))
        return OK;
    return COMPLAIN(walker, element->node, BAD_ID, name);
}

Status named_by(Walker *walker, const Element *element, Keyword attribute, Term *resource)
{
    if (attribute == RDF_ID || attribute == RDF_BAG_ID)
        return named_by_id(walker, element, element->syntax[attribute], resource);
    if (attribute == RDF_NODE_ID || attribute == RDF_ANNOTATION_NODE_ID)
        return named_by_node_id(walker, element, element->syntax[attribute], resource);
    return resolve(walker, element->node, element->scope,
                   attribute_value(element->syntax[attribute]), resource);
}

Term numbered_blank(Walker *walker, BlankNumber number)
{
    Str digits = NUMBER(number.count);

    if (walker->labelled != number.record || !walker->label_start.size) {
        Str record = NUMBER(number.record);

        walker->labelled = number.record;
        walker->label_start.size = 0;
        APPEND(&walker->label_start, walker->walk.blank_prefix, STR("r"), record, STR("x"));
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
        return COMPLAIN(walker, element->node, LANGUAGE_DATATYPE, datatype.text);
    }

    bool is_string = str_equal(datatype.text, STR(XSD_NS "string"));
    *literal = (Term){is_string ? PLAIN_LITERAL : TYPED_LITERAL, text, {datatype.text}};
    return OK;
}
