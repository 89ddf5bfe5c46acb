#include "walk/members.h"

#include "walk/record_coding.h"

/* Longer blocks are smaller, but more must be decoded to find one container's members. */
TUNING_SIZE(BLOCK_LENGTH, 20, 1);

void member_log_add(MemberLog *log, Str container, uint64_t number, const Term *member)
{
    if (!log->block_room) {
        log->container.size = log->member.size = 0;
        log->block_room = BLOCK_LENGTH;
    }
    log->block_room--;

    /* Most members have the next number in the same container, and then it need not be written. */
    bool is_next = number == log->number + 1 && str_equal(container, buffer_str(&log->container));
    encode_change(&log->bytes, &log->container, container);
    encode_change(&log->bytes, &log->member, is_resource(member) ? member->text : STR(""));
    encode_number(&log->bytes, 2U * member->kind + is_next);
    if (!is_next)
        encode_number(&log->bytes, number);
    log->number = number;
}

void member_log_append(MemberLog *log, const MemberLog *later)
{
    buffer_append(&log->bytes, buffer_str(&later->bytes));
    log->block_room = 0;
}

void member_log_clear(MemberLog *log)
{
    log->bytes.size = log->block_room = 0;
}

void member_log_free(MemberLog *log)
{
    buffer_free(&log->bytes);
    buffer_free(&log->container);
    buffer_free(&log->member);
}

bool member_log_next(const MemberLog *log, MemberCursor *cursor, Membership *membership)
{
    Str rest = str_from(buffer_str(&log->bytes), cursor->offset);

    if (!rest.size)
        return false;

    /* A block starts with a membership that takes nothing from the one before. */
    size_t shared = decode_change(&rest, &cursor->container);
    if (!(shared + decode_change(&rest, &cursor->member))) {
        cursor->block = cursor->offset;
        cursor->position = 0;
    }
    cursor->position++;

    uint64_t kind_and_flag = decode_number(&rest);
    cursor->number = kind_and_flag % 2 ? cursor->number + 1 : decode_number(&rest);
    *membership = (Membership){buffer_str(&cursor->container),
                               cursor->number,
                               {(TermKind)(kind_and_flag / 2), buffer_str(&cursor->member)}};
    cursor->offset = log->bytes.size - rest.size;
    return true;
}

void member_cursor_free(MemberCursor *cursor)
{
    buffer_free(&cursor->container);
    buffer_free(&cursor->member);
}
