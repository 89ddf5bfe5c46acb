#include "damage/damage.h"

#include "damage/gaps.h"
#include "damage/start_flaws.h"
#include "damage/suspects.h"
#include "damage/unclosed.h"

#include <assert.h>

/* A suspect is cleared by an outline or by a scan of its parent's tags. The scan goes far, but then
 * answers for many suspects. So it comes first once the outlines have cost this much, besides a
 * share of the text that has been passed. */
TUNING_SIZE(FREE_OUTLINING, 256 * KIB, 1);
#define OUTLINED_SHARE 16
#define COST_OF_OPEN_ELEMENT 32

/* How much further a repair reaches for each open element. See stretch_for_depth(). */
VISIBLE_SIZE(REACH_PER_LEVEL, 64, 16);

/* A run of refusals, each within 4 KiB of the last or within its plan. See outline_refusal(). */
typedef struct {
    size_t size;            /* not counting the first */
    uint64_t end;           /* a refusal before this offset adds to it */
    bool has_unseen_faults; /* the scanner finds no flaw in one of them */
} Cluster;

VISIBLE_SIZE(LEAST_CLUSTER, 4, 1);

typedef struct {
    Repairer repairer;
    const DamageOptions *options;
    Scanner scanner;
    Outline outline;
    Plan plan;
    uint64_t mended_until; /* the parser has had the text before this with its flaws mended */
    uint64_t edited_until; /* the end of the last edit of markup that the parser has passed */
    Cluster cluster;
    uint64_t cleared_until;  /* an outline has cleared the big suspects that start before this */
    uint64_t outlined_until; /* the offset up to which fruitless outlines have used their share */
} Damage;

/* The token at which the parser has failed. */
typedef struct {
    uint64_t start, end;
    Cause cause;
    bool is_fatal;    /* no repair gets past it */
    bool has_no_flaw; /* that the scanner finds */
} Culprit;

/* The answer forbids checkpoints as far as the cluster or the cleared suspects reach. A thread that
 * started there would know neither, and could judge the text differently. */
static Repair answer(const Damage *damage, RepairAction action)
{
    const Plan *plan = &damage->plan;
    return (Repair){.action = action,
                    .edits = plan->edits.items,
                    .count = plan->edits.count,
                    .end = plan->offset,
                    .first_checkpoint = MAX(damage->cluster.end, damage->cleared_until)};
}

/* The error ends the document. Another may start from `resume` on. */
static Repair give_up(Damage *damage, const Situation *situation, Cause cause, Sequel sequel,
                      uint64_t resume)
{
    if (cause.is_mendable && !damage->options->mends)
        sequel = TRY_RECOVER;
    if (cause.problem == CUT_OFF || cause.problem == damage->scanner.text->stream->error.problem)
        sequel = NO_SEQUEL;
    plan_start(&damage->plan, situation->parsed);
    PUSH(damage->plan.notices, (Notice){.due = UINT64_MAX, .cause = cause, .sequel = sequel});
    damage->plan.offset = resume;
    return answer(damage, GIVE_UP);
}

/* Whether it is a limit, or some other problem that lies in no one token. */
static bool is_fatal(const Failure *failure)
{
    Problem problem = failure->problem;
    bool is_bad_reference = problem == UNDECLARED_ENTITY || problem == EXTERNAL_ENTITY ||
                            problem == OVERRIDABLE_ENTITY || problem == ENTITY_LOOP;

    return failure->is_in_opening || (problem != ILL_FORMED && !is_bad_reference);
}

/* The cause as libxml2 or the builder gave it, for a token in which the scanner finds no flaw. */
static Cause cause_as_given(Text *text, const Failure *failure, uint64_t start, uint64_t end)
{
    bool is_located = failure->problem != ILL_FORMED || failure->is_in_entity;
    uint64_t offset = is_located ? MIN(MAX(failure->offset, start), end) : start;

    Cause cause = cause_at(text, failure->problem, offset, buffer_str(&failure->detail));

    cause.is_mendable = failure->problem == OVERRIDABLE_ENTITY;
    return cause;
}

/* Moves `edited_until` past the edits that the parser has had. An edit that deletes text counts
 * once the parser stands at its start. One that mends a flaw within a text never counts. */
static void note_parsed_edits(Damage *damage, uint64_t parsed)
{
    for (size_t i = 0; i < damage->plan.edits.count; i++) {
        const Edit *edit = &damage->plan.edits.items[i];

        if (edit->with.size ? edit->to <= parsed && edit->with.data[0] == '<'
                            : edit->from <= parsed)
            damage->edited_until = edit->to;
    }
}

/* Where to start looking for the culprit. That is `parsed`, unless the last accepted tag came from
 * an entity: `parsed` then lies inside a text, and this finds the start of that text. It does not
 * search edited markup, which may be unsound. */
static uint64_t start_of_text(const Damage *damage, const Situation *situation)
{
    uint64_t start = MAX(situation->delivered, damage->edited_until);
    Str rest = text_peek(damage->scanner.text, start,
                         (size_t)(situation->parsed - MIN(start, situation->parsed)));
    const char *first = rest.data;
    size_t end = 0;

    if (!str_ends(rest, STR(";")))
        return start + rest.size;
    for (Markup markup; markup_next(&rest, &markup) && markup.is_whole;)
        end = markup.kind == MARKUP_NONE ? end : (size_t)(rest.data - first);
    return start + end;
}

static Culprit at_end_of_text(Text *text, uint64_t offset)
{
    const StreamError *error = &text->stream->error;
    uint64_t end = text_end(text);

    return (Culprit){.start = offset,
                     .end = end,
                     .cause = error->problem
                                  ? cause_at(text, error->problem, end, str_of(error->detail))
                                  : cause_at(text, CUT_OFF, end, STR("the root element"))};
}

/* Goes through the tokens that libxml2 has not accepted. If no text among them is at fault, the
 * first piece of markup is. */
static Culprit find_culprit(Damage *damage, const Situation *situation)
{
    const Failure *failure = situation->failure;
    Scanner *scanner = &damage->scanner;
    Text *text = scanner->text;
    bool is_located = failure->problem != ILL_FORMED || failure->is_in_entity ||
                      situation->parent == situation->outside;
    uint64_t offset = situation->parent == situation->outside ? situation->parsed
                                                              : start_of_text(damage, situation);

    for (;;) {
        Token token = token_at(scanner, offset);
        uint64_t end = offset + token.bytes.size;
        const Flaw *flaw = flaw_to_report(scanner);
        bool is_due = token.kind == MARKUP_NONE ? is_located && failure->offset <= end
                                                : token.kind != MARKUP_CDATA;

        if (!token.bytes.size || (flaw && flaw->problem == CUT_OFF))
            return at_end_of_text(text, offset);
        if (flaw)
            return (Culprit){.start = offset,
                             .end = end,
                             .cause = cause_of_flaw(scanner, flaw, offset),
                             .is_fatal = flaw->problem == TOO_LONG};
        if (scanner->flaws.count && offset >= damage->mended_until)
            return (Culprit){.start = offset, .end = end, .cause = {.is_mendable = true}};
        if (is_due)
            return (Culprit){.start = offset,
                             .end = end,
                             .cause = cause_as_given(text, failure, offset, end),
                             .has_no_flaw = true};
        offset = end;
    }
}

/* Entities are not known until the parser has had the DOCTYPE, so before the root only comments can
 * be mended ahead. */
static void mend_comments(Plan *plan, uint64_t to)
{
    for (uint64_t last = 0; plan->offset < to && plan->offset != last;) {
        Token token = token_at(plan->scanner, plan->offset);

        last = plan->offset;
        if (token.kind == MARKUP_COMMENT || str_is_space(token.bytes))
            plan_mend(plan, last + 1);
    }
}

/* A repair feeds the open tags to a new parser. So that many repairs take linear time at any depth,
 * this gives a stretch of text that is at least `least`, and about as long as those tags. */
static size_t stretch_for_depth(const Situation *situation, size_t least)
{
    return MAX(least, REACH_PER_LEVEL * situation->depth);
}

/* Mends the culprit, and also the flaws in a stretch of text after it. The stretch is longer than
 * what a new parser has to read again, so that many flaws take linear time. */
static Repair mend(Damage *damage, const Situation *situation, const Culprit *culprit)
{
    size_t reach = stretch_for_depth(
        situation, MAX(sound_size_after_damage(damage->options) / 2, 2 * situation->doctype_size));
    bool is_in_prolog = situation->parent == situation->outside;

    plan_start(&damage->plan, situation->parsed);
    /* The new parser also gets the text before the culprit again, whose flaws must stay mended. */
    plan_mend(&damage->plan, culprit->start);
    damage->plan.offset = culprit->start;
    plan_mend(&damage->plan, is_in_prolog ? culprit->end : culprit->end + reach);
    if (is_in_prolog)
        mend_comments(&damage->plan, culprit->end + reach);
    assert(damage->plan.offset >= culprit->end);
    damage->mended_until = damage->plan.offset;
    return answer(damage, MEND_AND_GO_ON);
}

static Repair mend_start_flaw(Damage *damage, const Situation *situation, StartFlaw *flaw)
{
    flaw->cause.is_mendable = true;
    if (!damage->options->mends)
        return give_up(damage, situation, flaw->cause, REST_UNREAD, flaw->span.to);
    flaw->cause.problem = flaw->warning;
    plan_start(&damage->plan, situation->parsed);
    PUSH(damage->plan.notices, (Notice){.due = situation->parsed, .cause = flaw->cause});
    damage->plan.offset = flaw->span.from;

    Str token =
        text_peek(damage->scanner.text, flaw->span.from, (size_t)(flaw->span.to - flaw->span.from));
    plan_replace(&damage->plan, flaw->span.to,
                 flaw->lacks_bracket ? JOIN(&damage->plan.arena, token, STR(">")) : STR(""),
                 NO_GAP);
    damage->mended_until = flaw->span.to;
    return answer(damage, MEND_AND_GO_ON);
}

/* Adds the culprit to the refusals. Returns false if the last repair already dealt with this same
 * token, so that another would not help. */
static bool note_refusal(Damage *damage, const Situation *situation, const Culprit *culprit)
{
    Outline *outline = &damage->outline;
    size_t kept = 0;

    for (size_t i = 0; i < outline->refusals.count; i++)
        if (outline->refusals.items[i].start >= situation->delivered)
            outline->refusals.items[kept++] = outline->refusals.items[i];
    outline->refusals.count = kept;
    if (outline_refusal_at(outline, culprit->start))
        return culprit->start > outline->focus;
    PUSH(outline->refusals, (Refusal){culprit->start, culprit->cause});
    return true;
}

/* The root's namespaces say what an undeclared entity may mean. */
static void prepare_scanner(Damage *damage, const Situation *situation)
{
    damage->scanner.entities = situation->entities;
    damage->scanner.root = NULL;
    for (const xmlNode *open = situation->parent; open != situation->outside; open = open->parent)
        damage->scanner.root = open;
}

/* Plans the gaps for an outline in which the end of every element is known. */
static Repair leave_out(Damage *damage, const Situation *situation, const xmlNode *misfit_parent)
{
    Outline *outline = &damage->outline;

    if (!damage->options->keeps_going) {
        const Item *item = item_at(outline, item_at(outline, 0)->cause);

        return give_up(damage, situation, outline_cause(outline, item), TRY_KEEP_GOING,
                       item->flaw == NO_ITEM ? item->end : item->content);
    }
    plan_start(&damage->plan, situation->delivered);
    plan_gaps(&damage->plan, outline, misfit_parent);
    damage->mended_until = damage->plan.offset;
    damage->cluster.end = MAX(damage->cluster.end, damage->plan.offset);
    damage->edited_until = 0;
    outline->scan.repaired = damage->plan.offset;
    return answer(damage, PARSE_AGAIN);
}

/* An outline has ended at the start of a long run of zeros, and all before has been delivered. This
 * passes the run, but for its last byte, which starts the damage after it. */
static Repair pass_zeros(Damage *damage, const Situation *situation)
{
    Text *text = damage->scanner.text;

    text_skip_to(text, situation->delivered);
    while (str_equal(text_peek(text, text_offset(text), 2), STR("\0\0"))) {
        Str ahead = stream_peek(text->stream, 2);

        text_skip_to(text, text_offset(text) + scan_zeros(ahead) - 1);
    }
    plan_start(&damage->plan, situation->delivered);
    plan_replace(&damage->plan, text_offset(text), STR(""), NO_GAP);

    Repair repair = answer(damage, PARSE_AGAIN);
    repair.end = situation->delivered;
    return repair;
}

/* Outlines the text around the culprit. In a cluster of refusals, a whole outline for each would
 * take far too long, so one outline takes in the damage further ahead too. That needs the scanner
 * to find the faults. If only libxml2 does, each outline is made short instead. Either way keeps
 * the time linear, and can change which neighbours are left out. */
static void outline_refusal(Damage *damage, const Situation *situation, const Culprit *culprit)
{
    Reach reach = usual_reach(damage->options);
    Cluster *cluster = &damage->cluster;
    uint64_t focus = culprit->start;
    size_t near = damage->options->hold_limit / 16;

    if (focus < cluster->end)
        cluster->size++;
    else
        *cluster = (Cluster){0};
    cluster->has_unseen_faults |= culprit->has_no_flaw;
    if (cluster->size >= LEAST_CLUSTER && cluster->has_unseen_faults)
        reach = (Reach){1, focus > situation->delivered + near ? 1 : near};
    else if (cluster->size >= LEAST_CLUSTER)
        focus += stretch_for_depth(situation, reach.sound_size);
    cluster->end = MAX(cluster->end, focus + near);
    outline_build(&damage->outline, situation, focus, reach);
}

static Repair repair_failure(Damage *damage, const Situation *situation)
{
    const Failure *failure = situation->failure;
    Text *text = damage->scanner.text;

    prepare_scanner(damage, situation);
    if (is_fatal(failure)) {
        Cause cause =
            cause_at(text, failure->problem, failure->offset, buffer_str(&failure->detail));

        /* A declaration that comes too late for this document may start the next. */
        cause.is_mendable = failure->problem == LATE_DECLARATION;
        return give_up(damage, situation, cause, REST_UNREAD, failure->offset + !cause.is_mendable);
    }
    if (damage->outline.ends_in_zeros && situation->delivered == damage->outline.end)
        return pass_zeros(damage, situation);
    if (situation->parent == situation->outside && situation->parsed >= damage->mended_until) {
        StartFlaw flaw = find_start_flaw(&damage->scanner, situation->parsed);

        if (flaw.cause.problem)
            return mend_start_flaw(damage, situation, &flaw);
    }
    note_parsed_edits(damage, situation->parsed);

    Culprit culprit = find_culprit(damage, situation);
    if (!culprit.cause.problem)
        return mend(damage, situation, &culprit);
    if (culprit.is_fatal || situation->parent == situation->outside ||
        !note_refusal(damage, situation, &culprit))
        return give_up(damage, situation, culprit.cause, REST_UNREAD, culprit.start + 1);
    outline_refusal(damage, situation, &culprit);
    end_unclosed_elements(&damage->outline);
    if (damage->options->keeps_going && text_is_oversearched(text))
        culprit.cause = cause_at(text, TOO_MUCH_SEARCH, culprit.start, STR(""));
    if (text_is_oversearched(text) || item_at(&damage->outline, 0)->cause == NO_ITEM)
        return give_up(damage, situation, culprit.cause, REST_UNREAD, culprit.start + 1);
    return leave_out(damage, situation, NULL);
}

/* Whether properties stand where records belong. If the tags stop matching further on, the start
 * tag of their node has been lost. */
static bool may_have_lost_start(const Damage *damage, const Situation *situation)
{
    bool is_whole_record = role_of(situation->parent) == ROLE_RDF && !is_open(situation->suspect);

    return damage->options->keeps_going && is_whole_record &&
           !element_name(situation->suspect)->is_rdf_element;
}

static void charge_outline(Damage *damage, uint64_t offset)
{
    const Outline *outline = &damage->outline;
    uint64_t cost = outline->end - outline->start + COST_OF_OPEN_ELEMENT * outline->items.count;

    damage->outlined_until = MAX(damage->outlined_until, offset) + OUTLINED_SHARE * cost;
}

/* A suspect is repaired only if an outline shows where it should end, and a scan proves that the
 * tags do not match. Either can clear it, so the one that is likely to be cheaper comes first. */
static Repair examine_suspect(Damage *damage, const Situation *situation)
{
    Outline *outline = &damage->outline;
    Text *text = damage->scanner.text;
    uint64_t offset = situation->delivered;
    ScanQuestion parent = {element_name(situation->parent)->qualified,
                           element_offset(situation->parent), offset};
    bool scans_first = tag_scan_knows(&outline->scan, parent) ||
                       damage->outlined_until > offset + OUTLINED_SHARE * FREE_OUTLINING;
    uint64_t focus = element_offset(situation->suspect) - 1;
    bool is_big = is_open(situation->suspect);
    bool is_cleared = is_big && focus < damage->cleared_until;

    if (is_cleared || (scans_first && !proves_ill_formed(&outline->scan, text, parent)))
        return answer(damage, NOTHING_TO_REPAIR);
    prepare_scanner(damage, situation);
    outline_build(outline, situation, focus, usual_reach(damage->options));

    bool has_ended_early = end_unclosed_elements(outline);
    if ((has_ended_early || may_have_lost_start(damage, situation)) &&
        proves_ill_formed(&outline->scan, text, parent))
        return leave_out(damage, situation, has_ended_early ? NULL : situation->parent);
    charge_outline(damage, offset);
    /* The big elements within this one have been examined with it. */
    if (is_big)
        damage->cleared_until = focus + sound_size_after_damage(damage->options);
    return answer(damage, NOTHING_TO_REPAIR);
}

static Repair repair(Repairer *repairer, const Situation *situation)
{
    Damage *damage = (Damage *)repairer;

    assert(!situation->failure != !situation->suspect);
    damage->scanner.has_external_dtd = situation->has_external_dtd;
    if (damage->plan.reported == damage->plan.notices.count)
        table_clear(&damage->scanner.details);
    if (situation->is_first) {
        damage->outline.refusals.count = 0;
        damage->outline.ends_in_zeros = false;
        damage->mended_until = damage->edited_until = damage->cleared_until = 0;
        damage->cluster = (Cluster){0};
        plan_start(&damage->plan, 0);
    }
    return situation->failure ? repair_failure(damage, situation)
                              : examine_suspect(damage, situation);
}

static bool suspects(const Repairer *repairer, const xmlNode *element)
{
    return is_suspect(element, ((const Damage *)repairer)->options);
}

static void report_up_to(Repairer *repairer, Reporter *reporter, uint64_t offset)
{
    plan_report(&((Damage *)repairer)->plan, reporter, offset);
}

Repairer *damage_open(Text *text, const DamageOptions *options)
{
    Damage *damage = NEW(Damage);

    damage->repairer =
        (Repairer){.suspects = suspects,
                   .repair = repair,
                   .report = report_up_to,
                   .delay = options->keeps_going ? sound_size_after_damage(options) : 0};
    damage->options = options;
    damage->scanner = (Scanner){.text = text, .mends = options->mends};
    damage->outline.scanner = damage->plan.scanner = &damage->scanner;
    damage->outline.options = options;
    return &damage->repairer;
}

Span damage_sound_span(const Repairer *repairer)
{
    const TagScan *scan = &((const Damage *)repairer)->outline.scan;

    return scan->open.count || tag_scan_is_in_doubt(scan)
               ? (Span){0}
               : (Span){scan->outermost, scan->covered.to};
}

void damage_assume_sound(Repairer *repairer, Span span)
{
    TagScan *scan = &((Damage *)repairer)->outline.scan;

    scan->outermost = span.from;
    scan->covered = span;
}

void damage_close(Repairer *repairer)
{
    Damage *damage = (Damage *)repairer;

    scanner_free(&damage->scanner);
    outline_free(&damage->outline);
    plan_free(&damage->plan);
    free(damage);
}
