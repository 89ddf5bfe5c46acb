#include "load/errors.h"

#include "base/utf8.h"

/* The walker judges namespace names, and can go on after an undeclared prefix. */
static bool is_harmless(LibxmlError *error)
{
    if (error->domain == XML_FROM_NAMESPACE && error->level == XML_ERR_ERROR)
        return error->code == XML_NS_ERR_UNDEFINED_NAMESPACE || error->code == XML_WAR_NS_URI;
    return error->level != XML_ERR_FATAL;
}

/* What libxml2 has been given, from `offset` on. Peeking further could move the text. */
static Str fed_from(Builder *builder, uint64_t offset)
{
    return offset < builder->fed ? text_peek(builder->text, offset, builder->fed - offset)
                                 : STR("");
}

static void fail_with(Builder *builder, Problem problem, Buffer *detail)
{
    builder_fail(builder, problem, buffer_str(detail));
    buffer_free(detail);
}

void fail_at_bad_byte(Builder *builder, uint64_t offset)
{
    Str bytes = fed_from(builder, offset);
    Buffer detail = {0};

    if (builder->is_done)
        return;
    describe_bad_byte(&detail, (char)(bytes.size ? bytes.data[0] : 0), "UTF-8");
    fail_with(builder, BAD_BYTE, &detail);
    builder->problem_offset = offset;
}

static void fail_at_character(Builder *builder, uint32_t character)
{
    Buffer detail = {0};

    buffer_escape(&detail, STR("U+"), character, character > 0xFFFF ? 6 : 4);
    fail_with(builder, BAD_CHARACTER, &detail);
}

static bool is_xml_character(uint32_t character)
{
    return character < ' ' ? is_space((char)character) : (character | 1) != 0xFFFF;
}

/* Whether libxml2 stumbled only over the end of the text. */
static bool is_cut_off(const Builder *builder, LibxmlError *error, Str rest)
{
    return builder->is_ending &&
           (error->code == XML_ERR_DOCUMENT_END || error->code == XML_ERR_DOCUMENT_EMPTY ||
            !str_holds(rest, STR(">")));
}

static bool is_about_character_reference(LibxmlError *error)
{
    return error->code == XML_ERR_INVALID_CHAR && str_holds(str_of(error->message), STR("CharRef"));
}

/* Whether libxml2 is past the cause. What comes next may not have been fed, so it cannot count. */
static bool is_past_cause(const Builder *builder, const void *parser, LibxmlError *error)
{
    return parser != builder->parser || error->code == XML_ERR_TAG_NAME_MISMATCH ||
           is_about_character_reference(error);
}

static void fail_by_code(Builder *builder, LibxmlError *error)
{
    Str message = str_of(error->message);

    if (error->code == XML_ERR_TAG_NAME_MISMATCH)
        builder_fail(builder, WRONG_END_TAG, STR(""));
    else if (is_about_character_reference(error))
        fail_at_character(builder, (uint32_t)error->int1);
    else if (error->code == XML_ERR_ENTITYREF_SEMICOL_MISSING ||
             str_holds(message, STR("EntityRef: no name")))
        builder_fail(builder, BARE_AMPERSAND, STR(""));
    else if (error->code == XML_ERR_LT_IN_ATTRIBUTE || str_starts(message, STR("StartTag")))
        builder_fail(builder, BARE_BRACKET, STR(""));
    else if (error->code == XML_ERR_DOCUMENT_EMPTY)
        builder_fail(builder, ILL_FORMED, STR("text before the root element"));
    else
        builder_fail(builder, ILL_FORMED, str_trim(str_split(&message, '\n')));
}

/* A bad character comes before a cut, as libxml2 may reach it before the text has ended. */
static void fail_by_cause(Builder *builder, const void *parser, LibxmlError *error)
{
    uint64_t offset = builder_offset(builder);
    Str rest = fed_from(builder, offset);
    uint32_t character = ' ';
    bool is_utf8 =
        is_past_cause(builder, parser, error) || !rest.size || utf8_decode(rest, &character);

    if (!is_utf8 && (rest.size >= LONGEST_CHARACTER || !is_cut_off(builder, error, rest)))
        fail_at_bad_byte(builder, offset);
    else if (!is_xml_character(character))
        fail_at_character(builder, character);
    else if (is_cut_off(builder, error, rest))
        builder_fail(builder, CUT_OFF, STR(""));
    else
        fail_by_code(builder, error);
}

void on_xml_error(void *parser, LibxmlError *error)
{
    Builder *builder = builder_of(parser);

    if (!builder || is_harmless(error))
        return;
    if (!builder->is_done)
        fail_by_cause(builder, parser, error);
    /* libxml2 would copy the comment for each further "--". At most errors it cannot be stopped. */
    if (error->code == XML_ERR_HYPHEN_IN_COMMENT && error->str1)
        xmlStopParser(parser);
}
