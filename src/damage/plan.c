#include "damage/plan.h"

#include "damage/characters.h"

Cause cause_at(Text *text, Problem problem, uint64_t offset, Str detail)
{
    Cause cause = {problem, text_place(text, offset)};

    put(cause.detail, utf8_first(detail, sizeof cause.detail - 1));
    return cause;
}

Cause cause_of_flaw(const Scanner *scanner, const Flaw *flaw, uint64_t offset)
{
    Text *text = scanner->text;
    Cause cause = cause_at(text, flaw->problem, offset + flaw->at, str_of(flaw->detail));

    /* If no character near is UTF-8 outside ASCII, the whole file is in another encoding. */
    if (flaw->problem == STRAY_BYTE && !text->is_multibyte &&
        !utf8_has_multibyte(text_peek(text, offset + flaw->at, 4 * KIB)))
        cause.problem = BAD_ENCODING;
    cause.is_mendable = !is_beyond_mending(scanner);
    return cause;
}

void plan_start(Plan *plan, uint64_t offset)
{
    size_t kept = 0;

    for (size_t i = plan->reported; i < plan->notices.count; i++)
        if (plan->notices.items[i].due <= offset)
            plan->notices.items[kept++] = plan->notices.items[i];
    plan->notices.count = kept;
    plan->reported = plan->edits.count = 0;
    plan->offset = offset;
    arena_release(&plan->arena, (ArenaMark){0});
}

void plan_replace(Plan *plan, uint64_t to, Str with, Gap gap)
{
    PUSH(plan->edits, (Edit){plan->offset, to, JOIN(&plan->arena, with), gap});
    plan->offset = to;
}

/* Replaces `size` bytes, in which the indexes of the flaws count, by their mended form. */
static void mend_bytes(Plan *plan, size_t size, const Flaw *flaws, size_t count)
{
    Text *text = plan->scanner->text;

    for (size_t i = 0; i < count; i++) {
        uint64_t offset = plan->offset + flaws[i].at;

        PUSH(plan->notices, (Notice){offset + 1, cause_at(text, flaws[i].mended, offset,
                                                          str_of(flaws[i].detail))});
    }
    plan->mended.size = 0;

    bool has_stand_ins =
        append_mended(&plan->mended, text_peek(text, plan->offset, size), flaws, count);
    plan_replace(plan, plan->offset + size, buffer_str(&plan->mended), NO_GAP);
    plan->edits.items[plan->edits.count - 1].has_stand_ins = has_stand_ins;
}

/* Markup is replaced as a whole. In text each flaw is, so that entities keep their offsets; but
 * only those that end by `limit`. */
static void mend_token(Plan *plan, const Token *token, uint64_t limit)
{
    const Scanner *scanner = plan->scanner;
    uint64_t start = plan->offset;

    if (token->kind != MARKUP_NONE && scanner->flaws.count)
        mend_bytes(plan, token->bytes.size, scanner->flaws.items, scanner->flaws.count);
    for (size_t i = 0; token->kind == MARKUP_NONE && i < scanner->flaws.count; i++) {
        Flaw flaw = scanner->flaws.items[i];

        plan->offset = start + flaw.at;
        if (plan->offset + flaw.size > limit)
            break;
        flaw.at = 0;
        mend_bytes(plan, flaw.size, &flaw, 1);
    }
    plan->offset = start + token->bytes.size;
}

static void mend_tokens(Plan *plan, uint64_t to, uint64_t limit)
{
    for (bool is_first = true; plan->offset < to; is_first = false) {
        Token token = token_at(plan->scanner, plan->offset);

        /* A DOCTYPE further on belongs to another document, with other entities. */
        if (!token.bytes.size || is_beyond_mending(plan->scanner) ||
            (!is_first && starts_prolog(token.bytes)))
            break;
        mend_token(plan, &token, limit);
    }
}

void plan_mend(Plan *plan, uint64_t to)
{
    mend_tokens(plan, to, UINT64_MAX);
}

void plan_mend_exactly(Plan *plan, uint64_t to)
{
    mend_tokens(plan, to, to);
}

static void report_notice(const Plan *plan, const Notice *notice, Reporter *reporter)
{
    const Text *text = plan->scanner->text;
    const Cause *cause = &notice->cause;
    Str lines[] = {LINE(notice->first_line), LINE(notice->last_line), LINE(cause->other_line)};
    bool is_one_line = notice->first_line == notice->last_line;
    Str arguments[6] = {str_of(cause->detail)};
    size_t count = message_argument_count(cause->problem, NO_SEQUEL);
    char byte[8] = "0x";
    bool is_strict = reporter->leniency == MEND_NOTHING;
    Sequel sequel =
        is_strict && notice->sequel == MENDABLE_LEFT_OUT ? LINES_LEFT_OUT : notice->sequel;

    if (cause->problem == WRONG_END_TAG)
        arguments[1] = lines[2];
    if (cause->problem == UNDECLARED_ENTITY || cause->problem == EXTERNAL_ENTITY)
        arguments[1] = cause->problem == EXTERNAL_ENTITY || plan->has_external_dtd
                           ? STR(" (if you trust it, pipe it through xmllint --noent --loaddtd "
                                 "--nonet, which reads the files that it names)")
                           : STR("");
    if (cause->problem == BAD_ENCODING) {
        put(byte + 2, str_first(str_from(arguments[0], arguments[0].size - 2), 2));
        arguments[0] = str_of(byte);
        arguments[1] = str_of(text->encoding.name);
    }
    arguments[count++] = lines[0];
    arguments[count++] = is_one_line ? STR("") : STR(" to line ");
    arguments[count] = is_one_line ? STR("") : lines[1];
    report(reporter, cause->problem, cause->place, sequel, arguments,
           message_argument_count(cause->problem, sequel));
}

void plan_report(Plan *plan, Reporter *reporter, uint64_t offset)
{
    for (;
         plan->reported < plan->notices.count && plan->notices.items[plan->reported].due <= offset;
         plan->reported++)
        report_notice(plan, &plan->notices.items[plan->reported], reporter);
}

void plan_free(Plan *plan)
{
    arena_free(&plan->arena);
    free(plan->edits.items);
    free(plan->notices.items);
    buffer_free(&plan->mended);
}
