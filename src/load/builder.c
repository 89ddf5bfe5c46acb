#include "load/builder.h"

#include "base/utf8.h"
#include "load/entities.h"
#include "load/errors.h"

/* libxml2 searches them one by one for every name. */
#define MOST_NAMESPACES 30000

/* Its tables stop growing, so names take quadratic time where the loader cannot renew it. */
#define MOST_NAMES 200000

/* The fields of an attribute as startElementNs gets it. */
enum { LOCAL, PREFIX, NAMESPACE, VALUE, VALUE_END, FIELDS };

uint64_t builder_offset(const Builder *builder)
{
    const xmlParserInput *input = builder->parser->inputTab[0];

    return builder->is_priming ? builder->fed : builder->fed - (uint64_t)(input->end - input->cur);
}

void builder_fail(Builder *builder, Problem problem, Str detail)
{
    if (builder->is_done)
        return;
    builder->is_done = true;
    builder->problem = problem;
    builder->problem_offset = builder_offset(builder);
    builder->problem_is_in_cdata = builder->parser->instate == XML_PARSER_CDATA_SECTION;
    buffer_append(&builder->detail, detail);
}

void builder_count_names(Builder *builder)
{
    if (xmlDictSize(builder->parser->dict) > MOST_NAMES)
        builder_fail(builder, TOO_MANY_NAMES, NUMBER(MOST_NAMES));
}

void builder_count_names_or_stop(xmlParserCtxt *parser)
{
    Builder *builder = builder_of(parser);

    builder_count_names(builder);
    if (builder->is_done)
        xmlStopParser(parser);
}

static inline Node *add_node(Builder *builder, NodeKind kind, uint64_t offset, size_t extra)
{
    Node *node = pool_take(&builder->pool, sizeof *node + extra);

    node->kind = kind;
    node->depth = builder->depth + 1;
    node->text_start = builder->run_start;
    node->text_before.size = builder->characters.size - builder->run_start;
    node->offset = offset;
    node->place = NOWHERE;
    node->next = NULL;
    builder->run_start = builder->characters.size;
    *builder->end = node;
    builder->end = &node->next;
    return node;
}

static inline void note_tag_end(Builder *builder, uint64_t offset)
{
    builder->tag_end = offset;
    if (builder->depth == 1)
        builder->record_end = offset;
}

static inline Str value_of(const xmlChar **attribute)
{
    return (Str){(const char *)attribute[VALUE], (size_t)(attribute[VALUE_END] - attribute[VALUE])};
}

static inline bool is_within_limits(Builder *builder, const xmlParserCtxt *parser, int count)
{
    if (builder->depth >= MOST_DEPTH + builder->outer_depth)
        builder_fail(builder, TOO_DEEP, NUMBER(MOST_DEPTH));
    if (count > MOST_ATTRIBUTES)
        builder_fail(builder, TOO_MANY_ATTRIBUTES, NUMBER(MOST_ATTRIBUTES));
    if (parser->nsNr > 2 * MOST_NAMESPACES)
        builder_fail(builder, TOO_MANY_NAMESPACES, NUMBER(MOST_NAMESPACES));
    return !builder->is_done;
}

/* The bytes that the values take. Defaults from the DTD come last, and count as expansion. */
static inline size_t measure_values(Builder *builder, const xmlChar **attributes, int count,
                                    int defaulted)
{
    size_t total = 0;

    for (int i = 0; i < count; i++, attributes += FIELDS) {
        size_t size = value_of(attributes).size;

        if (size > LONGEST_STRING)
            builder_fail(builder, TOO_LONG, STR(""));
        if (i >= count - defaulted)
            expansion_charge(builder, size + (size_t)defaulted);
        total += size;
    }
    builder->expanded_at_tag = builder->expansion->size;
    return total;
}

static void on_start(void *context, const xmlChar *local, const xmlChar *prefix,
                     const xmlChar *namespace_iri, int namespace_count, const xmlChar **namespaces,
                     int count, int defaulted, const xmlChar **attributes)
{
    xmlParserCtxt *parser = context;
    Builder *builder = builder_of(parser);
    size_t values_size = measure_values(builder, attributes, count, defaulted);
    const xmlChar *rest = parser->input->cur;

    for (int i = 0; i < namespace_count; i++)
        if (str_of(namespaces[2 * i + 1]).size > LONGEST_BASE)
            builder_fail(builder, BASE_TOO_LONG, STR(""));
    if (!is_within_limits(builder, parser, count + namespace_count)) {
        xmlStopParser(parser);
        return;
    }
    /* libxml2 calls before it reads the ">", which may turn out to be missing. */
    if (builder->is_replaying || (rest[0] != '>' && rest[0] != '/'))
        return;

    uint64_t offset = builder_offset(builder);
    if (parser == builder->parser && !builder->is_priming)
        offset += rest[0] == '/' ? 2 : 1;

    Node *node =
        add_node(builder, NODE_ELEMENT, offset, (size_t)count * sizeof(Attribute) + values_size);
    char *values = (char *)(node->attributes + count);
    node->name = names_find(builder->names, local, prefix, namespace_iri);
    node->opening_size = 0;
    node->attribute_count = (uint32_t)count;
    for (int i = 0; i < count; i++, attributes += FIELDS) {
        node->attributes[i] = (Attribute){names_find(builder->names, attributes[LOCAL],
                                                     attributes[PREFIX], attributes[NAMESPACE]),
                                          {values, value_of(attributes).size}};
        values = put(values, value_of(attributes));
    }
    builder->depth++;
    note_tag_end(builder, offset);
}

static inline void close_element(Builder *builder, uint64_t offset)
{
    add_node(builder, NODE_END, offset, 0);
    builder->depth--;
    note_tag_end(builder, offset);
}

void builder_finish(Builder *builder)
{
    while (builder->depth)
        close_element(builder, builder->tag_end);
    builder->is_done = true;
}

static void on_end(void *parser, const xmlChar *local, const xmlChar *prefix,
                   const xmlChar *namespace_iri)
{
    Builder *builder = builder_of(parser);

    (void)local;
    (void)prefix;
    (void)namespace_iri;
    if (builder->is_done)
        return;
    close_element(builder, builder_offset(builder));
    if (builder->depth <= builder->outer_depth)
        builder_finish(builder);
}

static inline void add_characters(Builder *builder, Str characters)
{
    if (builder->characters.size - builder->run_start + characters.size > LONGEST_STRING)
        builder_fail(builder, TOO_LONG, STR(""));
    if (!builder->is_done)
        buffer_append(&builder->characters, characters);
}

static void on_characters(void *parser, const xmlChar *characters, int size)
{
    add_characters(builder_of(parser), (Str){(const char *)characters, (size_t)size});
}

/* In CDATA, the push parser of libxml2 2.9 lets overlong UTF-8 through and leaves line ends as
 * they are. */
static void on_cdata(void *parser, const xmlChar *characters, int size)
{
    Builder *builder = builder_of(parser);
    Str rest = {(const char *)characters, (size_t)size};
    size_t valid = utf8_span(rest);

    if (valid < rest.size)
        fail_at_bad_byte(builder, builder_offset(builder) + valid);
    if (builder->follows_return && str_starts(rest, STR("\n")))
        rest = str_from(rest, 1);
    builder->follows_return = str_ends(rest, STR("\r")) && characters[size] == '\n';
    for (size_t end; (end = str_find(rest, STR("\r"))) < rest.size;) {
        add_characters(builder, str_first(rest, end));
        add_characters(builder, STR("\n"));
        rest = str_from(rest, end + 1);
        rest = str_from(rest, str_starts(rest, STR("\n")));
    }
    add_characters(builder, rest);
}

static void add_aside(Builder *builder, NodeKind kind, Str head, Str tail)
{
    if (builder->is_done || builder->is_priming || !builder->depth)
        return;

    Str space = head.size && tail.size ? STR(" ") : STR("");
    size_t size = head.size + space.size + tail.size;
    Node *node = add_node(builder, kind, builder_offset(builder), sizeof(Attribute) + size);
    char *content = (char *)(node->attributes + 1);
    put(put(put(content, head), space), tail);
    node->attributes[0] = (Attribute){NULL, {content, size}};
}

static void on_comment(void *parser, const xmlChar *content)
{
    add_aside(builder_of(parser), NODE_COMMENT, STR(""), str_of(content));
}

static void on_instruction(void *parser, const xmlChar *target, const xmlChar *content)
{
    builder_count_names_or_stop(parser);
    add_aside(builder_of(parser), NODE_INSTRUCTION, str_of(target), str_of(content));
}

static void free_parser(Builder *builder)
{
    if (builder->parser) {
        xmlFreeDoc(builder->parser->myDoc);
        xmlFreeParserCtxt(builder->parser);
    }
}

/* HUGE lifts libxml2's limits, for which ours stand in. The text is UTF-8 whatever it declares. */
void builder_start(Builder *builder)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_characters,
                             .ignorableWhitespace = on_characters,
                             .cdataBlock = on_cdata,
                             .comment = on_comment,
                             .processingInstruction = on_instruction,
                             .serror = on_xml_error};

    entities_install(&handler);
    free_parser(builder);
    builder->parser = xmlCreatePushParserCtxt(&handler, NULL, NULL, 0, NULL);
    builder->parser->_private = builder;
    xmlCtxtUseOptions(builder->parser,
                      XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    builder->names = names_open(builder->parser->dict, builder->names);
    builder->declared_attributes = 0;
}

void builder_feed(Builder *builder, Str bytes)
{
    /* libxml2 takes in a last carriage return only after it has parsed the rest. */
    size_t held = str_ends(bytes, STR("\r"));

    builder->fed += bytes.size - held;
    builder->is_ending = !bytes.size;

    int error = xmlParseChunk(builder->parser, bytes.data, (int)bytes.size, builder->is_ending);
    builder->fed += held;
    if (builder->is_ending)
        builder_fail(builder, CUT_OFF, STR(""));
    else if (error && builder->parser->disableSAX)
        builder_fail(builder, ILL_FORMED, STR("libxml2 can read no further"));
    builder_count_names(builder);
}

void builder_prime(Builder *builder, Str primer)
{
    builder->is_priming = true;
    xmlParseChunk(builder->parser, primer.data, (int)primer.size, false);
    builder->is_priming = false;
}

void builder_free(Builder *builder)
{
    free_parser(builder);
    names_sweep(builder->names);
    pool_free(&builder->pool);
    buffer_free(&builder->characters);
    buffer_free(&builder->detail);
}
