#include "load/entities.h"

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/valid.h>

#define FREE_EXPANSION (8 * MIB)
#define EXPANSION_RATIO 100
#define MOST_NESTING 100

/* Even an empty entity takes time to expand, and in content libxml2 copies the namespaces. */
#define REFERENCE_COST 8

bool expansion_allows(const Expansion *expansion, uint64_t more, uint64_t offset)
{
    uint64_t size = expansion->size + more;

    return size <= FREE_EXPANSION || size / EXPANSION_RATIO <= offset - expansion->origin;
}

static void check_expansion(Builder *builder, uint64_t more)
{
    if (!expansion_allows(builder->expansion, more, builder_offset(builder)))
        builder_fail(builder, TOO_MUCH_EXPANSION, STR(""));
    if (builder->expansion->size + more - builder->expanded_at_tag > 2 * LONGEST_STRING)
        builder_fail(builder, TOO_LONG, STR(""));
}

void expansion_charge(Builder *builder, uint64_t size)
{
    check_expansion(builder, size);
    builder->expansion->size += size;
}

static xmlEntity *find_entity(const xmlEntity *neighbour, Str name)
{
    char *string = str_duplicate(name);
    xmlEntity *entity = xmlGetDocEntity(neighbour->doc, (const xmlChar *)string);

    free(string);
    return entity && entity->etype != XML_INTERNAL_PREDEFINED_ENTITY ? entity : NULL;
}

/* What expanding the entity will cost, so that a bomb is refused before it goes off. The result is
 * kept in the entity. */
static uint64_t full_cost(Builder *builder, xmlEntity *entity, int nesting)
{
    if (entity->_private)
        return *(const uint64_t *)entity->_private;
    if (nesting > MOST_NESTING)
        builder_fail(builder, ENTITY_LOOP, str_of(entity->name));

    uint64_t *cost = arena_allocate(&builder->names->arena, sizeof *cost);
    Str rest = str_of(entity->content);
    *cost = rest.size + REFERENCE_COST;
    for (str_split(&rest, '&'); rest.size && !builder->is_done; str_split(&rest, '&')) {
        xmlEntity *inner = find_entity(entity, str_first(rest, str_find_any(rest, ";&")));
        uint64_t sum = *cost + (inner ? full_cost(builder, inner, nesting + 1) : 0);

        *cost = MIN(sum, UINT64_MAX / 4);
    }
    entity->_private = cost;
    return *cost;
}

static xmlEntity *admit(xmlParserCtxt *parser, const xmlChar *name, xmlEntity *entity)
{
    Builder *builder = builder_of(parser);

    if (!entity) {
        builder_fail(builder, UNDECLARED_ENTITY, str_of(name));
    } else if (entity->SystemID) {
        builder_fail(builder, EXTERNAL_ENTITY, str_of(name));
    } else {
        /* Within the DOCTYPE, the entities that this one names may be yet to come. */
        if (!parser->inSubset && entity->etype == XML_INTERNAL_GENERAL_ENTITY)
            check_expansion(builder, full_cost(builder, entity, 1));
        expansion_charge(builder, (uint64_t)entity->length + REFERENCE_COST);
        if (parser->instate == XML_PARSER_CONTENT)
            expansion_charge(builder, (uint64_t)parser->nsNr / REFERENCE_COST);
    }
    if (!builder->is_done)
        return entity;
    xmlStopParser(parser);
    return NULL;
}

static xmlEntity *on_reference(void *context, const xmlChar *name)
{
    xmlParserCtxt *parser = context;

    return admit(parser, name, xmlGetDocEntity(parser->myDoc, name));
}

static xmlEntity *on_parameter_reference(void *parser, const xmlChar *name)
{
    return admit(parser, name, xmlSAX2GetParameterEntity(parser, name));
}

static void on_doctype(void *parser, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)public_id;
    (void)system_id;
    xmlSAX2StartDocument(parser);
    xmlSAX2InternalSubset(parser, name, NULL, NULL);
}

static void check_markup(Builder *builder, Str content)
{
    for (Markup markup; markup_next(&content, &markup);)
        if (markup.item_count > MOST_ATTRIBUTES)
            builder_fail(builder, too_many_items(&markup), NUMBER(MOST_ATTRIBUTES));
}

/* An external entity is declared as an empty internal one, which nothing could load. */
static void on_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    xmlChar nothing[] = "";

    (void)public_id;
    (void)system_id;
    check_markup(builder_of(parser), str_of(content));
    builder_count_names(builder_of(parser));
    xmlSAX2EntityDecl(parser, name,
                      is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                      NULL, content ? NULL : name, content ? content : nothing);
}

/* libxml2 keeps the defaults for itself. */
static void on_attribute(void *parser, const xmlChar *element, const xmlChar *name, int type,
                         int presence, const xmlChar *value, xmlEnumeration *choices)
{
    Builder *builder = builder_of(parser);

    (void)element;
    (void)name;
    (void)type;
    (void)presence;
    xmlFreeEnumeration(choices);
    if (value && ++builder->declared_attributes > MOST_ATTRIBUTES)
        builder_fail(builder, TOO_MANY_ATTRIBUTES, NUMBER(MOST_ATTRIBUTES));
    builder_count_names_or_stop(parser);
}

static void on_element(void *parser, const xmlChar *name, int type, xmlElementContent *content)
{
    (void)name;
    (void)type;
    (void)content;
    builder_count_names_or_stop(parser);
}

static void on_notation(void *parser, const xmlChar *name, const xmlChar *public_id,
                        const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    builder_count_names_or_stop(parser);
}

void entities_install(xmlSAXHandler *handler)
{
    handler->internalSubset = on_doctype;
    handler->entityDecl = on_entity;
    handler->attributeDecl = on_attribute;
    handler->elementDecl = on_element;
    handler->notationDecl = on_notation;
    handler->getEntity = on_reference;
    handler->getParameterEntity = on_parameter_reference;
}
