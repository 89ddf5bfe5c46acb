#include "walk/each.h"

#include "rdf/iri_validity.h"
#include "walk/element.h"
#include "walk/terms.h"

#include <assert.h>

#define FREE_TRIPLES 10000000
#define TRIPLE_RATIO 1000

/* A distribution whose Bag is a container fills that container, so those that range over it wait.
 * A link is the index of a distribution plus one; zero ends the list. */
typedef struct {
    uint32_t fillers; /* that are still to be expanded */
    uint32_t first_waiting;
} Container;

typedef struct {
    uint32_t target, bag; /* the numbers of those containers, or ABSENT */
    uint32_t next_waiting;
} Dependencies;

typedef struct {
    Walker walker;
    Matches *matches;
    MemberIndex members;
    Container *containers;
    Dependencies *dependencies; /* by distribution */
    VECTOR(uint32_t) ready;     /* distributions, in the order of expansion */
    uint64_t allowance;         /* the document's count of triples at the limit */
} Distributor;

Status open_distribution(Walker *walker, const Element *element, Description *description)
{
    Distribution distribution = {
        .is_prefix = has(element, BIT(RDF_ABOUT_EACH_PREFIX)),
        .place = loader_place(walker->loader, attribute_among(element, DISTRIBUTING))};

    if (distribution.is_prefix) {
        distribution.target =
            iri_repair(&walker->stack, str_trim(value_of(element, RDF_ABOUT_EACH_PREFIX)),
                       walker->walk.rules.as_written);
    } else {
        TRY(named_by(walker, element, RDF_ABOUT_EACH, &description->subject));
        distribution.target = description->subject.text;
    }
    TRY(open_bag(walker, element, element->name->keyword != RDF_CONTAINER, description));
    distribution.bag = description->bag;
    facts_add_distribution(walker->walk.facts, distribution);
    description->is_distribution = true;
    return OK;
}

/* Valid until the next call. */
static Distribution distribution_at(Walker *walker, size_t index)
{
    arena_release(&walker->stack, (ArenaMark){0});
    return facts_distribution(walker->walk.facts, index, &walker->stack);
}

static Status check_allowance(Distributor *distributor, Distribution distribution, size_t count)
{
    Walker *walker = &distributor->walker;
    uint64_t each = 0;

    for (Predication next;
         facts_next_predication(&distribution.predications, &walker->stack, &next);)
        each += (distribution.bag ? 6U : 1U) + (next.reifier != NULL);
    if (!each || count <= (distributor->allowance - walker->walk.facts->triple_count) / each)
        return OK;
    return report_plain(walker->walk.reporter, TOO_MUCH_EACH, distribution.place);
}

/* Makes the statements of a distribution about one subject. */
static Status describe(Walker *walker, Str predications, Description *description, Term subject)
{
    ArenaMark mark = arena_mark(&walker->stack);

    description->subject = subject;
    for (Predication next; facts_next_predication(&predications, &walker->stack, &next);) {
        TRY(state(walker,
                  &(Statement){.description = description,
                               .predicate = &next.predicate,
                               .id = NULL,
                               .reifier = next.reifier,
                               .place = next.place},
                  next.object));
        arena_release(&walker->stack, mark);
    }
    return OK;
}

/* aboutEach: the statements are made of each member of the container, not of the container. */
static Status about_each(Distributor *distributor, Distribution distribution, uint32_t container)
{
    Walker *walker = &distributor->walker;
    Description description = {.bag = distribution.bag};
    Members members = member_index_list(&distributor->members, container, &walker->stack);

    if (members.has_literal || !members.count)
        REPORT(walker->walk.reporter, members.has_literal ? EACH_LITERAL : EACH_WITHOUT_MEMBERS,
               distribution.place, distribution.target);
    TRY(check_allowance(distributor, distribution, members.count));
    for (size_t i = 0; i < members.count; i++)
        TRY(describe(walker, distribution.predications, &description, members.items[i]));
    return OK;
}

/* aboutEachPrefix: the same, for a Bag of all the resources whose IRI starts with the prefix. */
static Status about_each_prefix(Distributor *distributor, Distribution distribution)
{
    Walker *walker = &distributor->walker;
    Description description = {.bag = distribution.bag};
    const Str *iris;
    size_t count = matches_with_prefix(distributor->matches, distribution.target, &iris);

    if (!count)
        return REPORT(walker->walk.reporter, PREFIX_WITHOUT_MATCH, distribution.place,
                      distribution.target);
    TRY(check_allowance(distributor, distribution, count));
    for (size_t i = 0; i < count && distribution.predications.size; i++)
        TRY(describe(walker, distribution.predications, &description, iri_term(iris[i])));
    return OK;
}

static Status expand(Distributor *distributor, uint32_t index)
{
    Walker *walker = &distributor->walker;
    Distribution distribution = distribution_at(walker, index);
    Dependencies own = distributor->dependencies[index];

    assert(own.target == ABSENT || !distributor->containers[own.target].fillers);
    TRY(distribution.is_prefix ? about_each_prefix(distributor, distribution)
                               : about_each(distributor, distribution, own.target));
    if (own.bag != ABSENT && !--distributor->containers[own.bag].fillers)
        for (uint32_t link = distributor->containers[own.bag].first_waiting; link;
             link = distributor->dependencies[link - 1].next_waiting)
            PUSH(distributor->ready, link - 1);

    /* A member that comes after its container was ranged over closes a cycle. */
    Str late = member_index_update(&distributor->members);
    return late.size ? tolerate(walker,
                                REPORT(walker->walk.reporter, EACH_CYCLE, distribution.place, late))
                     : OK;
}

static void find_dependencies(Distributor *distributor, uint32_t count)
{
    Dependencies *dependencies = allocate_zeros(count, sizeof *dependencies);

    for (uint32_t i = 0; i < count; i++) {
        Distribution distribution = distribution_at(&distributor->walker, i);

        dependencies[i].target = distribution.is_prefix
                                     ? ABSENT
                                     : member_index_add(&distributor->members, distribution.target);
    }
    distributor->dependencies = dependencies;
    distributor->containers = allocate_zeros(count, sizeof(Container));
    for (uint32_t i = count; i--;) {
        const Term *bag = distribution_at(&distributor->walker, i).bag;
        Dependencies *own = &dependencies[i];

        own->bag =
            bag && bag->kind == IRI ? member_index_find(&distributor->members, bag->text) : ABSENT;
        if (own->bag != ABSENT)
            distributor->containers[own->bag].fillers++;
        if (own->target != ABSENT) {
            own->next_waiting = distributor->containers[own->target].first_waiting;
            distributor->containers[own->target].first_waiting = i + 1;
        }
    }
}

static bool must_wait(const Distributor *distributor, uint32_t index)
{
    uint32_t target = distributor->dependencies[index].target;

    return target != ABSENT && distributor->containers[target].fillers;
}

static bool adds_members(Walker *walker, uint32_t index)
{
    Str predications = distribution_at(walker, index).predications;

    for (Predication next; facts_next_predication(&predications, &walker->stack, &next);)
        if (member_number(next.predicate.text))
            return true;
    return false;
}

/* Of the distributions that need not wait, any that add members to containers go first. Those that
 * still wait at the end are part of a cycle. */
static Status expand_all(Distributor *distributor, uint32_t count)
{
    Walker *walker = &distributor->walker;

    find_dependencies(distributor, count);
    member_index_update(&distributor->members);
    for (int round = 0; round < 2; round++)
        for (uint32_t i = 0; i < count; i++)
            if (!must_wait(distributor, i) && adds_members(walker, i) == (round == 0))
                PUSH(distributor->ready, i);
    for (size_t i = 0; i < distributor->ready.count; i++)
        TRY(expand(distributor, distributor->ready.items[i]));
    for (uint32_t i = 0; i < count; i++) {
        if (must_wait(distributor, i)) {
            Distribution left = distribution_at(walker, i);

            TRY(tolerate(walker,
                         REPORT(walker->walk.reporter, EACH_CYCLE, left.place, left.target)));
        }
    }
    return OK;
}

Status distribute(const Walk *walk, Matches *matches)
{
    const DocumentFacts *facts = walk->facts;
    Distributor distributor = {.walker = walker_make(walk, NULL),
                               .matches = matches,
                               .members = {.log = &facts->members},
                               .allowance = facts->triple_count +
                                            MAX(FREE_TRIPLES, TRIPLE_RATIO * facts->triple_count)};

    if (facts->distributions.count >= UINT32_MAX)
        out_of_memory();

    Status status = expand_all(&distributor, (uint32_t)facts->distributions.count);
    walker_free(&distributor.walker);
    member_index_free(&distributor.members);
    free(distributor.containers);
    free(distributor.dependencies);
    free(distributor.ready.items);
    return status;
}
