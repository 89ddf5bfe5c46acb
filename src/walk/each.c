#include "walk/each.h"

#include "walk/terms.h"

#define FREE_TRIPLES 10000000
#define TRIPLE_RATIO 1000

/* A container that some aboutEach names. A link in a list is an index plus one; zero ends it. */
typedef struct {
    uint32_t last_block;      /* links to the blocks of the member log that mention it */
    uint32_t first_waiting;   /* links to the distributions that range over it */
    uint32_t pending_fillers; /* distributions, still to be expanded, whose Bag this is */
    uint32_t kept_list;       /* links to its members, if they have been listed for several uses */
    bool is_used, has_literal, has_resource;
} Container;

/* A block of the member log that mentions a container. */
typedef struct {
    size_t offset;
    uint32_t earlier;
    uint16_t first, last; /* the positions in the block between which it does */
} BlockLink;

typedef struct {
    const Term *items;
    size_t count;
} Members;

/* What the order of expansion needs to know of a distribution. */
typedef struct {
    uint32_t target;       /* the number of its container, or ABSENT for a prefix */
    uint32_t next_waiting; /* links to the next one that ranges over that container */
    bool adds_members, has_bag;
} Entry;

typedef struct {
    Walker walker;
    DocumentFacts *facts;
    Matches *matches;
    Buffer base; /* of the first target, with its "#" */
    Table names; /* of the containers, shortened */
    Container *containers;
    VECTOR(BlockLink) blocks;
    MemberCursor indexed;   /* how far the member log has been linked to the containers */
    Entry *entries;         /* by distribution */
    VECTOR(uint32_t) ready; /* distributions, in the order of expansion */
    uint64_t allowance;     /* the document's count of triples at the limit */

    /* Listing a container takes as long as all its memberships, repeats included, so the list of
     * one that several distributions range over is kept. */
    VECTOR(Members) kept_lists;
    Arena kept_members;

    VECTOR(Membership) members; /* of the container that is being listed */
    MemberCursor cursor;
} Distributor;

Status open_distribution(Walker *walker, const Element *element, Description *description)
{
    Distribution distribution = {.is_prefix = has(element, BIT(RDF_ABOUT_EACH_PREFIX)),
                                 .place = loader_place(walker->loader, element->node)};

    if (distribution.is_prefix) {
        distribution.target =
            iri_escape(&walker->stack, str_trim(value_of(element, RDF_ABOUT_EACH_PREFIX)));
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

/* Most containers have one base. Without it their names start with "#", as no IRI does. */
static Str shortened(const Distributor *distributor, Str iri)
{
    Str base = buffer_str(&distributor->base);

    return str_starts(iri, base) ? str_from(iri, base.size - 1) : iri;
}

static Container *container_named(const Distributor *distributor, Str iri)
{
    uint32_t number = table_find(&distributor->names, shortened(distributor, iri));

    return number == ABSENT ? NULL : &distributor->containers[number];
}

static bool is_named(const Distributor *distributor, const Container *container, Str iri)
{
    uint32_t number = (uint32_t)(container - distributor->containers);

    return str_equal(table_key(&distributor->names, number), shortened(distributor, iri));
}

/* Memberships mostly come container by container, in the order in which aboutEach names those. */
static Container *container_near(const Distributor *distributor, Container *last, Str iri)
{
    const Container *end = distributor->containers + table_count(&distributor->names);

    for (Container *next = last; last && next < end && next - last < 2; next++)
        if (is_named(distributor, next, iri))
            return next;
    return container_named(distributor, iri);
}

static Container *target_of(const Distributor *distributor, uint32_t index)
{
    uint32_t number = distributor->entries[index].target;

    return number == ABSENT ? NULL : &distributor->containers[number];
}

static Container *bag_of(const Distributor *distributor, Distribution distribution)
{
    const Term *bag = distribution.bag;

    return bag && bag->kind == IRI ? container_named(distributor, bag->text) : NULL;
}

/* Valid until the next call. */
static Distribution distribution_at(Distributor *distributor, size_t index)
{
    arena_release(&distributor->walker.stack, (ArenaMark){0});
    return facts_distribution(distributor->facts, index, &distributor->walker.stack);
}

/* Links new memberships to their containers. One that comes after its container was used closes a
 * cycle. */
static Status index_memberships(Distributor *distributor, Place place)
{
    MemberCursor *cursor = &distributor->indexed;
    Container *container = NULL;

    for (Membership next; member_log_next(&distributor->facts->members, cursor, &next);) {
        container = container_near(distributor, container, next.container);
        if (!container)
            continue;
        if (container->is_used)
            return REPORT(distributor->walker.walk.reporter, EACH_CYCLE, place, next.container);
        container->has_literal |= !is_resource(&next.member);
        container->has_resource |= is_resource(&next.member);
        if (!container->last_block ||
            distributor->blocks.items[container->last_block - 1].offset != cursor->block) {
            PUSH(distributor->blocks,
                 (BlockLink){cursor->block, container->last_block, cursor->position});
            container->last_block = (uint32_t)distributor->blocks.count;
        }
        distributor->blocks.items[container->last_block - 1].last = cursor->position;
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
    int order = compare_terms(&x->member, &y->member);

    return order ? order : ORDER(x->number, y->number);
}

static int by_number(const void *a, const void *b)
{
    int order = ORDER(((const Membership *)a)->number, ((const Membership *)b)->number);

    return order ? order : by_member(a, b);
}

/* Containers are mostly listed in the order of the log, so the cursor can go on where it is. */
static void take_members_from_block(Distributor *distributor, const Container *container,
                                    const BlockLink *block, Arena *arena)
{
    MemberCursor *cursor = &distributor->cursor;
    Membership next;

    if (cursor->block != block->offset || cursor->position >= block->first)
        cursor->offset = block->offset;
    do {
        member_log_next(&distributor->facts->members, cursor, &next);
        if (is_resource(&next.member) && is_named(distributor, container, next.container)) {
            next.member.text = JOIN(arena, next.member.text);
            PUSH(distributor->members, next);
        }
    } while (cursor->position < block->last);
}

/* The distinct members, each at its lowest number, held by `arena`. */
static Members list_members(Distributor *distributor, const Container *container, Arena *arena)
{
    size_t count = 0;

    distributor->members.count = 0;
    for (uint32_t link = container->last_block; link;
         link = distributor->blocks.items[link - 1].earlier)
        take_members_from_block(distributor, container, &distributor->blocks.items[link - 1],
                                arena);
    SORT(distributor->members, by_member);

    Membership *members = distributor->members.items;
    for (size_t i = 0; i < distributor->members.count; i++)
        if (!count || compare_terms(&members[i].member, &members[count - 1].member))
            members[count++] = members[i];
    sort(members, count, sizeof *members, by_number);

    Term *terms = arena_allocate(arena, count * sizeof *terms);
    for (size_t i = 0; i < count; i++)
        terms[i] = members[i].member;
    return (Members){terms, count};
}

/* Valid until the next distribution is expanded. */
static Members members_of(Distributor *distributor, Container *container)
{
    if (!distributor->entries[container->first_waiting - 1].next_waiting)
        return list_members(distributor, container, &distributor->walker.stack);
    if (!container->kept_list) {
        PUSH(distributor->kept_lists,
             list_members(distributor, container, &distributor->kept_members));
        container->kept_list = (uint32_t)distributor->kept_lists.count;
    }
    return distributor->kept_lists.items[container->kept_list - 1];
}

static Status check_allowance(Distributor *distributor, Distribution distribution,
                              size_t member_count)
{
    uint64_t each = 0;

    for (Predication next;
         facts_next_predication(&distribution.predications, &distributor->walker.stack, &next);)
        each += (distribution.bag ? 6U : 1U) + (next.reifier != NULL);
    if (!each || member_count <= (distributor->allowance - distributor->facts->triple_count) / each)
        return OK;
    return report_plain(distributor->walker.walk.reporter, TOO_MUCH_EACH, distribution.place);
}

static Status describe_member(Walker *walker, Str predications, Description *description,
                              Term member)
{
    ArenaMark mark = arena_mark(&walker->stack);

    description->subject = member;
    for (Predication next; facts_next_predication(&predications, &walker->stack, &next);) {
        TRY(state(walker,
                  &(Statement){description, &next.predicate, NULL, next.reifier, next.place},
                  next.object));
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
    TRY(check_allowance(distributor, *distribution, count));
    for (size_t i = 0; i < count && distribution->predications.size; i++)
        TRY(describe_member(&distributor->walker, distribution->predications, &description,
                            iri_term(iris[i])));
    return OK;
}

static Status over_container(Distributor *distributor, const Distribution *distribution,
                             Container *container)
{
    Description description = {.bag = distribution->bag};

    container->is_used = true;
    if (container->has_literal || !container->has_resource)
        REPORT(distributor->walker.walk.reporter,
               container->has_literal ? EACH_LITERAL : EACH_WITHOUT_MEMBERS, distribution->place,
               distribution->target);
    if (!distribution->predications.size || !container->has_resource)
        return OK;

    Members members = members_of(distributor, container);
    TRY(check_allowance(distributor, *distribution, members.count));
    for (size_t i = 0; i < members.count; i++)
        TRY(describe_member(&distributor->walker, distribution->predications, &description,
                            members.items[i]));
    return OK;
}

static Status expand(Distributor *distributor, uint32_t index)
{
    Distribution distribution = distribution_at(distributor, index);
    Container *target = target_of(distributor, index);
    Container *bag = bag_of(distributor, distribution);

    TRY(target ? over_container(distributor, &distribution, target)
               : over_prefix(distributor, &distribution));
    if (bag && !--bag->pending_fillers)
        for (uint32_t link = bag->first_waiting; link;
             link = distributor->entries[link - 1].next_waiting)
            PUSH(distributor->ready, link - 1);
    return tolerate(&distributor->walker, index_memberships(distributor, distribution.place));
}

static bool adds_members(Distributor *distributor, Str predications)
{
    for (Predication next;
         facts_next_predication(&predications, &distributor->walker.stack, &next);)
        if (member_number(next.predicate.text))
            return true;
    return false;
}

static bool must_wait(const Distributor *distributor, uint32_t index)
{
    const Container *target = target_of(distributor, index);

    return target && target->pending_fillers;
}

/* A distribution waits for those that fill its container. Of the rest, any that add members to
 * containers go first. */
static void schedule(Distributor *distributor, uint32_t count)
{
    Entry *entries = distributor->entries = allocate_zeros(count, sizeof *entries);
    Str first = distribution_at(distributor, 0).target;

    APPEND(&distributor->base, str_split(&first, '#'), STR("#"));
    for (uint32_t i = 0; i < count; i++) {
        Distribution distribution = distribution_at(distributor, i);

        entries[i].target =
            distribution.is_prefix
                ? ABSENT
                : table_intern(&distributor->names, shortened(distributor, distribution.target));
        entries[i].adds_members = adds_members(distributor, distribution.predications);
        entries[i].has_bag = distribution.bag;
    }
    distributor->containers = allocate_zeros(table_count(&distributor->names), sizeof(Container));
    for (uint32_t i = count; i--;) {
        Container *target = target_of(distributor, i);
        Container *bag =
            entries[i].has_bag ? bag_of(distributor, distribution_at(distributor, i)) : NULL;

        if (bag)
            bag->pending_fillers++;
        if (target) {
            entries[i].next_waiting = target->first_waiting;
            target->first_waiting = i + 1;
        }
    }
    for (int round = 0; round < 2; round++)
        for (uint32_t i = 0; i < count; i++)
            if (entries[i].adds_members == (round == 0) && !must_wait(distributor, i))
                PUSH(distributor->ready, i);
}

static Status expand_all(Distributor *distributor, uint32_t count)
{
    Walker *walker = &distributor->walker;

    schedule(distributor, count);
    TRY(index_memberships(distributor, NOWHERE));
    for (size_t i = 0; i < distributor->ready.count; i++)
        TRY(expand(distributor, distributor->ready.items[i]));
    for (uint32_t i = 0; i < count && distributor->ready.count < count; i++) {
        Distribution left = distribution_at(distributor, i);

        if (must_wait(distributor, i))
            TRY(tolerate(walker,
                         REPORT(walker->walk.reporter, EACH_CYCLE, left.place, left.target)));
    }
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

    if (facts->distributions.count >= UINT32_MAX)
        out_of_memory();

    Status status = expand_all(&distributor, (uint32_t)facts->distributions.count);
    walker_free(&distributor.walker);
    buffer_free(&distributor.base);
    table_free(&distributor.names);
    free(distributor.containers);
    free(distributor.blocks.items);
    member_cursor_free(&distributor.indexed);
    free(distributor.entries);
    free(distributor.ready.items);
    free(distributor.members.items);
    free(distributor.kept_lists.items);
    arena_free(&distributor.kept_members);
    member_cursor_free(&distributor.cursor);
    return status;
}
