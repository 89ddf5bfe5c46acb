#include "load/entities.h"

#include "load/limits.h"

#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/valid.h>

#define MOST_NESTING 100

/* Even an empty entity takes time to expand, and in content libxml2 copies the namespaces. */
#define REFERENCE_COST 8
#define NAMESPACES_PER_BYTE 4

/* Kept in the entity. */
typedef struct {
    uint64_t cost; /* of expanding it in full */
    int height;    /* how deep its references nest */
    xmlEntity *twin;
} Measure;

/* The entity that a reference names, given what follows its "&". */
static xmlEntity *referred_to(const xmlEntity *from, Str rest)
{
    return find_entity(from->doc, str_first(rest, str_find_any(rest, ";&")));
}

/* Works out the size and depth of an entity's expansion without expanding it, so that one which is
 * too large is refused in time. */
static Measure *measure(Builder *builder, xmlEntity *entity, int nesting)
{
    if (entity->_private)
        return entity->_private;
    if (nesting > MOST_NESTING)
        builder_fail(builder, ENTITY_LOOP, str_of(entity->name));

    if (table_find(&builder->parser.overridable, str_of(entity->name)) != ABSENT)
        builder_fail(builder, OVERRIDABLE_ENTITY, str_of(entity->name));
    Measure *own = arena_allocate(&builder->parser.arena, sizeof *own);
    Str rest = str_of(entity->content);
    *own = (Measure){.cost = rest.size + REFERENCE_COST, .height = 1};
    for (str_split(&rest, '&'); rest.size && !builder->is_stopped; str_split(&rest, '&')) {
        xmlEntity *inner = referred_to(entity, rest);
        Measure its = inner ? *measure(builder, inner, nesting + 1) : (Measure){0};

        own->cost = MIN(own->cost + its.cost, UINT64_MAX / 4);
        own->height = MAX(own->height, its.height + 1);
    }
    if (own->height > MOST_NESTING)
        builder_fail(builder, ENTITY_LOOP, str_of(entity->name));
    entity->_private = builder->is_stopped ? NULL : own;
    return own;
}

/* Expands the references in the entity, unless it holds markup. There a reference could lie in a
 * comment, or its quotes could end a value. */
static void append_flattened(Buffer *text, const xmlEntity *entity)
{
    Str rest = str_of(entity->content);

    for (size_t at; !str_holds(rest, STR("<")) && (at = str_find(rest, STR("&"))) < rest.size;) {
        const xmlEntity *inner = referred_to(entity, str_from(rest, at + 1));
        bool is_inlined = inner && !inner->SystemID;

        buffer_append(text, str_first(rest, at + !is_inlined));
        rest = str_from(rest, at + 1);
        if (is_inlined) {
            append_flattened(text, inner);
            str_split(&rest, ';');
        }
    }
    buffer_append(text, rest);
}

/* A copy of the entity with its nested references expanded, under a name that no document can use.
 * libxml2 then expands it in one step. */
static xmlEntity *flatten(const xmlEntity *entity)
{
    Buffer name = {0};
    Buffer text = {0};

    APPEND(&name, str_of(entity->name), STR(" flattened"));
    append_flattened(&text, entity);

    xmlEntity *twin = xmlAddDocEntity(entity->doc, (const xmlChar *)buffer_string(&name),
                                      XML_INTERNAL_GENERAL_ENTITY, NULL, NULL,
                                      (const xmlChar *)buffer_string(&text));
    buffer_free(&name);
    buffer_free(&text);
    return twin;
}

static xmlEntity *admit_general(Builder *builder, xmlEntity *entity)
{
    Measure *own = measure(builder, entity, 1);

    expansion_check(builder, own->cost);
    if (own->height <= LIBXML_ENTITY_NESTING || builder->is_stopped)
        return entity;
    if (!own->twin)
        own->twin = flatten(entity);
    return own->twin ? own->twin : entity;
}

static xmlEntity *admit(xmlParserCtxt *parser, const xmlChar *name, xmlEntity *entity)
{
    Builder *builder = builder_of(parser);

    if (!entity) {
        builder_fail(builder, UNDECLARED_ENTITY, str_of(name));
    } else if (entity->SystemID) {
        builder_fail(builder, EXTERNAL_ENTITY, str_of(name));
    } else if (!builder->is_stopped) {
        /* Within the DOCTYPE, the entities that this one names may be yet to come. */
        if (!parser->inSubset && entity->etype == XML_INTERNAL_GENERAL_ENTITY)
            entity = admit_general(builder, entity);
        expansion_charge(builder, (uint64_t)entity->length + REFERENCE_COST +
                                      builder->namespace_count / NAMESPACES_PER_BYTE);
    }
    if (!builder->is_stopped)
        return entity;
    xmlStopParser(parser);
    return NULL;
}

static xmlEntity *on_reference(void *context, const xmlChar *name)
{
    xmlParserCtxt *parser = context;

    return admit(parser, name, xmlGetDocEntity(parser->myDoc, name));
}

/* XML 1.0, section 5.1, lets a parser skip an external parameter entity. on_entity() has declared
 * it as empty. */
static xmlEntity *on_parameter_reference(void *parser, const xmlChar *name)
{
    Builder *builder = builder_of(parser);
    xmlEntity *entity = xmlSAX2GetParameterEntity(parser, name);

    if (!entity || !entity->SystemID)
        return admit(parser, name, entity);
    if (!builder->parser.has_skipped_entity)
        builder_warn(builder, SKIPPED_ENTITY, str_of(name));
    builder->parser.has_skipped_entity = true;
    builder->parser.has_external_dtd = true;
    return entity;
}

static void on_doctype(void *parser, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id)
{
    (void)public_id;
    xmlSAX2StartDocument(parser);
    xmlSAX2InternalSubset(parser, name, NULL, NULL);
    if (system_id)
        builder_of(parser)->parser.has_external_dtd = true;
}

static void check_markup(Builder *builder, Str content)
{
    for (Markup markup; markup_next(&content, &markup);)
        if (markup.item_count > MOST_ATTRIBUTES)
            builder_fail(builder, too_many_items(&markup), NUMBER(MOST_ATTRIBUTES));
}

/* An external entity is declared as an empty internal one, which nothing could load. The first
 * declaration of an entity binds, and a file that was skipped may hold that (XML 1.0, section 5.1).
 */
static void on_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content)
{
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    Builder *builder = builder_of(parser);
    xmlChar nothing[] = "";

    (void)public_id;
    (void)system_id;
    if (builder->parser.has_skipped_entity && !builder->options->trusts_entities && !is_parameter &&
        !xmlGetDocEntity(((xmlParserCtxt *)parser)->myDoc, name))
        table_add(&builder->parser.overridable, str_of(name));
    check_markup(builder, str_of(content));
    builder_count_names(builder);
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
    if (value && ++builder->parser.declared_attributes > MOST_ATTRIBUTES)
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
