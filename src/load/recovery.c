#include "load/recovery.h"

#include <assert.h>

void recovery_start(Recovery *recovery)
{
    recovery->last = (Repair){.action = NOTHING_TO_REPAIR};
    recovery->has_asked = false;
    recovery->last_gap_end = 0;
}

static bool can_repair(const Recovery *recovery)
{
    return recovery->repairer && recovery->last.action != GIVE_UP;
}

size_t recovery_delay(const Recovery *recovery)
{
    return can_repair(recovery) ? recovery->repairer->delay : 0;
}

bool recovery_holds_back(const Recovery *recovery, const Node *parent)
{
    uint64_t parsed = recovery->feeder->builder->boundary.offset;
    const Node *child = (const Node *)parent->xml.children;

    if (parsed < recovery->last_gap_end)
        return true;
    if (parent->end)
        return false;
    if (child->xml.type == XML_TEXT_NODE)
        child = (const Node *)child->xml.next;

    bool is_whole_element = is_element(&child->xml) && !child->is_open;
    return is_whole_element && child->end > recovery->last_gap_end &&
           child->end + recovery_delay(recovery) > parsed;
}

void recovery_report(Recovery *recovery, uint64_t offset)
{
    ParserWarnings *warnings = &recovery->feeder->builder->warnings;

    if (warnings_are_waiting(warnings))
        warnings_report(warnings, recovery->reporter, offset);
    if (recovery->last.action != NOTHING_TO_REPAIR)
        recovery->repairer->report(recovery->repairer, recovery->reporter, offset);
}

static Situation situation_of(const Recovery *recovery, const Node *parent, const Node *suspect)
{
    const Builder *builder = recovery->feeder->builder;

    return (Situation){.failure = suspect ? NULL : &builder->failure,
                       .suspect = suspect ? &suspect->xml : NULL,
                       .parent = &parent->xml,
                       .outside = &builder->root_parent->xml,
                       .delivered = MAX(recovery->lifetimes->walked, text_offset(builder->text)),
                       .parsed = builder->boundary.offset,
                       .entities = builder->parser.context->myDoc,
                       .has_external_dtd = builder->parser.has_external_dtd,
                       .doctype_size = feeder_doctype(recovery->feeder).size,
                       .depth = builder->depth,
                       .is_first = !recovery->has_asked};
}

/* Asks the repairer about `suspect`, or if that is null about the parser's failure, and carries out
 * its answer. */
static RepairAction repair(Recovery *recovery, Node *parent, const Node *suspect)
{
    Builder *builder = recovery->feeder->builder;
    Situation situation = situation_of(recovery, parent, suspect);

    builder_place_open_elements(builder, parent);

    /* The prolog has no nodes that its messages must wait for. */
    if (parent == builder->root_parent && !parent->xml.children)
        recovery_report(recovery, builder->boundary.offset);

    Repair answer = recovery->repairer->repair(recovery->repairer, &situation);
    recovery->has_asked = true;
    recovery->last.first_checkpoint = answer.first_checkpoint;
    if (answer.action != NOTHING_TO_REPAIR)
        recovery->last = answer;
    if (answer.action == NOTHING_TO_REPAIR || answer.action == GIVE_UP)
        return answer.action;
    assert(!answer.count || answer.edits[0].from >= situation.delivered);
    if (answer.action == PARSE_AGAIN) {
        lifetimes_release_within(recovery->lifetimes, parent);
        builder_rewind(builder, parent, situation.delivered);
        /* The suspect has been dealt with, even if no edit touches it. */
        recovery->last_gap_end = MAX(answer.end, suspect ? suspect->offset : 0);
    }
    feeder_restart(recovery->feeder, (Edits){answer.edits, answer.count}, recovery->reporter);
    return answer.action;
}

/* Reports the error that ends the document. */
static Status give_up(Recovery *recovery)
{
    Builder *builder = recovery->feeder->builder;
    const Failure *failure = &builder->failure;

    if (recovery->repairer) {
        recovery->repairer->report(recovery->repairer, recovery->reporter, UINT64_MAX);
        recovery->lifetimes->walked = recovery->last.end;
    } else {
        report(recovery->reporter, (Message){.problem = failure->problem,
                                             .place = text_place(builder->text, failure->offset),
                                             .arguments = {buffer_str(&failure->detail)},
                                             .sequel = REST_UNREAD});
    }
    return FAILED;
}

Status recovery_handle_failure(Recovery *recovery, Node *parent)
{
    assert(recovery->feeder->builder->failure.problem);
    if (!can_repair(recovery))
        return give_up(recovery);
    repair(recovery, parent, NULL);
    return OK;
}

Status recovery_examine(Recovery *recovery, Node *element)
{
    if (!can_repair(recovery) || element->offset <= recovery->last_gap_end ||
        !recovery->repairer->suspects(recovery->repairer, &element->xml))
        return OK;

    RepairAction action = repair(recovery, parent_of(element), element);
    return action == NOTHING_TO_REPAIR ? OK : action == GIVE_UP ? give_up(recovery) : LEFT_OUT;
}
