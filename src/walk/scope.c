#include "walk/scope.h"

#include "rdf/iri_validity.h"
#include "rdf/language.h"
#include "walk/terms.h"

#include <assert.h>

static const Base *base_of(Walker *walker, Str iri)
{
    Base *base = arena_allocate(&walker->stack, sizeof *base);

    assert(iri_scheme_size(iri));
    *base = iri_base(iri);
    base->is_valid = scan_iri(base->iri) == IRI_PLAIN || !iri_flaw(base->iri);
    return base;
}

const Scope *outermost_scope(Walker *walker)
{
    Scope *scope = arena_allocate(&walker->stack, sizeof *scope);

    *scope = (Scope){
        .base = base_of(walker, walker->walk.base), .has_given_base = true, .has_given_path = true};
    announce_directory(walker, walker->walk.base);
    return scope;
}

/* Tells the sink, if it listens, of the namespace in which a base puts the document's own terms. */
static void announce_base(Walker *walker, Str base)
{
    Sink *sink = walker->walk.sink;
    Str joint = str_ends(base, STR("/")) ? STR("") : STR("#");

    if (sink->take_prefix)
        sink->take_prefix(
            sink, (Declaration){STR(""), JOIN(&walker->stack, base, joint), IMPLIED_BY_XML_BASE});
}

static Status set_base(Walker *walker, const xmlAttr *attribute, Scope *scope)
{
    Str value = attribute_value(attribute);
    const xmlNode *element = attribute->parent;
    bool is_for_document = role_of(element) <= ROLE_RDF || !element->parent->parent;
    Scope outer = {.base = scope->base};
    Term base;

    TRY(resolve(walker, attribute_node(attribute), &outer, value, &base));
    if (base.text.size > LONGEST_BASE)
        return COMPLAIN(walker, attribute_node(attribute), BASE_TOO_LONG, STR(""));
    scope->base = base_of(walker, base.text);
    scope->has_given_base &= !iri_scheme_size(str_trim(value));
    scope->has_given_path &= scope->has_given_base && !str_starts(str_trim(value), STR("/"));
    if (scope->has_given_path)
        announce_directory(walker, base.text);
    else if (is_for_document && !scope->has_given_base)
        announce_base(walker, scope->base->iri);
    return OK;
}

static Status set_language(Walker *walker, const xmlAttr *attribute, Scope *scope)
{
    xmlNode *source = attribute_node(attribute);
    Str value = attribute_value(attribute);
    bool is_as_written = walker->walk.rules.as_written;
    Str tag = language_normalize(&walker->stack, value, is_as_written);

    scope->language = tag;
    if (tag.size ? language_is_well_formed(tag) : str_is_space(value))
        return str_equal_caseless(tag, value) ? OK
                                              : COMPLAIN(walker, source, MISSPELT_LANGUAGE, value,
                                                         tag.size ? tag : STR("none"));
    if (!tag.size || !is_as_written)
        scope->language = language_make_private(&walker->stack, value);
    return COMPLAIN(walker, source, tag.size ? MALFORMED_LANGUAGE : BAD_LANGUAGE, value,
                    scope->language);
}

static Status set_direction(Walker *walker, const xmlAttr *dir, Scope *scope)
{
    bool is_valid =
        str_equal(attribute_value(dir), STR("ltr")) || str_equal(attribute_value(dir), STR("rtl"));

    scope->direction = is_valid ? attribute_value(dir) : STR("");
    if (walker->walk.rules.dialect == DIALECT_1999)
        return COMPLAIN(walker, attribute_node(dir), NOT_IN_1999, attribute_name(dir)->qualified);
    if (!scope->is_1_2)
        return COMPLAIN(walker, attribute_node(dir), NEEDS_VERSION, attribute_name(dir)->qualified);
    return is_valid || !attribute_value(dir).size
               ? OK
               : COMPLAIN(walker, attribute_node(dir), BAD_DIRECTION, attribute_value(dir));
}

Status enter_scope(Walker *walker, xmlNode *element, const Scope **scope)
{
    Scope *inner = arena_allocate(&walker->stack, sizeof *inner);
    const xmlAttr *direction = NULL;

    *inner = **scope;
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const RdfName *rdf_name = rdf_name_of(attribute_name(attribute), walker->alias);

        if (rdf_name->keyword == XML_BASE)
            TRY(set_base(walker, attribute, inner));
        else if (rdf_name->keyword == XML_LANG)
            TRY(set_language(walker, attribute, inner));
        else if (rdf_name->keyword == ITS_DIR)
            direction = attribute;
        else if (rdf_name->keyword == RDF_VERSION && rdf_name->is_rdf)
            inner->is_1_2 = walker->walk.rules.dialect != DIALECT_1999 &&
                            !str_equal(attribute_value(attribute), STR("1.1"));
    }
    if (direction)
        TRY(set_direction(walker, direction, inner));
    inner->tag = inner->language;
    if (inner->is_1_2 && inner->language.size && inner->direction.size)
        inner->tag = JOIN(&walker->stack, inner->language, STR("--"), inner->direction);
    *scope = inner;
    return OK;
}
