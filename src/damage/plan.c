#include "damage/plan.h"

#include "damage/characters.h"

#include <assert.h>

Cause cause_at(Text *text, Problem problem, uint64_t offset, Str detail)
{
    Cause cause = {.problem = problem, .place = text_place(text, offset)};

    put(cause.detail, utf8_first(detail, sizeof cause.detail - 1));
    return cause;
}

Cause cause_of_flaw(const Scanner *scanner, const Flaw *flaw, uint64_t offset)
{
    Text *text = scanner->text;
    Cause cause = cause_at(text, flaw->problem, offset + flaw->at,
                           table_key(&scanner->details, flaw->detail));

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
        else
            free(plan->notices.items[i].next_flaws);
    plan->notices.count = kept;
    plan->reported = plan->edits.count = 0;
    plan->offset = offset;
    arena_release(&plan->arena, (ArenaMark){0});
}

void plan_replace(Plan *plan, uint64_t to, Str with, Gap gap)
{
    assert(plan->offset <= to);
    assert(!plan->edits.count || plan->edits.items[plan->edits.count - 1].to <= plan->offset);
    PUSH(plan->edits,
         (Edit){.from = plan->offset, .to = to, .with = JOIN(&plan->arena, with), .gap = gap});
    plan->offset = to;
}

static void add_mending_notice(Plan *plan, FlawedBytes flawed)
{
    const Scanner *scanner = plan->scanner;
    const Flaw *first = flawed.flaws;
    uint64_t token = plan->offset - flawed.start;
    Notice notice = {.due = token + first->at + 1,
                     .cause = cause_at(scanner->text, first->mended, token + first->at,
                                       table_key(&scanner->details, first->detail)),
                     .next_count = flawed.count - 1};
    Place last = notice.cause.place;

    if (notice.next_count)
        notice.next_flaws = allocate(notice.next_count * sizeof *notice.next_flaws);
    for (size_t i = 0; i < notice.next_count; i++) {
        const Flaw *flaw = &flawed.flaws[i + 1];
        Place place = text_place(scanner->text, token + flaw->at);

        notice.next_flaws[i] = (NextFlaw){
            .lines = (uint32_t)(place.line - last.line),
            .columns = (uint32_t)(place.column - (place.line > last.line ? 0 : last.column)),
            .detail = flaw->detail,
            .problem = flaw->mended};
        last = place;
    }
    PUSH(plan->notices, notice);
}

/* Replaces the bytes, which start at the plan's offset, by their mended form. */
static void mend_bytes(Plan *plan, FlawedBytes flawed)
{
    assert(flawed.count && flawed.flaws[flawed.count - 1].mended);
    add_mending_notice(plan, flawed);
    plan->mended.size = 0;

    bool has_stand_ins = append_mended(&plan->mended, plan->scanner, flawed);
    plan_replace(plan, plan->offset + flawed.bytes.size, buffer_str(&plan->mended), NO_GAP);
    plan->edits.items[plan->edits.count - 1].has_stand_ins = has_stand_ins;
}

/* The part of a text from its flaw number `first` to the last flaw that follows with no reference
 * between them. Only flaws that end by the index `limit` count. */
static FlawedBytes run_of_flaws(const Scanner *scanner, Str text, size_t first, uint64_t limit)
{
    FlawedBytes run = {.flaws = &scanner->flaws.items[first],
                       .start = scanner->flaws.items[first].at};

    for (size_t end = run.start; first + run.count < scanner->flaws.count; run.count++) {
        const Flaw *flaw = &run.flaws[run.count];

        if (flaw->at + flaw->size > limit ||
            str_holds(str_from(str_first(text, flaw->at), end), STR("&")))
            break;
        end = flaw->at + flaw->size;
        run.bytes = str_from(str_first(text, end), run.start);
    }
    return run;
}

/* Markup is replaced as a whole. Text is replaced between its references, so that entities keep
 * their offsets; but only up to `limit`. */
static void mend_token(Plan *plan, const Token *token, uint64_t limit)
{
    Scanner *scanner = plan->scanner;
    uint64_t start = plan->offset;
    Str bytes = text_peek(scanner->text, start, token->bytes.size);

    if (token->kind != MARKUP_NONE && scanner->flaws.count)
        mend_bytes(plan, (FlawedBytes){.bytes = bytes,
                                       .flaws = scanner->flaws.items,
                                       .count = scanner->flaws.count});
    for (size_t i = 0; token->kind == MARKUP_NONE && i < scanner->flaws.count;) {
        FlawedBytes run = run_of_flaws(scanner, bytes, i, limit - start);

        if (!run.count)
            break;
        plan->offset = start + run.start;
        mend_bytes(plan, run);
        i += run.count;
    }
    plan->offset = start + token->bytes.size;
    scanner_forget_flaws(scanner);
}

static void mend_tokens(Plan *plan, uint64_t to, uint64_t limit)
{
    for (bool is_first = true; plan->offset < to; is_first = false) {
        Token token = token_at(plan->scanner, plan->offset);
        bool starts_other_document = !is_first && starts_prolog(token.bytes);

        if (!token.bytes.size || is_beyond_mending(plan->scanner) || starts_other_document)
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
    const Cause *cause = &notice->cause;
    Str detail = str_of(cause->detail);
    char byte[] = "0x00";
    Message message = {.problem = cause->problem,
                       .place = cause->place,
                       .arguments = {detail},
                       .related = cause->related,
                       .sequel = notice->sequel,
                       .left_out = {{notice->first_line, 1}, {notice->last_line, 1}}};

    if (reporter->leniency == MEND_NOTHING && notice->sequel == MENDABLE_LEFT_OUT)
        message.sequel = LINES_LEFT_OUT;
    if (cause->problem == UNDECLARED_ENTITY && plan->scanner->has_external_dtd)
        message.problem = ENTITY_OF_EXTERNAL_DTD;
    if (cause->problem == BAD_ENCODING) {
        put(byte + 2, str_first(str_from(detail, detail.size - 2), 2));
        message.arguments[0] = str_of(byte);
        message.arguments[1] = str_of(plan->scanner->text->encoding.name);
    }
    report(reporter, message);
}

static void report_next_flaws(const Plan *plan, const Notice *notice, Reporter *reporter)
{
    Place place = notice->cause.place;

    for (size_t i = 0; i < notice->next_count; i++) {
        const NextFlaw *flaw = &notice->next_flaws[i];

        place.line += flaw->lines;
        place.column = (flaw->lines ? 0 : place.column) + flaw->columns;
        REPORT(reporter, flaw->problem, place, table_key(&plan->scanner->details, flaw->detail));
    }
}

void plan_report(Plan *plan, Reporter *reporter, uint64_t offset)
{
    for (; plan->reported < plan->notices.count; plan->reported++) {
        Notice *notice = &plan->notices.items[plan->reported];

        if (notice->due > offset)
            return;
        report_notice(plan, notice, reporter);
        report_next_flaws(plan, notice, reporter);
        free(notice->next_flaws);
    }
}

void plan_free(Plan *plan)
{
    for (size_t i = plan->reported; i < plan->notices.count; i++)
        free(plan->notices.items[i].next_flaws);
    arena_free(&plan->arena);
    free(plan->edits.items);
    free(plan->notices.items);
    buffer_free(&plan->mended);
}
