#include "load/parser.h"

#include "load/callbacks.h"
#include "load/entities.h"
#include "load/limits.h"

#include <assert.h>
#include <limits.h>

/* The dictionary of libxml2 2.9 stops growing, so that names take quadratic time. */
TUNING_SIZE(NAMES_PER_DICTIONARY, 10000, 1);

/* If a restart parses more than this again, the bytes count towards the limit on searching. */
#define SHORT_OPENING (64 * KIB)

/* Errors about namespaces are ignored here, because the walker reports or repairs them itself. */
static bool is_harmless(LibxmlError *error)
{
    if (error->domain == XML_FROM_NAMESPACE && error->level == XML_ERR_ERROR)
        return error->code == XML_NS_ERR_UNDEFINED_NAMESPACE || error->code == XML_WAR_NS_URI ||
               error->code == XML_NS_ERR_QNAME;
    return error->level != XML_ERR_FATAL;
}

/* libxml2 counts lines from where this parser started, so a line in its message would be wrong. Nor
 * is a fault of the document an "internal error", or the name of one of its functions of any use.
 */
static Str plain_words(Str message)
{
    Str first_line = str_split(&message, '\n');

    while ((str_starts(first_line, STR("internal error")) ||
            str_starts(first_line, STR("xmlParse")) || str_starts(first_line, STR("xmlSAX"))) &&
           str_holds(first_line, STR(":")))
        first_line = str_trim(str_from(first_line, str_find(first_line, STR(":")) + 1));

    return str_trim(str_first(first_line, str_find(first_line, STR(" line "))));
}

static void on_error(void *parser, LibxmlError *error)
{
    Builder *builder = builder_of(parser);

    bool is_repaired =
        builder && error->code == XML_NS_ERR_COLON && builder->options->allows_colons;

    if (is_repaired)
        builder_warn(builder, COLON_IN_NAME, str_of(error->str1));
    if (!builder || is_repaired || is_harmless(error)) {
        libxml_forget_errors(parser);
        return;
    }
    if (libxml_is_nested_too_deep(error))
        builder_fail(builder, ENTITIES_TOO_DEEP, STR(""));
    if (!builder->is_stopped) {
        bool is_in_entity = libxml_is_in_entity(builder->parser.context, parser);

        builder_fail(builder, ILL_FORMED,
                     is_in_entity ? STR("the text of this entity is not whole, sound markup")
                                  : plain_words(str_of(error->message)));
        builder->failure.is_in_entity = is_in_entity;
    }
    /* libxml2 would copy the comment for each further "--". At most errors it cannot be stopped. */
    if (error->code == XML_ERR_HYPHEN_IN_COMMENT && error->str1)
        xmlStopParser(parser);
}

bool parser_has_many_names(const Builder *builder)
{
    int added = xmlDictSize(builder->names->dictionary) - builder->parser.names_at_start;

    return added > (int)NAMES_PER_DICTIONARY;
}

void parser_renew(Builder *builder)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC, .serror = on_error};
    bool keeps_names = builder->names && !parser_has_many_names(builder);

    callbacks_install(&handler);
    entities_install(&handler);
    libxml_parser_free(builder->parser.context);
    arena_free(&builder->parser.arena);
    builder->parser.context =
        libxml_parser_new(&handler, keeps_names ? builder->names->dictionary : NULL);
    builder->parser.context->_private = builder;
    builder->parser.has_outer = false;
    builder->parser.has_external_dtd = builder->parser.has_skipped_entity = false;
    builder->parser.declared_attributes = 0;
    table_free(&builder->parser.overridable);
    if (keeps_names)
        return;
    if (builder->names)
        builder->names->last_page = builder->pool.count;
    builder->names = names_open(builder->parser.context->dict, builder->options->assumes_prefixes,
                                builder->names);
    builder->parser.names_at_start = 0;
}

void parser_feed(Builder *builder, Str bytes, uint64_t end)
{
    assert(end >= builder->parser.fed && bytes.size <= INT_MAX);

    /* libxml2 takes in a last carriage return only after it has parsed the rest. */
    builder->parser.fed = end - str_ends(bytes, STR("\r"));

    int error = libxml_parse(builder->parser.context, bytes);
    builder->parser.fed = end;
    if (error && !builder->parser.context->wellFormed)
        builder_fail(builder, ILL_FORMED, STR("libxml2 can read no further"));
    builder_count_names(builder);
}

static void append_attribute(Buffer *tags, Str first, Str second, Str value)
{
    APPEND(tags, STR(" "), first, second.size ? STR(":") : second, second, STR("=\""));
    append_xml_escaped(tags, value);
    buffer_push(tags, '"');
}

void append_start_tag(Buffer *tags, Str name, const xmlNode *element)
{
    APPEND(tags, STR("<"), name);
    for (const xmlNs *space = element->nsDef; space; space = space->next)
        append_attribute(tags, STR("xmlns"), str_of(space->prefix), str_of(space->href));
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        append_attribute(tags, attribute_name(attribute)->qualified, STR(""),
                         attribute_value(attribute));
    buffer_push(tags, '>');
}

static void append_start_tags(Buffer *tags, const Node *element)
{
    if (!parent_of(element))
        return;
    append_start_tags(tags, parent_of(element));
    append_start_tag(tags, qualified_name(element), &element->xml);
}

/* Feeds XML that an earlier parser has had, so its entities do not count as expansion again. */
static void feed_again(Builder *builder, Str bytes, Feeding feeding)
{
    uint64_t expanded = builder->expansion->size;

    builder->expansion->size = builder->boundary.expanded = 0;
    builder->parser.feeding = feeding;
    if (bytes.size && !builder->is_stopped)
        parser_feed(builder, bytes, builder->parser.fed);
    builder->parser.feeding = FEEDING_TEXT;
    builder->expansion->size = builder->boundary.expanded = expanded;
}

/* Feeding an empty CDATA section makes libxml2 parse the text before it. Offsets are worked out
 * from the end of what was fed, so the section counts as fed until it is done. */
void parser_flush(Builder *builder)
{
    Str section = STR("<![CDATA[]]>");

    if (builder->parser.has_outer && !builder->is_stopped) {
        parser_feed(builder, section, builder->parser.fed + section.size);
        builder->parser.fed -= section.size;
    }
}

void parser_feed_unseen(Builder *builder, Str bytes)
{
    feed_again(builder, bytes, FEEDING_AGAIN);
}

static void feed_outer(Builder *builder)
{
    Buffer tag = {0};

    append_start_tag(&tag, STR("rdfxml2nt"), &builder->outer.xml);
    parser_feed_unseen(builder, buffer_str(&tag));
    buffer_free(&tag);
    if (!builder->parser.has_outer && !builder->is_stopped) {
        /* libxml2 waits for the end of something in the prolog, and now has to say what. */
        builder->parser.feeding = FEEDING_OPENING;
        xmlParseChunk(builder->parser.context, NULL, 0, true);
        builder_fail(builder, ILL_FORMED, STR("the prolog is not closed"));
        builder->parser.feeding = FEEDING_TEXT;
    }
}

/* The names in these tags do not count for parser_has_many_names(), since a new parser would have
 * them too. */
static void feed_start_tags(Builder *builder, Str tags, Feeding feeding)
{
    if (!builder->parser.has_outer && !builder->is_stopped)
        feed_outer(builder);
    feed_again(builder, tags, feeding);
    if (!builder->parser.names_at_start)
        builder->parser.names_at_start = xmlDictSize(builder->parser.context->dict);
}

void parser_open(Builder *builder, Str start_tags)
{
    feed_start_tags(builder, start_tags, FEEDING_OPENING);
}

void parser_restart(Builder *builder, Str doctype)
{
    bool is_past_prolog = builder->parser.has_outer;
    Buffer tags = {0};

    append_start_tags(&tags, builder->current);
    if (tags.size + doctype.size > SHORT_OPENING)
        builder->text->searched.size += tags.size + doctype.size;
    builder->parser.fed = builder->boundary.offset;
    warnings_drop_after(&builder->warnings, builder->parser.fed);
    builder->pending.size = builder->boundary.pending_size;
    builder->expansion->size = builder->boundary.expanded;
    builder->is_stopped = false;
    builder->failure.problem = NO_PROBLEM;
    parser_renew(builder);
    parser_feed_unseen(builder, doctype);
    if (is_past_prolog)
        feed_start_tags(builder, buffer_str(&tags), FEEDING_AGAIN);
    buffer_free(&tags);
}
