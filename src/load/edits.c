#include "load/edits.h"

#include "base/utf8.h"
#include "load/parser.h"

#include <assert.h>

/* Turns the stand-ins in `text` into the characters they stand for, and returns its new size. */
static size_t replace_stand_ins(void *text, size_t size)
{
    char *end = text;
    bool is_literal = false;

    for (Str rest = {text, size}; rest.size;) {
        uint32_t character = 0;
        size_t count = utf8_decode(rest, &character);

        count = MAX(count, 1);
        if (is_literal || character - STAND_IN >= STAND_IN_COUNT) {
            memmove(end, rest.data, count);
            end += count;
        } else if (character != STAND_IN) {
            *end++ = (char)(character - STAND_IN);
        }
        is_literal = !is_literal && character == STAND_IN;
        rest = str_from(rest, count);
    }
    *end = '\0';
    return (size_t)(end - (char *)text);
}

static void restore_attributes(Node *element)
{
    /* A checkpoint holds the start tag, whose control characters a new parser would reject. */
    element->forbids_checkpoints = true;
    for (xmlAttr *attribute = element->xml.properties; attribute; attribute = attribute->next) {
        size_t *size = &((Attribute *)attribute)->size;

        *size = replace_stand_ins(attribute->children->content, *size);
    }
}

/* Feeds one token by itself, so that what the builder makes of it can be found and restored. */
static void feed_with_stand_ins(Builder *builder, const Edit *edit)
{
    MarkupKind kind = str_starts(edit->with, STR("<")) ? markup_at(edit->with).kind : MARKUP_NONE;
    size_t pending_size = builder->pending.size;
    Node *parent = builder->current;
    const xmlNode *last = parent->xml.last;

    parser_feed(builder, edit->with, edit->to);
    parser_flush(builder);

    Node *node = parent->xml.last == last ? NULL : (Node *)parent->xml.last;
    if (node && (kind == MARKUP_START || kind == MARKUP_EMPTY))
        restore_attributes(node);
    else if (node)
        node->size = replace_stand_ins(node->xml.content, node->size);
    else if (builder->pending.size > pending_size)
        builder->pending.size =
            pending_size + replace_stand_ins(pending_characters(builder) + pending_size,
                                             builder->pending.size - pending_size);
}

void feed_edit(Builder *builder, const Edit *edit)
{
    assert(builder->parser.fed == edit->from);
    /* libxml2 may still hold back text with entities. Their offsets could not be worked out after
     * the edit, so it must parse them now. */
    if (has_doctype(builder) || edit->has_stand_ins)
        parser_flush(builder);
    if (builder->is_stopped)
        return;
    if (edit->has_stand_ins)
        feed_with_stand_ins(builder, edit);
    else
        parser_feed(builder, edit->with, edit->to);
    if (!edit->gap || builder->is_stopped)
        return;

    Node *gap = builder->current;
    gap->gap = (uint8_t)edit->gap;
    if (edit->gap == GAP_OF_ANY && gap->role != ROLE_HOST)
        gap->child_role = ROLE_NODE;
}
