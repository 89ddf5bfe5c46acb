#include "walk/members.h"

#include "walk/coding.h"

typedef struct {
    uint64_t number;
    Term term;
} NumberedMember;

void member_log_add(MemberLog *log, Str container, uint64_t number, const Term *member)
{
    /* Most members have the next number in the same container, and then it need not be written. */
    bool is_next = number == log->number + 1 && str_equal(container, buffer_str(&log->container));

    encode_change(&log->bytes, &log->container, container);
    encode_change(&log->bytes, &log->member, is_resource(member) ? member->text : STR(""));
    encode_number(&log->bytes, 2U * member->kind + is_next);
    if (!is_next)
        encode_number(&log->bytes, number);
    log->number = number;
}

/* Takes the next membership off `bytes` into `last`, and returns the kind of its member. */
static TermKind read_membership(Str *bytes, MemberLog *last)
{
    decode_change(bytes, &last->container);
    decode_change(bytes, &last->member);

    uint64_t kind_and_flag = decode_number(bytes);
    last->number = kind_and_flag % 2 ? last->number + 1 : decode_number(bytes);
    return (TermKind)(kind_and_flag / 2);
}

/* The next membership is then written in full. */
static void forget_last(MemberLog *log)
{
    log->container.size = log->member.size = 0;
}

void member_log_append(MemberLog *log, const MemberLog *later)
{
    buffer_append(&log->bytes, buffer_str(&later->bytes));
    forget_last(log);
}

void member_log_clear(MemberLog *log)
{
    log->bytes.size = 0;
    forget_last(log);
}

void member_log_free(MemberLog *log)
{
    buffer_free(&log->bytes);
    buffer_free(&log->container);
    buffer_free(&log->member);
}

uint32_t member_index_add(MemberIndex *index, Str container)
{
    uint32_t number = table_intern(&index->names, container);

    if (number == index->containers.count)
        PUSH(index->containers, (IndexedContainer){0});
    return number;
}

uint32_t member_index_find(const MemberIndex *index, Str container)
{
    return table_find(&index->names, container);
}

/* The members of a container are chained from the last to the first. */
static void link_member(MemberIndex *index, IndexedContainer *container,
                        const NumberedMember *member)
{
    size_t start = index->members.size;

    encode_number(&index->members, container->last_member);
    encode_number(&index->members, member->number);
    encode_term(&index->members, &member->term);
    container->last_member = start + 1;
}

Str member_index_update(MemberIndex *index)
{
    for (Str rest = str_from(buffer_str(&index->log->bytes), index->read_size); rest.size;) {
        TermKind kind = read_membership(&rest, &index->last);
        NumberedMember member = {index->last.number,
                                 {.kind = kind, .text = buffer_str(&index->last.member)}};
        uint32_t number = member_index_find(index, buffer_str(&index->last.container));

        index->read_size = index->log->bytes.size - rest.size;
        if (number == ABSENT)
            continue;

        IndexedContainer *container = &index->containers.items[number];
        if (container->is_listed)
            return buffer_str(&index->last.container);
        if (is_resource(&member.term))
            link_member(index, container, &member);
        else
            container->has_literal = true;
    }
    return STR("");
}

static int compare_terms(const Term *a, const Term *b)
{
    return a->kind != b->kind ? ORDER(a->kind, b->kind) : str_compare(a->text, b->text);
}

static int by_term(const void *a, const void *b)
{
    int order =
        compare_terms(&((const NumberedMember *)a)->term, &((const NumberedMember *)b)->term);

    return order ? order
                 : ORDER(((const NumberedMember *)a)->number, ((const NumberedMember *)b)->number);
}

static int by_number(const void *a, const void *b)
{
    int order = ORDER(((const NumberedMember *)a)->number, ((const NumberedMember *)b)->number);

    return order ? order : by_term(a, b);
}

Members member_index_list(MemberIndex *index, uint32_t number, Arena *arena)
{
    IndexedContainer *container = &index->containers.items[number];
    VECTOR(NumberedMember) all = {0};
    size_t count = 0;

    for (size_t link = container->last_member; link;) {
        Str bytes = str_from(buffer_str(&index->members), link - 1);

        link = (size_t)decode_number(&bytes);

        NumberedMember member = {.number = decode_number(&bytes)};
        member.term = *decode_term(&bytes, arena);
        member.term.text = JOIN(arena, member.term.text);
        PUSH(all, member);
    }
    SORT(all, by_term);
    for (size_t i = 0; i < all.count; i++)
        if (!count || compare_terms(&all.items[i].term, &all.items[count - 1].term))
            all.items[count++] = all.items[i];
    sort(all.items, count, sizeof *all.items, by_number);

    /* The repeats are dropped for good, so that listing it again costs no more than its members. */
    bool has_repeats = count < all.count;
    Term *terms = arena_allocate(arena, count * sizeof *terms);
    if (has_repeats)
        container->last_member = 0;
    for (size_t i = 0; i < count; i++) {
        terms[i] = all.items[i].term;
        if (has_repeats)
            link_member(index, container, &all.items[i]);
    }
    free(all.items);
    container->is_listed = true;
    return (Members){terms, count, container->has_literal};
}

void member_index_free(MemberIndex *index)
{
    table_free(&index->names);
    free(index->containers.items);
    buffer_free(&index->members);
    member_log_free(&index->last);
}
