#include "base/converter.h"

#include "base/libxml.h"
#include "base/scan.h"
#include "base/utf8.h"

#include <errno.h>

/* Where bytes cannot be given in bulk, so many are given singly before that is asked again. */
#define SINGLE_BYTES 128

typedef struct {
    const char *names, *read_as;
    Str lacked_bytes, lacked_text; /* a character of the named encoding that `read_as` lacks */
} Alias;

static const Alias aliases[] = {
    /* Publishers' tools write these supersets, and browsers read them, whatever the label says. */
    {.names = "shift_jis shift-jis sjis x-sjis ms_kanji csshiftjis", .read_as = "CP932"},
    {.names = "gb2312 gb_2312 gb_2312-80 euc-cn csgb2312 chinese gbk x-gbk",
     .read_as = "GB18030",
     .lacked_bytes = STR_INIT("\x80"),
     .lacked_text = STR_INIT("\u20AC")},
    {.names = "euc-kr cseuckr ks_c_5601-1987 ksc5601 korean",
     .read_as = "CP949",
     .lacked_bytes = STR_INIT("\xA2\xE8"),
     .lacked_text = STR_INIT("\u327E")},

    /* A libxml2 that was built without ICU may lack these names. */
    {.names = "iso-latin-1 latin-1", .read_as = "ISO-8859-1"},
    {.names = "iso-latin-2 latin-2", .read_as = "ISO-8859-2"},
    {.names = "x-cp1252", .read_as = "windows-1252"},
    {.names = "x-euc-jp", .read_as = "EUC-JP"},
    {.names = "x-mac-roman", .read_as = "MACINTOSH"},
    {.names = "windows-949", .read_as = "CP949"},
    {.names = "x-x-big5", .read_as = "BIG5"},
    {.names = "iso-8859-8-i", .read_as = "ISO-8859-8"},
};

struct Converter {
    LibxmlConverter *handler; /* null for UTF-8 */
    Alias alias;
    bool keeps_ascii; /* ASCII bytes always stand for themselves */
    size_t unit_size; /* how many bytes an error spoils */

    /* Where the handler stops short, it is called again. If it then goes on, it has consumed bytes
     * that it refused. */
    enum { GOING, STOPPED, STOPPED_AT_ERROR } state;
    char last_used; /* the byte before the stop */
};

bool is_name_of_utf8(Str encoding)
{
    return str_among_caseless(encoding, "utf-8 utf8 unicode-1-1-utf-8");
}

static Alias alias_of(const char *encoding)
{
    for (size_t i = 0; i < COUNT(aliases); i++)
        if (str_among_caseless(str_of(encoding), aliases[i].names))
            return aliases[i];
    return (Alias){.read_as = encoding};
}

static bool keeps_ascii(Str encoding)
{
    return str_among_caseless(encoding, "us-ascii latin1 windows-1252") ||
           str_equal_caseless(str_first(encoding, strlen("iso-8859-")), STR("iso-8859-"));
}

static size_t unit_size_of(Str encoding)
{
    Str family = str_first(encoding, strlen("utf-16"));

    return str_equal_caseless(family, STR("utf-16"))   ? 2
           : str_equal_caseless(family, STR("utf-32")) ? 4
                                                       : 1;
}

Converter *converter_open(const char *encoding)
{
    if (is_name_of_utf8(str_of(encoding)))
        return NEW(Converter);

    /* To iconv, a "/" in the name would start options. */
    if (strchr(encoding, '/'))
        return NULL;
    errno = 0;

    Alias alias = alias_of(encoding);
    LibxmlConverter *handler = unless_out_of_memory(libxml_converter_open(alias.read_as));
    if (!handler)
        return NULL;

    Converter *converter = NEW(Converter);
    *converter = (Converter){.handler = handler,
                             .alias = alias,
                             .keeps_ascii = keeps_ascii(str_of(encoding)),
                             .unit_size = unit_size_of(str_of(encoding))};
    return converter;
}

void converter_close(Converter *converter)
{
    if (converter && converter->handler)
        libxml_converter_close(converter->handler);
    free(converter);
}

static void append_undecoded(Buffer *text, char byte)
{
    buffer_escape(text, (Str){(char[]){UNDECODED}, 1}, (unsigned char)byte, 2);
}

/* Deals with what starts `rest`, at which the handler has stopped. Returns its size. */
static size_t pass_refused(const Converter *converter, Buffer *text, Str rest)
{
    Str lacked = converter->alias.lacked_bytes;

    if (lacked.size && str_starts(rest, lacked)) {
        buffer_append(text, converter->alias.lacked_text);
        return lacked.size;
    }
    append_undecoded(text, rest.data[0]);
    return MIN(converter->unit_size, rest.size);
}

/* Marks a refused byte that the handler has consumed. `next` is the text of the call after that,
 * which was given `byte`. ICU gives out the text before an error only then. */
static void note_refused(const Converter *converter, Buffer *text, Str next, char byte)
{
    size_t earlier = next.size - (is_ascii(byte) && str_ends(next, (Str){&byte, 1}));

    buffer_append(text, str_first(next, earlier));
    append_undecoded(text, converter->last_used);
    buffer_append(text, str_from(next, earlier));
}

/* Notes how a call has ended. It `is_short` if it should have used more bytes. glibc consumes the
 * two bytes that its CP949 lacks, and then fails. */
static void note_stop(Converter *converter, Buffer *text, Str used, bool has_failed, bool is_short)
{
    Str lacked = converter->alias.lacked_bytes;

    converter->state = has_failed ? STOPPED_AT_ERROR : is_short ? STOPPED : GOING;
    if (used.size)
        converter->last_used = used.data[used.size - 1];
    if (converter->state != GOING && lacked.size > 1 && str_ends(used, lacked)) {
        buffer_append(text, converter->alias.lacked_text);
        converter->state = GOING;
    }
}

/* Gives the handler the fewest bytes that it either uses or refuses. */
static LibxmlConversion convert_least(const Converter *converter, Str bytes)
{
    for (size_t size = 1; size <= MIN(bytes.size, LONGEST_CHARACTER); size++) {
        LibxmlConversion step = libxml_convert(converter->handler, str_first(bytes, size));

        if (step.used || step.has_failed || step.text.size)
            return step;
    }
    return (LibxmlConversion){.has_failed = bytes.size >= LONGEST_CHARACTER};
}

/* Returns how many of the bytes it has used. */
static size_t convert_piece(Converter *converter, Buffer *text, Str piece)
{
    Str rest = piece;

    while (rest.size) {
        bool has_stopped = converter->state != GOING;
        LibxmlConversion step =
            has_stopped ? convert_least(converter, rest) : libxml_convert(converter->handler, rest);

        if (!has_stopped) {
            buffer_append(text, step.text);
        } else if (step.used || step.text.size) {
            note_refused(converter, text, step.text, rest.data[0]);
        } else if (step.has_failed) {
            step = (LibxmlConversion){.used = pass_refused(converter, text, rest)};
        } else {
            /* The piece ends within a character. */
            converter->state = converter->state == STOPPED ? GOING : STOPPED_AT_ERROR;
            break;
        }
        note_stop(converter, text, str_first(rest, step.used), step.has_failed,
                  !has_stopped && step.used < rest.size);
        rest = str_from(rest, step.used);
    }
    return piece.size - rest.size;
}

size_t converter_append(Converter *converter, Buffer *text, Str bytes)
{
    size_t used = !converter->handler                                   ? bytes.size
                  : converter->keeps_ascii && converter->state == GOING ? scan_ascii(bytes)
                                                                        : 0;

    buffer_append(text, str_first(bytes, used));
    for (size_t end = used, next_bulk = 0; end < bytes.size;) {
        size_t bulk_size =
            end < next_bulk ? 0 : libxml_bulk_size(converter->handler, str_from(bytes, used));

        if (!bulk_size && end >= next_bulk)
            next_bulk = end + SINGLE_BYTES;
        end = MAX(end + 1, used + bulk_size);
        used += convert_piece(converter, text, str_from(str_first(bytes, end), used));
    }
    return used;
}

/* A zero byte pushes out what the handler holds back. It is U+0000, or "@" in GSM's alphabet. */
void converter_finish(Converter *converter, Buffer *text)
{
    if (!converter->handler)
        return;

    Str last = libxml_convert(converter->handler, STR("\0")).text;
    last.size -= str_ends(last, STR("\0")) || str_equal(last, STR("@"));
    if (converter->state == STOPPED_AT_ERROR)
        note_refused(converter, text, last, '\0');
    else
        buffer_append(text, last);
}
