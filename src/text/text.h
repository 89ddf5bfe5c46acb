/* A file's characters in UTF-8, with the line and column of each. */
#pragma once

#include "bytes/input.h"
#include "text/decoder.h"
#include "text/encoding.h"
#include "text/tags.h"

/* The longest literal, attribute or other piece of markup. */
#define LONGEST_STRING (256 * MIB)

/* The same with room for the delimiters around it. */
#define LONGEST_MARKUP (LONGEST_STRING + KIB)

/* How far ahead a search holds the text in memory. Beyond that it reads a second stream. */
TUNING_SIZE(LOOKAHEAD, MIB, 64);

typedef struct {
    uint64_t from, to;
} Span;

/* Offsets count the decoded bytes, and go on rising when the encoding changes. */
typedef struct {
    Input *input;
    Stream *bytes;  /* a reader of the input */
    Stream *stream; /* decoded, and `bytes` itself as long as the file is in UTF-8 */
    bool is_excerpt;
    Encoding encoding;
    Place place; /* where the text stands */
    struct {
        uint64_t offset;
        Place place;
    } cursor; /* the last place asked for */
    struct {
        uint64_t size, reach;
    } searched; /* how much has been looked through, for the end of some markup or the cause of an
                   error */
    Span without_closing[3]; /* where no comment, CDATA section or instruction ends */
    bool is_multibyte;       /* the head of the file has UTF-8 outside ASCII */
    bool has_run_short;      /* a peek has asked for more than there is */
} Text;

/* An offset from which the text can be read again. */
typedef struct {
    uint64_t offset;
    Place place;
    Encoding encoding;
    SyncPoint point;
} TextMark;

/* Borrows `source`. End each text with text_close(). */
Text text_open(Stream *source, const char *chosen_encoding);

/* Some of another text, already decoded. It borrows `characters`. */
Text text_excerpt(const Text *whole, Str characters, uint64_t offset, Place place);

/* A second text, from the mark on. It must be closed before the first. */
Text text_read_again(const Text *text, const TextMark *mark);

/* Whether a second text has met bytes of which no copy could be kept. */
static inline bool text_was_not_kept(const Text *text)
{
    Problem error = text->stream->error.problem;

    return error == CANNOT_REREAD || error == NO_TEMPORARY_FILE;
}

/* The same as text_read_again(), but quicker. It reads only as far as the first text has been
 * peeked at, and the first must not be used until this one is closed. */
Text text_reopen(const Text *text, const TextMark *mark);

/* Whether a search has gone so far that it should go on with a scout. A scout may have to read all
 * that is held, so a short search gets none, wherever it starts. */
bool text_is_far(const Text *text, Span searched);

/* A scout: a second text from an offset ahead, which can be read to its end in flat memory. It does
 * not know its place. */
Text text_scout(const Text *text, uint64_t offset);

/* Says how much of a pipe may be needed again. A second text has no say. */
void text_set_retention(Text *text, Retention retention);

void text_close(Text *text);

/* Reads on in another encoding. */
void text_switch(Text *text, Encoding encoding);

static inline uint64_t text_offset(const Text *text)
{
    return text->stream->offset;
}

TextMark text_mark(const Text *text);

static inline bool text_is_decoded(const Text *text)
{
    return !str_equal(str_of(text->encoding.name), STR("UTF-8"));
}

/* Whether the text is the bytes of a regular file, which can be read anywhere and by any thread. */
static inline bool text_is_seekable(const Text *text)
{
    return text->stream->size;
}

/* `size` bytes from `offset` on, or fewer where the text ends. Valid until the next peek. */
static inline Str text_peek(Text *text, uint64_t offset, size_t size)
{
    size_t start = (size_t)(offset - text_offset(text));
    Str ahead = str_first(str_from(stream_peek(text->stream, start + size), start), size);

    text->has_run_short |= ahead.size < size;
    return ahead;
}

/* The same, but it ends after the first zero byte. No markup goes on past one, and a run of them
 * can be too long to hold. */
Str text_peek_to_zero(Text *text, uint64_t offset, size_t size);

/* Replaces `copy` by what text_peek() gives. Any thread may do this to a seekable text. */
void text_copy(Text *text, uint64_t offset, size_t size, Buffer *copy);

/* The markup whose "<" is at `offset`; whole, unless it is cut off, too long or has a zero byte. */
Markup text_markup(Text *text, uint64_t offset);

/* The offset of the next `needle` from `offset` on, in any letter case if it ends in a letter; or
 * UINT64_MAX if there is none within `reach` bytes. */
uint64_t text_find(Text *text, uint64_t offset, Str needle, uint64_t reach);

/* The offset just past the section that starts at `offset`, or UINT64_MAX if it is never closed. */
uint64_t text_section_end(Text *text, uint64_t offset);

/* The offset at which the text ends. All of it up to there is then held in memory. */
uint64_t text_end(Text *text);

/* Whether the text goes on to `offset`. */
bool text_reaches(Text *text, uint64_t offset);

/* Counts a look at `size` bytes from `offset` on. The searches of this file count their own. */
void text_note_search(Text *text, uint64_t offset, size_t size);

/* Whether the same text has been searched so often that going on could take quadratic time. This is
 * the one bound on all searching and diagnosis. */
bool text_is_oversearched(const Text *text);

/* The place of an offset that has been peeked at. Asking near the last one is cheap. */
Place text_place(Text *text, uint64_t offset);

/* Moves on to `offset`, or to the end if that comes first. It never moves back. */
void text_skip_to(Text *text, uint64_t offset);

/* Moves on to the next "<". Returns false at the end of the text. */
bool text_skip_to_markup(Text *text);

/* Moves on to an offset whose place is known, without counting lines, and if it can by seeking. */
void text_jump(Text *text, uint64_t offset, Place place);
