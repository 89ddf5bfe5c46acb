#include "walk/scope.h"

#include "rdf/language.h"
#include "walk/terms.h"

static const Base *base_of(Walker *walker, Str iri)
{
    Base *base = arena_allocate(&walker->stack, sizeof *base);

    *base = iri_base(iri);
    return base;
}

const Scope *outermost_scope(Walker *walker)
{
    Scope *scope = arena_allocate(&walker->stack, sizeof *scope);

    *scope = (Scope){.base = base_of(walker, walker->walk.base),
                     .base_is_stand_in = walker->walk.base_is_stand_in};
    return scope;
}

static Status set_base(Walker *walker, Node *element, Str value, Scope *scope)
{
    Scope outer = {.base = scope->base};
    Term base;

    TRY(resolve(walker, element, &outer, value, &base));
    if (base.text.size > LONGEST_BASE)
        return COMPLAIN(walker, element, BASE_TOO_LONG, STR(""));
    scope->base = base_of(walker, base.text);
    scope->base_is_stand_in &= !iri_scheme_size(str_trim(value));
    return OK;
}

static Status set_language(Walker *walker, Node *element, Str value, Scope *scope)
{
    scope->language = language_normalize(&walker->stack, value);
    if (str_equal_caseless(scope->language, value))
        return OK;
    if (scope->language.size)
        return COMPLAIN(walker, element, MISSPELT_LANGUAGE, value, scope->language);
    return COMPLAIN(walker, element, BAD_LANGUAGE, value);
}

static Status set_direction(Walker *walker, Node *element, const Attribute *dir, Scope *scope)
{
    bool is_valid = str_equal(dir->value, STR("ltr")) || str_equal(dir->value, STR("rtl"));

    scope->direction = is_valid ? dir->value : STR("");
    if (walker->walk.rules.dialect == DIALECT_1999)
        return COMPLAIN(walker, element, NOT_IN_1999, dir->name->qualified);
    if (!scope->is_1_2)
        return COMPLAIN(walker, element, NEEDS_VERSION, dir->name->qualified);
    return is_valid || !dir->value.size ? OK : COMPLAIN(walker, element, BAD_DIRECTION, dir->value);
}

Status enter_scope(Walker *walker, Node *element, const Scope **scope)
{
    Scope *inner = arena_allocate(&walker->stack, sizeof *inner);
    const Attribute *direction = NULL;

    *inner = **scope;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        const RdfName *rdf_name = rdf_name_of(attribute->name, walker->alias);

        if (rdf_name->keyword == XML_BASE)
            TRY(set_base(walker, element, attribute->value, inner));
        else if (rdf_name->keyword == XML_LANG)
            TRY(set_language(walker, element, attribute->value, inner));
        else if (rdf_name->keyword == ITS_DIR)
            direction = attribute;
        else if (rdf_name->keyword == RDF_VERSION && rdf_name->is_rdf)
            inner->is_1_2 = walker->walk.rules.dialect != DIALECT_1999 &&
                            !str_equal(attribute->value, STR("1.1"));
    }
    if (direction)
        TRY(set_direction(walker, element, direction, inner));
    inner->tag = inner->language;
    if (inner->is_1_2 && inner->language.size && inner->direction.size)
        inner->tag = JOIN(&walker->stack, inner->language, STR("--"), inner->direction);
    *scope = inner;
    return OK;
}
