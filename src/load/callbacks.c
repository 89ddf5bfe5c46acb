#include "load/callbacks.h"

#include "base/utf8.h"
#include "load/limits.h"

#include <assert.h>

/* libxml2 2.9 searches them one by one for every name. */
#define MOST_NAMESPACES 30000

/* After a long text outside ASCII, more of them are expected within this distance. */
TUNING_SIZE(LONG_TEXT_REACH, 16 * KIB, 64);

/* The fields of an attribute as startElementNs gets it. */
enum { LOCAL, PREFIX, NAMESPACE, VALUE, VALUE_END, FIELDS };

typedef struct {
    const xmlChar *local, *prefix, *namespace_iri;
    const xmlChar **namespaces, **attributes;
    size_t namespace_count, attribute_count, defaulted;
} StartTag;

static inline void append_child(Node *parent, Node *child)
{
    xmlNode *last = parent->xml.last;

    child->xml.parent = &parent->xml;
    child->xml.prev = last;
    if (last)
        last->next = &child->xml;
    else
        parent->xml.children = &child->xml;
    parent->xml.last = &child->xml;
}

/* Takes a node from the pool, with `extra` bytes behind it. */
static inline Node *new_node(Builder *builder, xmlElementType type, uint64_t offset, size_t extra)
{
    Node *node = pool_take(&builder->pool, sizeof *node + extra);

    zero_fixed(node, sizeof *node);
    node->xml.type = type;
    node->offset = offset;
    node->page = builder->pool.newest;
    return node;
}

/* Makes a node of the characters that have gathered, unless they only lie between elements. */
OWN_FRAME static void end_pending_text(Builder *builder, bool is_beside_element)
{
    Str run = {pending_characters(builder), builder->pending.size};

    builder->pending.size = 0;
    if (is_beside_element && !builder->current->keeps_space && str_is_space(run))
        return;

    if (run.size >= LONG_TEXT && scan_ascii(run) < run.size)
        builder->long_text_until = builder->parser.fed + LONG_TEXT_REACH;

    Node *node = new_node(builder, XML_TEXT_NODE, builder->pending.offset, run.size + 1);
    node->xml.name = (const xmlChar *)"text";
    node->xml.content = (xmlChar *)(node + 1);
    node->xml.content[run.size] = '\0';
    node->size = run.size;
    append_child(builder->current, node);
}

static inline void name_element(Node *element, Name *name)
{
    element->xml._private = name;
    element->xml.name = (const xmlChar *)name->local.data;
    element->xml.ns = name->ns;
}

static inline Str value_of(const xmlChar **attribute)
{
    return (Str){(const char *)attribute[VALUE], (size_t)(attribute[VALUE_END] - attribute[VALUE])};
}

/* The bytes that the tag needs behind its node. */
static inline size_t measure_tag(const StartTag *tag)
{
    size_t total = tag->namespace_count * sizeof(xmlNs);

    for (size_t i = 0; i < tag->attribute_count; i++)
        total += sizeof(Attribute) + value_of(tag->attributes + i * FIELDS).size + 1;
    return total;
}

/* Holds the attributes to the limits. Defaults from the DTD count as expansion. */
static void admit_attributes(Builder *builder, const StartTag *tag)
{
    if (tag->attribute_count + tag->namespace_count > MOST_ATTRIBUTES)
        builder_fail(builder, TOO_MANY_ATTRIBUTES, NUMBER(MOST_ATTRIBUTES));
    for (size_t i = 0; i < tag->attribute_count; i++) {
        size_t size = value_of(tag->attributes + i * FIELDS).size;

        if (size > LONGEST_STRING)
            builder_fail(builder, TOO_LONG, STR(""));
        if (i + tag->defaulted >= tag->attribute_count)
            expansion_charge(builder, size + tag->defaulted);
    }
}

static void declare_namespaces(Builder *builder, Node *element, const StartTag *tag, xmlNs *spaces)
{
    for (size_t i = tag->namespace_count; i--;) {
        spaces[i] = (xmlNs){.next = element->xml.nsDef,
                            .type = XML_NAMESPACE_DECL,
                            .href = tag->namespaces[2 * i + 1],
                            .prefix = tag->namespaces[2 * i]};
        element->xml.nsDef = &spaces[i];
        if (str_of(spaces[i].href).size > LONGEST_BASE)
            builder_fail(builder, BASE_TOO_LONG, STR(""));
    }
    if (builder->namespace_count + tag->namespace_count > MOST_NAMESPACES)
        builder_fail(builder, TOO_MANY_NAMESPACES, NUMBER(MOST_NAMESPACES));
}

static bool admit_name(Builder *builder, const Name *name)
{
    bool is_refused = name->is_unsplit && name_has_misplaced_colon(name);

    if (is_refused)
        builder_fail(builder, ILL_FORMED, STR("a name has a misplaced colon"));
    return !is_refused;
}

/* Checks the names of a tag before anything is built. If they are refused, the tag may be read
 * again as text, so the tree must still be unchanged. */
static void admit_names(Builder *builder, const StartTag *tag)
{
    admit_name(builder, names_find(builder->names, tag->local, tag->prefix, tag->namespace_iri));
    for (size_t i = 0; i < tag->attribute_count; i++) {
        const xmlChar **given = tag->attributes + i * FIELDS;

        admit_name(builder,
                   names_find(builder->names, given[LOCAL], given[PREFIX], given[NAMESPACE]));
    }
}

static inline Name *find_name(Builder *builder, const Node *element, const xmlChar *local,
                              const xmlChar *prefix, const xmlChar *namespace_iri)
{
    Name *name = names_find(builder->names, local, prefix, namespace_iri);

    return name->is_unsplit && admit_name(builder, name)
               ? names_split(builder->names, name, &element->xml)
               : name;
}

static inline void add_attributes(Builder *builder, Node *element, const StartTag *tag,
                                  Attribute *attributes)
{
    char *value = (char *)(attributes + tag->attribute_count);
    xmlAttr **link = &element->xml.properties;
    xmlAttr *previous = NULL;

    for (size_t i = 0; i < tag->attribute_count; i++) {
        const xmlChar **given = tag->attributes + i * FIELDS;
        Name *name = find_name(builder, element, given[LOCAL], given[PREFIX], given[NAMESPACE]);
        Attribute *attribute = &attributes[i];

        zero_fixed(attribute, sizeof *attribute);
        attribute->xml._private = name;
        attribute->xml.type = XML_ATTRIBUTE_NODE;
        attribute->xml.name = (const xmlChar *)name->local.data;
        attribute->xml.ns = name->ns;
        attribute->xml.parent = &element->xml;
        attribute->xml.prev = previous;
        attribute->xml.children = attribute->xml.last = &attribute->text;
        attribute->text.type = XML_TEXT_NODE;
        attribute->text.parent = (xmlNode *)&attribute->xml;
        attribute->text.content = (xmlChar *)value;
        attribute->size = value_of(given).size;
        *put(value, value_of(given)) = '\0';
        value += attribute->size + 1;
        element->attributes |= BIT(name->keyword);
        *link = &attribute->xml;
        previous = &attribute->xml;
        link = &previous->next;
    }
}

/* The role of the children of an element with parseType or datatype, were it a property. */
static Role typed_content_role(const Builder *builder, const Node *element)
{
    ElementForm form = {
        .role = ROLE_PROPERTY, .attributes = element->attributes, .has_children = true};
    Keyword typing = element->attributes & BIT(RDF_PARSE_TYPE) ? RDF_PARSE_TYPE : RDF_DATATYPE;

    for (const xmlAttr *attribute = element->xml.properties; attribute; attribute = attribute->next)
        if (attribute_name(attribute)->keyword == typing)
            form.type = attribute_value(attribute);
    return content_role(production_of(&form, builder->options->dialect));
}

/* The root of a draft's document may be in any namespace, as the Open Directory's is. */
static bool is_rdf_element(const xmlNode *element, bool is_root)
{
    const Name *name = element_name(element);

    return name->is_rdf_element ||
           (is_root && str_equal(name->local, STR("RDF")) && declared_draft(element));
}

/* An XML literal keeps its white space and comments. It is looked for in a host too, as a root that
 * holds no rdf:RDF may turn out to be a node element. */
static inline void assign_role(Builder *builder, Node *element, const Node *parent)
{
    Role role = (Role)parent->child_role;

    if (role == ROLE_HOST && is_rdf_element(&element->xml, parent == builder->root_parent))
        role = ROLE_RDF;
    element->role = (uint8_t)role;
    element->child_role = (uint8_t)usual_child_role(role);
    element->keeps_space = parent->keeps_space;
    element->is_open = role <= ROLE_RDF;
    if (!(element->attributes & TYPING))
        return;

    Role content = typed_content_role(builder, element);
    element->keeps_space |= content == ROLE_LITERAL;
    if (role == ROLE_PROPERTY)
        element->child_role = (uint8_t)content;
}

/* Holds a child of an open element until it ends or grows too big. */
static inline void hold(Builder *builder, Node *element)
{
    builder->held = element;
    builder->deadline =
        element->is_open ? UINT64_MAX : element->offset + builder->options->hold_limit;
}

/* Opens the elements that have grown too big to hold by `offset`, the outermost first. */
static void open_big_elements(Builder *builder, uint64_t offset)
{
    while (offset > builder->deadline) {
        Node *held = builder->held;

        assert(held && !held->end && parent_of(held)->is_open);
        held->is_open = true;
        hold(builder, held == builder->current ? held : (Node *)held->xml.last);
    }
}

static inline void open_element(Builder *builder, const StartTag *tag, uint64_t offset)
{
    Node *parent = builder->current;
    size_t size = measure_tag(tag);

    if (builder->depth >= MOST_DEPTH)
        builder_fail(builder, TOO_DEEP, NUMBER(MOST_DEPTH));
    /* Each attribute takes more than a byte, so a smaller tag is within the limits. */
    if (size > MOST_ATTRIBUTES || tag->defaulted)
        admit_attributes(builder, tag);
    if (builder->is_stopped)
        return;
    if (builder->pending.size)
        end_pending_text(builder, true);

    Node *element = new_node(builder, XML_ELEMENT_NODE, offset, size);
    xmlNs *spaces = (xmlNs *)(element + 1);
    element->xml.parent = &parent->xml;
    if (tag->namespace_count)
        declare_namespaces(builder, element, tag, spaces);
    name_element(element, find_name(builder, element, tag->local, tag->prefix, tag->namespace_iri));
    add_attributes(builder, element, tag, (Attribute *)(spaces + tag->namespace_count));
    assign_role(builder, element, parent);
    if (builder->is_stopped)
        return;
    if (parent->is_open)
        hold(builder, element);
    append_child(parent, element);
    parent->has_elements = true;
    builder->current = element;
    builder->depth++;
    builder->namespace_count += tag->namespace_count;
    builder_move_to(builder, offset);
}

/* Where the parser stands in the text, at an event. */
static inline uint64_t event_offset(const Builder *builder, bool is_in_entity)
{
    if (builder->parser.feeding != FEEDING_TEXT)
        return builder->parser.fed;
    return is_in_entity ? builder_offset(builder) : parser_offset(builder);
}

static void on_start(void *context, const xmlChar *local, const xmlChar *prefix,
                     const xmlChar *namespace_iri, int namespace_count, const xmlChar **namespaces,
                     int count, int defaulted, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    Builder *builder = builder_of(parser);
    const xmlChar *rest = parser->input->cur;
    size_t closer_size = rest[0] == '/' ? 2 : 1;

    /* libxml2 calls before it reads the ">" or "/>", which may turn out to be missing. */
    if (rest[closer_size - 1] != '>')
        return;
    if (!builder->parser.has_outer || builder->parser.feeding == FEEDING_AGAIN) {
        builder->parser.has_outer = true;
        return;
    }

    StartTag tag = {.local = local,
                    .prefix = prefix,
                    .namespace_iri = namespace_iri,
                    .namespaces = namespaces,
                    .attributes = attributes,
                    .namespace_count = (size_t)namespace_count,
                    .attribute_count = (size_t)count,
                    .defaulted = (size_t)defaulted};
    bool is_in_entity = libxml_is_in_entity(builder->parser.context, parser);
    bool is_in_text = !is_in_entity && builder->parser.feeding == FEEDING_TEXT;
    uint64_t offset = event_offset(builder, is_in_entity) + (is_in_text ? closer_size : 0);
    if (builder->pending.size || offset > builder->deadline) {
        admit_names(builder, &tag);
        if (is_in_text && !builder->is_stopped)
            open_big_elements(builder, offset);
    }
    open_element(builder, &tag, offset);
    if (builder->is_stopped)
        xmlStopParser(parser);
}

static inline void close_element(Builder *builder, uint64_t offset)
{
    Node *element = builder->current;

    if (builder->pending.size)
        end_pending_text(builder, element->has_elements);
    for (const xmlNs *space = element->xml.nsDef; space; space = space->next)
        builder->namespace_count--;
    element->end = offset;
    element->expanded = builder->expansion->size;
    builder->current = parent_of(element);
    builder->depth--;
    if (builder->current->is_open) {
        builder->deadline = UINT64_MAX;
        builder->is_stopped |= builder->current == builder->root_parent;
    }
    builder_move_to(builder, offset);
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix,
                   const xmlChar *namespace_iri)
{
    Builder *builder = builder_of(parser);
    Node *element = builder->current;

    (void)local;
    (void)prefix;
    (void)namespace_iri;
    if (builder->is_stopped)
        return;
    if (element == builder->root_parent) {
        builder_fail(builder, ILL_FORMED, STR("an end tag before the root element"));
        return;
    }

    bool is_in_entity = libxml_is_in_entity(builder->parser.context, parser);
    uint64_t offset = event_offset(builder, is_in_entity);
    close_element(builder, offset);
    element->is_from_entity = is_in_entity;
}

OWN_FRAME static void add_characters(Builder *builder, Str characters)
{
    size_t kept = sizeof(Node) + builder->pending.size;

    if (builder->pool.room < kept + characters.size + 8) {
        if (builder->pending.size + characters.size > LONGEST_STRING) {
            builder_fail(builder, TOO_LONG, STR(""));
            return;
        }
        pool_extend(&builder->pool, MIN(kept + characters.size, LONGEST_STRING + sizeof(Node)) + 8,
                    builder->pending.size ? kept : 0);
    }

    put(pending_characters(builder) + builder->pending.size, characters);
    builder->pending.size += characters.size;
    if (builder->pending.size > LONGEST_STRING)
        builder_fail(builder, TOO_LONG, STR(""));
}

/* Most text is the indentation of the next tag, which can be dropped without being copied. */
static inline bool is_indentation(const Builder *builder, const xmlParserInput *input, Str text)
{
    const char *next = (const char *)input->cur;

    return next == text.data + text.size && next[0] == '<' && !builder->pending.size &&
           !builder->current->keeps_space &&
           (next[1] == '/' ? builder->current->has_elements : is_name_start(next[1])) &&
           str_is_space(text);
}

static void on_characters(void *context, const xmlChar *characters, int size)
{
    xmlParserCtxt *parser = context;
    Builder *builder = builder_of(parser);
    Str text = {(const char *)characters, (size_t)size};

    if (!builder->is_stopped && !is_indentation(builder, parser->input, text))
        add_characters(builder, text);
}

/* In CDATA, the push parser of libxml2 2.9 lets overlong UTF-8 through and leaves line ends as
 * they are. */
static void on_cdata(void *parser, const xmlChar *characters, int size)
{
    Builder *builder = builder_of(parser);
    Str rest = {(const char *)characters, (size_t)size};

    if (!utf8_is_valid(rest))
        builder_fail(builder, ILL_FORMED, STR("bytes that are not UTF-8"));
    if (builder->is_stopped)
        return;
    for (size_t end; (end = str_find(rest, STR("\r"))) < rest.size;) {
        add_characters(builder, str_first(rest, end));
        add_characters(builder, STR("\n"));
        rest = str_from(rest, end + 1);
        rest = str_from(rest, str_starts(rest, STR("\n")));
    }
    add_characters(builder, rest);
}

static void add_aside(Builder *builder, xmlElementType type, Str target, Str content, uint64_t end)
{
    if (builder->pending.size)
        end_pending_text(builder, false);

    Node *node = new_node(builder, type, builder->boundary.offset, target.size + content.size + 2);
    char *name = (char *)(node + 1);
    char *copy = put(name, target) + 1;

    name[target.size] = '\0';
    *put(copy, content) = '\0';
    node->xml.name = (xmlChar *)name;
    node->xml.content = (xmlChar *)copy;
    node->size = content.size;
    node->end = end;
    append_child(builder->current, node);
}

static void on_aside(xmlParserCtxt *parser, xmlElementType type, Str target, Str content)
{
    Builder *builder = builder_of(parser);
    bool is_in_entity = libxml_is_in_entity(builder->parser.context, parser);

    if (builder->is_stopped || builder->parser.feeding != FEEDING_TEXT)
        return;

    uint64_t offset = event_offset(builder, is_in_entity);
    if (offset > builder->deadline && !is_in_entity)
        open_big_elements(builder, offset);
    if (builder->current->keeps_space && !builder->is_stopped)
        add_aside(builder, type, target, content, offset);
    if (builder->is_stopped || is_in_entity)
        return;
    if (builder->pending.size < KIB &&
        (!builder->pending.size ||
         str_is_space((Str){pending_characters(builder), builder->pending.size})))
        builder->pending.offset = offset;
    builder_set_boundary(builder, offset);
}

static void on_comment(void *parser, const xmlChar *content)
{
    on_aside(parser, XML_COMMENT_NODE, STR("comment"), str_of(content));
}

static void on_instruction(void *parser, const xmlChar *target, const xmlChar *content)
{
    builder_count_names_or_stop(parser);
    on_aside(parser, XML_PI_NODE, str_of(target), str_of(content));
}

void callbacks_install(xmlSAXHandler *handler)
{
    handler->startElementNs = on_start;
    handler->endElementNs = on_end;
    handler->characters = handler->ignorableWhitespace = on_characters;
    handler->cdataBlock = on_cdata;
    handler->comment = on_comment;
    handler->processingInstruction = on_instruction;
}
