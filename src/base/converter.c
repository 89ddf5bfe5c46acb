#include "base/converter.h"

#include "base/scan.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>

typedef struct {
    const char *names, *iconv_name;
    Str lacked_bytes, lacked_text; /* a character of the named encoding that `iconv_name` lacks */
    bool is_redefined;             /* it takes that byte, but as another character */
} Alias;

/* The Web's, Java's and Python's names, in lower case and without punctuation. At the end of one,
 * "###" stands for a number of up to three digits, which is added to iconv's name. The first row
 * that fits decides. */
static const Alias aliases[] = {
    /* Publishers' tools write these supersets, and browsers read them, whatever the label says. */
    {"shiftjis sjis xsjis mskanji csshiftjis windows31j cswindows31j pck xpck",
     .iconv_name = "CP932"},
    {"gb2312 gb231280 gb23121980 csgb2312 euccn xeuccn chinese gbk xgbk isoir58 csiso58gb231280",
     "GB18030", STR_INIT("\x80"), STR_INIT("\u20AC"), false},
    {"euckr cseuckr ksc5601 ksc56011987 ksc56011989 csksc56011987 korean isoir149", "CP949",
     STR_INIT("\xA2\xE8"), STR_INIT("\u327E"), false},
    /* Windows lacks that character, so here it is marked as undecoded. */
    {"cp949 ms949 windows949 xwindows949 949 uhc", "CP949", STR_INIT("\xA2\xE8"),
     STR_INIT("\xFF"
              "A2"),
     false},
    {"utf8 u8 utf unicode11utf8 unicode20utf8 xunicode20utf8 cp65001", .iconv_name = "UTF-8"},
    {"utf16le", .iconv_name = "UTF-16LE"},
    {"utf16be", .iconv_name = "UTF-16BE"},
    {"utf32le", .iconv_name = "UTF-32LE"},
    {"utf32be", .iconv_name = "UTF-32BE"},
    {"utf7 unicode11utf7", .iconv_name = "UTF-7"},
    {"usascii ascii7 ansix341968 ansix341986 iso646us iso646irv1991 isoir6", .iconv_name = "ASCII"},
    {"iso885911987 isoir100", .iconv_name = "ISO-8859-1"},
    {"iso885921987 isoir101", .iconv_name = "ISO-8859-2"},
    {"iso885931988 isoir109 cp913 ibm913 913", .iconv_name = "ISO-8859-3"},
    {"iso885941988 isoir110 cp914 ibm914 914", .iconv_name = "ISO-8859-4"},
    {"iso885951988 isoir144", .iconv_name = "ISO-8859-5"},
    {"iso885961987 isoir127 iso88596e iso88596i asmo708 ecma114", .iconv_name = "ISO-8859-6"},
    {"iso885971987 isoir126 ecma118 elot928 suneugreek", .iconv_name = "ISO-8859-7"},
    {"iso885981988 isoir138 iso88598e iso88598i", .iconv_name = "ISO-8859-8"},
    {"iso885991989 isoir148", .iconv_name = "ISO-8859-9"},
    {"iso8859101992 isoir157", .iconv_name = "ISO-8859-10"},
    {"iso8859112001", .iconv_name = "ISO-8859-11"},
    {"iso8859141998 isoir199 isoceltic", .iconv_name = "ISO-8859-14"},
    {"iso885915fdis l9 latin9 latin0 csisolatin0 cp923 ibm923 923", .iconv_name = "ISO-8859-15"},
    {"koi8r", .iconv_name = "KOI8-R"},
    {"koi8u", .iconv_name = "KOI8-U"},
    {"tis620 tis6202533", .iconv_name = "TIS-620"},
    {"macroman xmacroman", .iconv_name = "MACINTOSH"},
    {"maccyrillic xmaccyrillic xmacukraine xmacukrainian", "MACCYRILLIC", STR_INIT("\xFF"),
     STR_INIT("\u20AC"), true},
    {"maccentraleurope xmaccentraleurope", .iconv_name = "MAC-CENTRALEUROPE"},
    {"hproman8 ibm1051", .iconv_name = "HP-ROMAN8"},
    {"eucjp xeucjp eucjis ujis ibmeucjp extendedunixcodepackedformatforjapanese",
     .iconv_name = "EUC-JP"},
    {"iso2022jp jis jisencoding csjisencoding xwindows50221 xwindowsiso2022jp",
     .iconv_name = "ISO-2022-JP"},
    {"iso2022jp1 iso2022jp2", .iconv_name = "ISO-2022-JP-2"},
    {"iso2022kr", .iconv_name = "ISO-2022-KR"},
    {"xiso2022cngb", .iconv_name = "ISO-2022-CN"},
    {"euctw xeuctw", .iconv_name = "EUC-TW"},
    {"xxbig5", .iconv_name = "BIG5"},
    {"big5hkscs big5hk", .iconv_name = "BIG5-HKSCS"},
    {"ansi1251", .iconv_name = "CP1251"},
    {"ibm737 xibm737", .iconv_name = "CP737"},
    {"ibm1125", .iconv_name = "CP1125"},
    {"cspcp855", .iconv_name = "CP855"},
    {"ibm858 ibm00858 ccsid00858", .iconv_name = "CP858"},
    {"cp114# cp0114#", .iconv_name = "IBM114"},
    {"cpis csibm861", .iconv_name = "CP861"},
    {"cpgr", .iconv_name = "CP869"},
    {"ibm37 cpibm37 ebcdiccpus ebcdiccpca ebcdiccpnl ebcdiccpwt", .iconv_name = "IBM037"},
    {"cp277 277", .iconv_name = "IBM277"},
    {"ebcdicsv", .iconv_name = "IBM278"},
    {"ebcdicgb", .iconv_name = "IBM285"},
    {"ebcdiccphe", .iconv_name = "IBM424"},
    {"ebcdiccpbe ebcdiccpch", .iconv_name = "IBM500"},
    {"cp943 cp943c ibm943c xibm943c 943", .iconv_name = "IBM943"},
    {"iso8859## xiso8859## 8859##", .iconv_name = "ISO-8859-"},
    {"latin## isolatin## csisolatin##", .iconv_name = "LATIN"},
    {"ibm##### xibm#### cpibm### ccsid#####", .iconv_name = "IBM"},
    {"cp##### xcp#### windows#### xwindows#### ms#### ####", .iconv_name = "CP"},
};

struct Converter {
    bool is_utf8; /* which needs no iconv */
    iconv_t iconv;
    Alias alias;
    bool keeps_ascii; /* ASCII bytes always stand for themselves */
    size_t unit_size; /* how many bytes an error spoils */
};

static bool fits(Str pattern, Str key)
{
    Str start = str_first(pattern, str_find(pattern, STR("#")));

    return str_starts(key, start) && str_all(str_from(key, start.size), is_digit) &&
           key.size <= pattern.size && (key.size > start.size || key.size == pattern.size);
}

/* Appends iconv's name for the encoding. Any that is in no row goes to iconv as it is. */
static Alias find_alias(Str encoding, Buffer *iconv_name)
{
    Buffer key = {0};
    Alias found = {0};

    for (size_t i = 0; i < encoding.size; i++)
        if (is_alphanumeric(encoding.data[i]))
            buffer_push(&key, to_lower(encoding.data[i]));
    for (size_t i = 0; i < COUNT(aliases) && !found.names; i++) {
        for (Str names = str_of(aliases[i].names); names.size && !found.names;) {
            Str pattern = str_split(&names, ' ');
            Str number = str_from(buffer_str(&key), str_find(pattern, STR("#")));

            if (fits(pattern, buffer_str(&key))) {
                /* Java writes five digits, as in IBM01140, and iconv at least three. */
                while (number.size > 3 && number.data[0] == '0')
                    number = str_from(number, 1);
                found = aliases[i];
                APPEND(iconv_name, str_of(found.iconv_name), number);
            }
        }
    }
    if (!found.names)
        buffer_append(iconv_name, encoding);
    buffer_free(&key);
    return found;
}

bool is_name_of_utf8(Str encoding)
{
    if (str_equal_caseless(encoding, STR("UTF-8")))
        return true;
    Buffer name = {0};

    find_alias(encoding, &name);
    bool is_utf8 = str_equal(buffer_str(&name), STR("UTF-8"));
    buffer_free(&name);
    return is_utf8;
}

Converter *converter_open(const char *encoding)
{
    Converter converter = {.is_utf8 = is_name_of_utf8(str_of(encoding))};
    Buffer name = {0};

    /* To iconv, a "/" in the name would start options. */
    if (strchr(encoding, '/'))
        return NULL;
    converter.alias = find_alias(str_of(encoding), &name);
    Str family = str_first(buffer_str(&name), strlen("UTF-16"));
    converter.unit_size = str_equal(family, STR("UTF-16"))   ? 2
                          : str_equal(family, STR("UTF-32")) ? 4
                                                             : 1;
    converter.keeps_ascii = str_starts(buffer_str(&name), STR("ISO-8859-")) ||
                            str_equal(buffer_str(&name), STR("CP1252"));
    if (!converter.is_utf8)
        converter.iconv = iconv_open("UTF-8", buffer_string(&name));
    bool is_known = (intptr_t)converter.iconv != -1;
    if (!is_known && errno == ENOMEM)
        out_of_memory();
    buffer_free(&name);
    return is_known ? memcpy(NEW(Converter), &converter, sizeof converter) : NULL;
}

void converter_close(Converter *converter)
{
    if (converter && !converter->is_utf8)
        iconv_close(converter->iconv);
    free(converter);
}

/* Converts and takes off as much of `*bytes` as it can, or if that is null, what iconv holds back.
 * Returns 0 or an errno. */
static int convert_some(const Converter *converter, Buffer *text, Str *bytes)
{
    size_t room = (bytes ? 4 * bytes->size : 0) + MOST_GROWTH;
    char *end = buffer_reserve(text, room);
    size_t result = iconv(converter->iconv, bytes ? (char **)&bytes->data : NULL,
                          bytes ? &bytes->size : NULL, &end, &room);

    text->size = (size_t)(end - text->data);
    return result == (size_t)-1 ? errno : 0;
}

/* Deals with what iconv has refused at the index `at`, and returns where to go on. glibc refuses
 * the two bytes that its CP949 lacks only once it has passed them. */
static size_t pass_refused(const Converter *converter, Buffer *text, Str bytes, size_t start,
                           size_t at)
{
    Str lacked = converter->alias.lacked_bytes;
    Str passed = str_from(str_first(bytes, at), start);
    bool is_behind = lacked.size > 1 && str_ends(passed, lacked);

    if (is_behind || (lacked.size && str_starts(str_from(bytes, at), lacked))) {
        buffer_append(text, converter->alias.lacked_text);
        return is_behind ? at : at + lacked.size;
    }
    buffer_escape(text, (Str){(char[]){UNDECODED}, 1},
                  (unsigned char)bytes.data[MIN(at, bytes.size - 1)], 2);
    return MIN(at + converter->unit_size, bytes.size);
}

size_t converter_append(Converter *converter, Buffer *text, Str bytes)
{
    size_t used = converter->is_utf8 ? bytes.size : converter->keeps_ascii ? scan_ascii(bytes) : 0;

    buffer_append(text, str_first(bytes, used));
    for (int error = 0; used < bytes.size && error != EINVAL;) {
        Str rest = str_from(bytes, used);

        if (converter->alias.is_redefined)
            rest.size = str_find(rest, converter->alias.lacked_bytes);
        error = rest.size ? convert_some(converter, text, &rest) : EILSEQ;
        size_t end = (size_t)(rest.data - bytes.data);
        used = error == EILSEQ ? pass_refused(converter, text, bytes, used, end) : end;
    }
    return used;
}

void converter_finish(Converter *converter, Buffer *text)
{
    if (!converter->is_utf8)
        convert_some(converter, text, NULL);
}
