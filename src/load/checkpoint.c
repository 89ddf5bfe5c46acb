#include "load/checkpoint.h"

bool checkpoint_is_like(const Checkpoint *a, const Checkpoint *b)
{
    if (a->open.count != b->open.count)
        return false;
    for (size_t i = 0; i < a->open.count; i++)
        if (a->open.items[i].offset != b->open.items[i].offset ||
            a->open.items[i].has_lost_children != b->open.items[i].has_lost_children)
            return false;
    return str_equal(buffer_str(&a->start_tags), buffer_str(&b->start_tags));
}

void checkpoint_reset(Checkpoint *checkpoint, uint64_t offset, Place place)
{
    checkpoint->offset = offset;
    checkpoint->place = place;
    checkpoint->doctype.size = checkpoint->start_tags.size = checkpoint->open.count = 0;
}

void checkpoint_copy(Checkpoint *to, const Checkpoint *from)
{
    checkpoint_reset(to, from->offset, from->place);
    buffer_append(&to->doctype, buffer_str(&from->doctype));
    buffer_append(&to->start_tags, buffer_str(&from->start_tags));
    for (size_t i = 0; i < from->open.count; i++)
        PUSH(to->open, from->open.items[i]);
}

void checkpoint_shift(Checkpoint *checkpoint, Shift shift)
{
    checkpoint->place = place_shift(checkpoint->place, shift);
    for (size_t i = 0; i < checkpoint->open.count; i++)
        checkpoint->open.items[i].place = place_shift(checkpoint->open.items[i].place, shift);
}

void checkpoint_free(Checkpoint *checkpoint)
{
    buffer_free(&checkpoint->doctype);
    buffer_free(&checkpoint->start_tags);
    free(checkpoint->open.items);
}
