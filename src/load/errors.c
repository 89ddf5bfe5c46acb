#include "load/errors.h"

#include "base/utf8.h"
#include "load/unclosed.h"
#include "markup/cut.h"

void wound_describe(Builder *builder, Wound *wound, Problem problem, Place place, Str detail)
{
    *wound = (Wound){problem, builder->boundary.offset, place};
    put(wound->detail, utf8_first(detail, sizeof wound->detail - 1));
}

static Damage damage_at(Builder *builder, Problem problem, uint64_t offset, Str detail)
{
    Damage damage = {.kind = BEYOND_REPAIR, .start = offset, .resume = offset + 1};

    wound_describe(builder, &damage.wound, problem, text_place(builder->text, offset), detail);
    return damage;
}

/* Junk from `start` to the first "<" from `end` on. */
static Damage as_junk(Builder *builder, Damage damage, uint64_t start, uint64_t end)
{
    uint64_t next = text_find(builder->text, end, STR("<"), SIZE_MAX / 2);

    damage.kind = builder->current == builder->last ? BEYOND_REPAIR : JUNK;
    damage.start = start;
    damage.resume = next == UINT64_MAX ? end : next;
    return damage;
}

static Damage left_open(Builder *builder, Node *unclosed, Node *innermost, uint64_t start)
{
    Damage damage = {.kind = LEFT_OPEN, .start = start, .resume = start, .unclosed = unclosed};

    wound_describe(builder, &damage.wound, UNCLOSED, builder_place(builder, innermost),
                   qualified_name(innermost));
    damage.wound.offset = start;
    return damage;
}

static Damage swallowed(Builder *builder, Node *unclosed, Node *sibling)
{
    return left_open(builder, unclosed, parent_of(sibling), builder_start_of(builder, sibling));
}

/* The elements from `outermost` in are not closed at `offset`, and perhaps were not long before. */
static Damage ends_early(Builder *builder, Node *outermost, uint64_t offset, Problem problem)
{
    Node *unclosed;
    Node *sibling = find_swallowed(builder, outermost, problem != CUT_OFF, &unclosed);

    if (sibling)
        return swallowed(builder, unclosed, sibling);

    Damage damage = left_open(builder, outermost, builder->current, offset);
    if (problem != UNCLOSED) {
        damage.wound.problem = problem;
        damage.wound.place = text_place(builder->text, offset);
    }
    return damage;
}

static Node *root_of(const Builder *builder)
{
    Node *root = builder->current;

    while (parent_of(root) != builder->last)
        root = parent_of(root);
    return root;
}

static Damage cut_off(Builder *builder)
{
    Text *text = builder->text;
    uint64_t end = text_offset(text) + stream_peek(text->stream, SIZE_MAX).size;
    Damage damage = builder->current == builder->last
                        ? damage_at(builder, CUT_OFF, end, STR("the root element"))
                        : ends_early(builder, root_of(builder), end, CUT_OFF);

    damage.is_at_end = damage.wound.problem == CUT_OFF;
    if (damage.is_at_end && text->stream->fault.problem)
        wound_describe(builder, &damage.wound, text->stream->fault.problem, damage.wound.place,
                       str_of(text->stream->fault.detail));
    return damage;
}

/* An XML declaration ends the whole document, and an rdf:RDF the one that it stands in. */
static Damage interrupted(Builder *builder, uint64_t offset, bool is_declaration)
{
    Node *outermost = builder->current;

    while (parent_of(outermost) != builder->last && (is_declaration || outermost->role != ROLE_RDF))
        outermost = parent_of(outermost);
    return ends_early(builder, outermost, offset, INTERRUPTED);
}

/* The child of the innermost element with this name, or null. */
static Node *child_of_namesake(const Builder *builder, Str name)
{
    for (Node *child = builder->current; parent_of(child) != builder->last;
         child = parent_of(child))
        if (str_equal(qualified_name(parent_of(child)), name))
            return child;
    return NULL;
}

/* Whether the next end tag shows that the elements from `outermost` in are still going on. */
static bool goes_on(Builder *builder, const Node *outermost, uint64_t offset)
{
    Str ahead = str_trim(text_peek(builder->text, offset, KIB));
    const Node *outside = parent_of(parent_of(outermost));

    if (str_starts(ahead, STR("<")) &&
        str_equal(markup_name(ahead), qualified_name(parent_of(outermost))))
        return false;

    EndTag next = find_end_tag(builder->text, offset, offset + builder->options->hold / 4);
    if (next.outcome != END_TAG_FOUND ||
        (outside != builder->last && str_equal(qualified_name(outside), next.name)))
        return false;
    for (const Node *open = builder->current; open != parent_of(outermost); open = parent_of(open))
        if (str_equal(qualified_name(open), next.name))
            return true;
    return false;
}

static Damage wrong_end_tag(Builder *builder, const Token *tag, uint64_t offset)
{
    uint64_t end = offset + tag->bytes.size;
    Node *unclosed = child_of_namesake(builder, tag->name);

    if (unclosed && !goes_on(builder, unclosed, end))
        return ends_early(builder, unclosed, offset, UNCLOSED);

    Damage damage = damage_at(builder, WRONG_END_TAG, offset, qualified_name(builder->current));
    damage.wound.line = builder_place(builder, builder->current).line;
    damage = as_junk(builder, damage, offset, end);
    damage.kind = STRAY_END_TAG;
    return damage;
}

/* A CDATA section that lacks its end runs on to that of a later one. Returns its start, or 0. */
static uint64_t overrun_cdata(Builder *builder, uint64_t end)
{
    Text *text = builder->text;
    uint64_t start = MAX(builder->run.offset, text_offset(text));
    Str run = text_peek(text, start, end - start);
    Markup markup;

    for (Str rest = run; markup_next(&rest, &markup);)
        if (markup.kind == MARKUP_CDATA && str_holds(str_from(markup.bytes, 1), STR("<![CDATA[")))
            return start + (size_t)(markup.bytes.data - run.data);
    return 0;
}

static Damage refused_end_tag(Builder *builder, uint64_t offset)
{
    uint64_t cdata = overrun_cdata(builder, offset);

    if (cdata)
        return as_junk(builder, damage_at(builder, UNCLOSED, cdata, STR("a CDATA section")), cdata,
                       cdata + 1);

    Token tag = token_at(builder_scanner(builder), offset);
    return wrong_end_tag(builder, &tag, offset);
}

/* One stray byte says nothing against a file whose other characters are UTF-8. */
static void name_encoding(Builder *builder, Damage *damage, uint64_t offset)
{
    Text *text = builder->text;

    if (damage->wound.problem == STRAY_BYTE && !text->is_multibyte &&
        !utf8_has_multibyte(text_peek(text, offset, 4 * KIB)))
        damage->wound.problem = BAD_ENCODING;
}

/* Words where only elements belong stay an error, so --recover is no advice for them. */
static bool is_mendable(const Builder *builder, const Token *token)
{
    const Node *parent = builder->current;

    return builder->scanner.flaws.items[builder->scanner.flaws.count - 1].mended &&
           (builder->options->mends || token->kind != MARKUP_NONE ||
            (parent->role != ROLE_RDF && parent->child_role != ROLE_PROPERTY) ||
            !has_words(token->bytes));
}

static Damage flawed(Builder *builder, const Token *token, const Flaw *flaw, uint64_t offset)
{
    if (flaw->problem == CUT_OFF)
        return cut_off(builder);

    bool is_tag = token->kind == MARKUP_START || token->kind == MARKUP_EMPTY;
    size_t space = token->kind == MARKUP_NONE ? str_span(token->bytes, is_space) : 0;
    size_t size = token->bytes.size;
    Damage damage = damage_at(builder, flaw->problem, offset + flaw->at, str_of(flaw->detail));

    /* What a token holds is no markup, unless its end is missing or was wiped out. */
    if (flaw->problem == UNCLOSED || flaw->problem == ZEROS || !size)
        size = is_tag ? 1 : flaw->at + 1;
    damage.wound.is_mendable = is_mendable(builder, token);
    if (flaw->problem == TOO_LONG)
        return damage;
    name_encoding(builder, &damage, offset + flaw->at);
    return as_junk(builder, damage, offset + space, offset + MAX(size, flaw->at));
}

/* What libxml2 or the builder said, of the token from `start` to `end`. */
static Damage as_said(Builder *builder, uint64_t start, uint64_t end)
{
    const Failure *failure = &builder->failure;
    uint64_t offset = MIN(MAX(failure->offset, start), end);

    if (failure->problem == ILL_FORMED && !failure->is_in_entity)
        offset = start;
    return as_junk(builder,
                   damage_at(builder, failure->problem, offset, buffer_str(&failure->detail)),
                   start, end);
}

/* The elements that the entity has given so far go with it. */
static Damage in_entity(Builder *builder)
{
    uint64_t first = text_offset(builder->text);
    uint64_t end = MAX(builder->failure.offset, first + 1);
    size_t start = str_after_last(text_peek(builder->text, first, end - first), '&');

    return as_said(builder, start ? first + start - 1 : end - 1, end);
}

/* The first flaw that the parser has had to meet. */
static const Flaw *first_flaw(const Builder *builder, uint64_t offset)
{
    const Scanner *scanner = &builder->scanner;

    if (!scanner->flaws.count)
        return NULL;

    const Flaw *last = &scanner->flaws.items[scanner->flaws.count - 1];
    if (builder->options->mends && !last->mended)
        return last;
    return offset < builder->mends_until ? NULL : scanner->flaws.items;
}

/* Goes through the tokens that libxml2 has not passed. The first tag among them is at fault, if
 * nothing before it is. */
static Damage find_cause(Builder *builder)
{
    const Failure *failure = &builder->failure;
    bool is_located = failure->problem != ILL_FORMED && failure->problem != UNDECLARED_ENTITY;

    for (uint64_t offset = builder->boundary.offset;;) {
        Str head = text_peek(builder->text, offset, 16);

        if (builder->current != builder->last &&
            (starts_with_declaration(head) || str_starts(head, STR("<!DOCTYPE"))))
            return interrupted(builder, offset, true);

        Token token = token_at(builder_scanner(builder), offset);
        uint64_t end = offset + token.bytes.size;
        const Flaw *flaw = first_flaw(builder, offset);
        if (!token.bytes.size)
            return cut_off(builder);
        if (flaw && (!is_located || offset + flaw->at < failure->offset ||
                     (builder->options->mends && markup_is_element(&token))))
            return flawed(builder, &token, flaw, offset);
        if (token.kind == MARKUP_END && builder->current != builder->last)
            return refused_end_tag(builder, offset);
        if (markup_is_element(&token) && failure->problem == INTERRUPTED)
            return interrupted(builder, offset, false);
        if (token.kind != MARKUP_CDATA &&
            (token.kind != MARKUP_NONE ||
             (failure->problem != ILL_FORMED && failure->offset <= end &&
              failure->problem != INTERRUPTED)))
            return as_said(builder, offset, end);
        offset = end;
    }
}

Damage diagnose(Builder *builder)
{
    const Failure *failure = &builder->failure;
    Problem problem = failure->problem;

    if (failure->sibling)
        return swallowed(builder, failure->unclosed, failure->sibling);
    if (failure->is_in_opening ||
        (problem != ILL_FORMED && problem != INTERRUPTED && problem != UNDECLARED_ENTITY &&
         problem != EXTERNAL_ENTITY && problem != ENTITY_LOOP)) {
        Damage damage = damage_at(builder, problem, failure->offset, buffer_str(&failure->detail));

        damage.wound.is_mendable = problem == LATE_DECLARATION;
        return damage;
    }
    return failure->is_in_entity ? in_entity(builder) : find_cause(builder);
}

Status wound_report(Builder *builder, Reporter *reporter, const Wound *wound, Sequel sequel,
                    uint64_t first, uint64_t last)
{
    const Text *text = builder->text;
    Str arguments[6] = {str_of(wound->detail)};
    Str lines[] = {LINE(first), LINE(last), LINE(wound->line)};
    size_t count = problem_argument_count(wound->problem);
    char byte[8] = "0x";

    if (wound->problem == WRONG_END_TAG)
        arguments[1] = lines[2];
    if (wound->problem == BAD_ENCODING) {
        put(byte + 2, str_first(str_from(arguments[0], arguments[0].size - 2), 2));
        arguments[0] = str_of(byte);
        arguments[1] = str_of(text->encoding.name);
        arguments[2] = text_is_decoded(text) ? STR("") : STR(", such as --encoding=windows-1252");
    }
    arguments[count++] = lines[0];
    arguments[count++] = first == last ? STR("") : STR(" to line ");
    arguments[count++] = first == last ? STR("") : lines[1];
    return report(reporter, wound->problem, wound->place, sequel, arguments, count);
}
