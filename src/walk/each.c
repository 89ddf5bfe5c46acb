#include "walk/each.h"

#include "walk/statement.h"

#define FREE_TRIPLES 10000000
#define TRIPLE_RATIO 1000

/* Links in a list are indexes plus one, so that zero ends it. */
typedef struct {
    size_t last_membership;
    size_t first_waiting;   /* a distribution that ranges over this container */
    size_t pending_fillers; /* distributions, still to come, whose Bag this is */
    const Term **members;   /* known once it has been ranged over */
    size_t member_count;
    bool has_literal;
} Container;

typedef struct {
    Walker walker;
    DocumentFacts *facts;
    Matches *matches;
    Arena arena;
    Table names; /* of the containers that are ranged over */
    Container *containers;
    VECTOR(size_t) earlier_membership; /* by membership */
    size_t *next_waiting;              /* by distribution */
    VECTOR(size_t) ready;
    VECTOR(Membership) sorted;
    uint64_t allowance; /* the facts's triple count at the limit */
} Distributor;

static Container *container_named(const Distributor *distributor, Str iri)
{
    uint32_t number = table_find(&distributor->names, iri);

    return number == ABSENT ? NULL : &distributor->containers[number];
}

static Container *target_of(const Distributor *distributor, const Distribution *distribution)
{
    return distribution->is_prefix ? NULL : container_named(distributor, distribution->target);
}

static Container *bag_of(const Distributor *distributor, const Distribution *distribution)
{
    const Term *bag = distribution->bag;

    return bag && bag->kind == IRI ? container_named(distributor, bag->text) : NULL;
}

/* Files the new memberships. One that comes after its container was used closes a cycle. */
static Status file_memberships(Distributor *distributor, Place place)
{
    for (size_t i = distributor->earlier_membership.count;
         i < distributor->facts->memberships.count; i++) {
        Str name = distributor->facts->memberships.items[i].container;
        Container *container = container_named(distributor, name);

        PUSH(distributor->earlier_membership, container ? container->last_membership : 0);
        if (container && container->members)
            return REPORT(distributor->walker.walk.reporter, EACH_CYCLE, place, name);
        if (container)
            container->last_membership = i + 1;
    }
    return OK;
}

static int compare_terms(const Term *a, const Term *b)
{
    return a->kind != b->kind ? ORDER(a->kind, b->kind) : str_compare(a->text, b->text);
}

static int by_member(const void *a, const void *b)
{
    const Membership *x = a;
    const Membership *y = b;
    int order = compare_terms(x->member, y->member);

    return order ? order : ORDER(x->number, y->number);
}

static int by_number(const void *a, const void *b)
{
    int order = ORDER(((const Membership *)a)->number, ((const Membership *)b)->number);

    return order ? order : by_member(a, b);
}

/* The distinct members, each at its lowest number. */
static void list_members(Distributor *distributor, Container *container)
{
    size_t count = 0;

    distributor->sorted.count = 0;
    for (size_t link = container->last_membership; link;
         link = distributor->earlier_membership.items[link - 1]) {
        Membership membership = distributor->facts->memberships.items[link - 1];

        if (membership.member)
            PUSH(distributor->sorted, membership);
        container->has_literal |= !membership.member;
    }
    SORT(distributor->sorted, by_member);

    Membership *sorted = distributor->sorted.items;
    for (size_t i = 0; i < distributor->sorted.count; i++)
        if (!count || compare_terms(sorted[i].member, sorted[count - 1].member))
            sorted[count++] = sorted[i];
    sort(sorted, count, sizeof *sorted, by_number);
    container->members = arena_allocate(&distributor->arena, count * sizeof(Term *));
    container->member_count = count;
    for (size_t i = 0; i < count; i++)
        container->members[i] = sorted[i].member;
}

static Status check_allowance(const Distributor *distributor, const Distribution *distribution,
                              size_t member_count)
{
    uint64_t each = 0;

    for (const Predication *p = distribution->first; p; p = p->next)
        each += (distribution->bag ? 6U : 1U) + (p->reifier != NULL);
    if (!each || member_count <= (distributor->allowance - distributor->facts->triple_count) / each)
        return OK;
    return report_plain(distributor->walker.walk.reporter, TOO_MUCH_EACH, distribution->place);
}

static Status describe_member(Walker *walker, const Distribution *distribution,
                              Description *description, Term member)
{
    description->subject = member;
    for (const Predication *p = distribution->first; p; p = p->next) {
        ArenaMark mark = arena_mark(&walker->stack);

        TRY(state(walker, &(Statement){description, p->predicate, NULL, p->reifier, p->place},
                  p->object));
        arena_release(&walker->stack, mark);
    }
    return OK;
}

static Status over_prefix(Distributor *distributor, const Distribution *distribution)
{
    Description description = {.bag = distribution->bag};
    const Str *iris;
    size_t count = matches_with_prefix(distributor->matches, distribution->target, &iris);

    if (!count)
        return REPORT(distributor->walker.walk.reporter, PREFIX_WITHOUT_MATCH, distribution->place,
                      distribution->target);
    TRY(check_allowance(distributor, distribution, count));
    for (size_t i = 0; i < count && distribution->first; i++)
        TRY(describe_member(&distributor->walker, distribution, &description, iri_term(iris[i])));
    return OK;
}

static Status over_container(Distributor *distributor, const Distribution *distribution,
                             Container *container)
{
    Description description = {.bag = distribution->bag};

    if (!container->members)
        list_members(distributor, container);
    if (container->has_literal || !container->member_count)
        REPORT(distributor->walker.walk.reporter,
               container->has_literal ? EACH_LITERAL : EACH_WITHOUT_MEMBERS, distribution->place,
               distribution->target);
    TRY(check_allowance(distributor, distribution, container->member_count));
    for (size_t i = 0; i < container->member_count && distribution->first; i++)
        TRY(describe_member(&distributor->walker, distribution, &description,
                            *container->members[i]));
    return OK;
}

static Status expand(Distributor *distributor, const Distribution *distribution)
{
    Container *target = target_of(distributor, distribution);
    Container *bag = bag_of(distributor, distribution);

    TRY(target ? over_container(distributor, distribution, target)
               : over_prefix(distributor, distribution));
    if (bag && !--bag->pending_fillers)
        for (size_t link = bag->first_waiting; link; link = distributor->next_waiting[link - 1])
            PUSH(distributor->ready, link - 1);
    return tolerate(&distributor->walker, file_memberships(distributor, distribution->place));
}

static bool adds_members(const Distribution *distribution)
{
    for (const Predication *p = distribution->first; p; p = p->next)
        if (member_number(p->predicate->text))
            return true;
    return false;
}

static bool must_wait(const Distributor *distributor, const Distribution *distribution)
{
    const Container *target = target_of(distributor, distribution);

    return target && target->pending_fillers;
}

/* A distribution waits for those that fill its container. Of the rest, any that add members to
 * containers go first. */
static void schedule(Distributor *distributor, const Distribution *all, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!all[i].is_prefix)
            table_add(&distributor->names, all[i].target);
    distributor->containers = allocate_zeros(table_count(&distributor->names), sizeof(Container));
    distributor->next_waiting = allocate_zeros(count, sizeof(size_t));
    for (size_t i = count; i--;) {
        Container *target = target_of(distributor, &all[i]);
        Container *bag = bag_of(distributor, &all[i]);

        if (bag)
            bag->pending_fillers++;
        if (target) {
            distributor->next_waiting[i] = target->first_waiting;
            target->first_waiting = i + 1;
        }
    }
    for (int round = 0; round < 2; round++)
        for (size_t i = 0; i < count; i++)
            if (adds_members(&all[i]) == (round == 0) && !must_wait(distributor, &all[i]))
                PUSH(distributor->ready, i);
}

static Status expand_all(Distributor *distributor, const Distribution *all, size_t count)
{
    schedule(distributor, all, count);
    TRY(file_memberships(distributor, NOWHERE));
    for (size_t i = 0; i < distributor->ready.count; i++)
        TRY(expand(distributor, &all[distributor->ready.items[i]]));
    for (size_t i = 0; i < count && distributor->ready.count < count; i++)
        if (must_wait(distributor, &all[i]))
            TRY(tolerate(&distributor->walker, REPORT(distributor->walker.walk.reporter, EACH_CYCLE,
                                                      all[i].place, all[i].target)));
    return OK;
}

Status distribute(const Walk *walk, Matches *matches)
{
    DocumentFacts *facts = walk->facts;
    Distributor distributor = {
        .walker = walker_make(walk, NULL),
        .facts = facts,
        .matches = matches,
        .allowance = facts->triple_count + MAX(FREE_TRIPLES, TRIPLE_RATIO * facts->triple_count),
    };
    Status status =
        expand_all(&distributor, facts->distributions.items, facts->distributions.count);

    walker_free(&distributor.walker);
    arena_free(&distributor.arena);
    table_free(&distributor.names);
    free(distributor.containers);
    free(distributor.earlier_membership.items);
    free(distributor.next_waiting);
    free(distributor.ready.items);
    free(distributor.sorted.items);
    return status;
}
