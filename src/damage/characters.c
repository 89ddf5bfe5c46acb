#include "damage/characters.h"

#include "base/buffer.h"
#include "base/byte_set.h"
#include "rdf/vocabulary.h"

#include <assert.h>

#define REPLACEMENT 0xFFFD

/* A forbidden byte that comes this often in a row is no text, but what a disk was filled with. */
VISIBLE_SIZE(LEAST_FILLER, KIB, 8);

TUNING_SIZE(MOST_IDLE_FLAWS, 10000, 1);

/* The names of HTML 4.01, section 24. libxml2 has deprecated its own table. */
static const char entities[] =
    " AElig=198 Aacute=193 Acirc=194 Agrave=192 Alpha=913 Aring=197 Atilde=195 Auml=196 Beta=914"
    " Ccedil=199 Chi=935 Dagger=8225 Delta=916 ETH=208 Eacute=201 Ecirc=202 Egrave=200"
    " Epsilon=917 Eta=919 Euml=203 Gamma=915 Iacute=205 Icirc=206 Igrave=204 Iota=921 Iuml=207"
    " Kappa=922 Lambda=923 Mu=924 Ntilde=209 Nu=925 OElig=338 Oacute=211 Ocirc=212 Ograve=210"
    " Omega=937 Omicron=927 Oslash=216 Otilde=213 Ouml=214 Phi=934 Pi=928 Prime=8243 Psi=936"
    " Rho=929 Scaron=352 Sigma=931 THORN=222 Tau=932 Theta=920 Uacute=218 Ucirc=219 Ugrave=217"
    " Upsilon=933 Uuml=220 Xi=926 Yacute=221 Yuml=376 Zeta=918 aacute=225 acirc=226 acute=180"
    " aelig=230 agrave=224 alefsym=8501 alpha=945 and=8743 ang=8736 aring=229 asymp=8776"
    " atilde=227 auml=228 bdquo=8222 beta=946 brvbar=166 bull=8226 cap=8745 ccedil=231 cedil=184"
    " cent=162 chi=967 circ=710 clubs=9827 cong=8773 copy=169 crarr=8629 cup=8746 curren=164"
    " dArr=8659 dagger=8224 darr=8595 deg=176 delta=948 diams=9830 divide=247 eacute=233"
    " ecirc=234 egrave=232 empty=8709 emsp=8195 ensp=8194 epsilon=949 equiv=8801 eta=951 eth=240"
    " euml=235 euro=8364 exist=8707 fnof=402 forall=8704 frac12=189 frac14=188 frac34=190"
    " frasl=8260 gamma=947 ge=8805 hArr=8660 harr=8596 hearts=9829 hellip=8230 iacute=237"
    " icirc=238 iexcl=161 igrave=236 image=8465 infin=8734 int=8747 iota=953 iquest=191"
    " isin=8712 iuml=239 kappa=954 lArr=8656 lambda=955 lang=9001 laquo=171 larr=8592 lceil=8968"
    " ldquo=8220 le=8804 lfloor=8970 lowast=8727 loz=9674 lrm=8206 lsaquo=8249 lsquo=8216"
    " macr=175 mdash=8212 micro=181 middot=183 minus=8722 mu=956 nabla=8711 nbsp=160 ndash=8211"
    " ne=8800 ni=8715 not=172 notin=8713 nsub=8836 ntilde=241 nu=957 oacute=243 ocirc=244"
    " oelig=339 ograve=242 oline=8254 omega=969 omicron=959 oplus=8853 or=8744 ordf=170 ordm=186"
    " oslash=248 otilde=245 otimes=8855 ouml=246 para=182 part=8706 permil=8240 perp=8869"
    " phi=966 pi=960 piv=982 plusmn=177 pound=163 prime=8242 prod=8719 prop=8733 psi=968"
    " rArr=8658 radic=8730 rang=9002 raquo=187 rarr=8594 rceil=8969 rdquo=8221 real=8476 reg=174"
    " rfloor=8971 rho=961 rlm=8207 rsaquo=8250 rsquo=8217 sbquo=8218 scaron=353 sdot=8901"
    " sect=167 shy=173 sigma=963 sigmaf=962 sim=8764 spades=9824 sub=8834 sube=8838 sum=8721"
    " sup=8835 sup1=185 sup2=178 sup3=179 supe=8839 szlig=223 tau=964 there4=8756 theta=952"
    " thetasym=977 thinsp=8201 thorn=254 tilde=732 times=215 trade=8482 uArr=8657 uacute=250"
    " uarr=8593 ucirc=251 ugrave=249 uml=168 upsih=978 upsilon=965 uuml=252 weierp=8472 xi=958"
    " yacute=253 yen=165 yuml=255 zeta=950 zwj=8205 zwnj=8204";

/* The character of an entity of HTML, or 0. */
static uint32_t html_entity(Str name)
{
    Buffer key = {0};
    Str all = {entities, sizeof entities - 1};

    APPEND(&key, STR(" "), name, STR("="));

    Str value = str_from(all, str_find(all, buffer_str(&key)) + key.size);
    buffer_free(&key);
    return (uint32_t)str_to_number(str_split(&value, ' '));
}

/* As browsers read it, with the five undefined bytes standing for themselves. */
static uint32_t windows_1252_character(char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    unsigned char code = (unsigned char)byte;

    return code >= 0x80 && code < 0xA0 ? from_0x80[code - 0x80] : code;
}

bool add_flaw(Scanner *scanner, size_t at, Flaw flaw, Str detail)
{
    assert(at <= UINT32_MAX);
    flaw.at = (uint32_t)at;
    flaw.detail = table_intern(&scanner->details, utf8_first(detail, LONGEST_DETAIL));
    if (!scanner->mends)
        scanner->flaws.count = MIN(scanner->flaws.count, 1);
    PUSH(scanner->flaws, flaw);
    return flaw.mended;
}

void scanner_forget_flaws(Scanner *scanner)
{
    scanner->flaws.count = 0;
    if (scanner->flaws.capacity > MOST_IDLE_FLAWS) {
        free(scanner->flaws.items);
        memset(&scanner->flaws, 0, sizeof scanner->flaws);
    }
}

void scanner_free(Scanner *scanner)
{
    free(scanner->flaws.items);
    table_free(&scanner->details);
}

static bool is_surrogate(uint32_t character)
{
    return character >= 0xD800 && character < 0xE000;
}

/* The size of the character reference that starts `text`, or 0. */
static size_t read_reference(Str text, uint32_t *character)
{
    bool is_hex = str_starts(text, STR("&#x"));
    Str digits = str_from(text, is_hex ? 3 : 2);
    size_t count = str_span(digits, is_hex ? is_hex_digit : is_digit);

    if (!str_starts(text, STR("&#")) || !count || !str_starts(str_from(digits, count), STR(";")))
        return 0;
    *character = 0;
    for (size_t i = 0; i < count && *character <= 0x10FFFF; i++)
        *character = *character * (is_hex ? 16 : 10) + (uint32_t)hex_value(digits.data[i]);
    return text.size - digits.size + count + 1;
}

/* The size of the character that starts `text`, or 0. It may be a surrogate or a reference. */
static size_t read_character(Str text, bool has_references, uint32_t *character)
{
    const unsigned char *bytes = (const unsigned char *)text.data;

    if (has_references && str_starts(text, STR("&")))
        return read_reference(text, character);

    bool may_be_surrogate = text.size >= 3 && bytes[0] == 0xED;
    if (!may_be_surrogate || !is_continuation(text.data[1]) || !is_continuation(text.data[2]))
        return utf8_decode(text, character);
    *character = 0xD000U | (bytes[1] & 0x3FU) << 6 | (bytes[2] & 0x3FU);
    return 3;
}

static bool add_numbered(Scanner *scanner, Flaw flaw, Str lead, uint32_t number, int width)
{
    Buffer detail = {0};

    buffer_escape(&detail, lead, number, width);

    bool goes_on = add_flaw(scanner, flaw.at, flaw, buffer_str(&detail));
    buffer_free(&detail);
    return goes_on;
}

/* The warning for mending the byte that starts `rest`, unless that is filler. */
static Problem unless_filler(Str rest, Problem mended)
{
    Str run = str_first(rest, LEAST_FILLER);

    return 1 + str_common_start(run, str_from(run, 1)) == LEAST_FILLER ? NO_PROBLEM : mended;
}

/* These take a flaw that has only its place, in `rest`, and set its size even if all is well. */

static bool check_byte(Scanner *scanner, Str rest, Flaw *flaw)
{
    if (text_is_decoded(scanner->text)) {
        *flaw = (Flaw){.problem = BAD_ENCODING, .at = flaw->at, .size = 3};
        return add_flaw(scanner, flaw->at, *flaw, str_first(str_from(rest, 1), 2));
    }
    *flaw = (Flaw){.problem = STRAY_BYTE,
                   .mended = unless_filler(rest, MENDED_BYTE),
                   .at = flaw->at,
                   .size = 1,
                   .character = windows_1252_character(rest.data[0])};
    return add_numbered(scanner, *flaw, STR("0x"), (unsigned char)rest.data[0], 2);
}

/* Ontologies abbreviate a namespace by an entity with the name of its prefix, and a fragment that
 * is copied out of one loses the declaration. An external DTD could mean something else by it. */
static Str namespace_meant_by(const Scanner *scanner, Str entity)
{
    const xmlNs *declared = find_namespace(scanner->root, entity);

    if (scanner->has_external_dtd)
        return STR("");
    return declared ? str_of(declared->href) : str_of(usual_namespace(entity));
}

static bool check_entity(Scanner *scanner, Str rest, Flaw *flaw)
{
    Str name = leading_name(str_from(rest, 1));

    if (!name.size || !is_name_start(name.data[0]) ||
        !str_starts(str_from(rest, 1 + name.size), STR(";"))) {
        *flaw = (Flaw){.problem = BARE_AMPERSAND,
                       .mended = MENDED_AMPERSAND,
                       .at = flaw->at,
                       .size = 1,
                       .character = '&'};
        return add_flaw(scanner, flaw->at, *flaw, STR(""));
    }
    flaw->size = (uint32_t)name.size + 2;
    if (is_predefined_entity(name))
        return true;

    const xmlEntity *entity = find_entity(scanner->entities, name);
    if (entity)
        return !entity->SystemID ||
               add_flaw(scanner, flaw->at + flaw->size, (Flaw){.problem = EXTERNAL_ENTITY}, name);
    flaw->problem = UNDECLARED_ENTITY;
    flaw->character = html_entity(name);
    flaw->mended = flaw->character ? MENDED_ENTITY : NO_PROBLEM;

    /* A name such as "image" can be both. A namespace starts a value. */
    Str namespace_iri = namespace_meant_by(scanner, name);
    bool starts_value = flaw->at && is_quote(rest.data[-1]);
    if (namespace_iri.size && (!flaw->character || starts_value)) {
        flaw->mended = MENDED_PREFIX_ENTITY;
        flaw->namespace_iri = table_intern(&scanner->details, namespace_iri);
    }
    return add_flaw(scanner, flaw->at, *flaw, name);
}

static bool check_character(Scanner *scanner, Str rest, bool has_references, Flaw *flaw)
{
    uint32_t character = 0;
    uint32_t low = 0;

    flaw->size = (uint32_t)read_character(rest, has_references, &character);
    if (!flaw->size)
        return rest.data[0] == '&' ? check_entity(scanner, rest, flaw)
                                   : check_byte(scanner, rest, flaw);
    if (!rest.data[0]) {
        *flaw = (Flaw){.problem = ZEROS, .at = flaw->at, .size = 1};
        return add_flaw(scanner, flaw->at, *flaw, STR(""));
    }
    if (is_surrogate(character)) {
        size_t more = read_character(str_from(rest, flaw->size), has_references, &low);
        bool is_low_next = more && IS_BETWEEN(low, 0xDC00, 0xDFFF);
        bool is_pair = character < 0xDC00 && is_low_next;

        flaw->mended = MENDED_SURROGATE;
        flaw->size += is_pair ? (uint32_t)more : 0;
        flaw->character =
            is_pair ? 0x10000 + ((character - 0xD800) << 10) + low - 0xDC00 : REPLACEMENT;
    } else if (character && character < ' ' && !is_space((char)character)) {
        flaw->mended = unless_filler(rest, MENDED_CONTROL);
        flaw->character = character;
    } else if (character && (character | 1) != 0xFFFF && character <= 0x10FFFF) {
        return true;
    }
    flaw->problem = BAD_CHARACTER;
    return add_numbered(scanner, *flaw, STR("U+"), character, character > 0xFFFF ? 6 : 4);
}

#define IS_UNREMARKABLE(c)                                                                         \
    ((c) == '\t' || (c) == '\n' || (c) == '\r' ||                                                  \
     (IS_BETWEEN(c, ' ', 0x7F) && (c) != '&' && (c) != '-' && (c) != '<' && (c) != ']'))

static bool is_unremarkable(char c)
{
    static const ByteSet set = BYTE_SET(IS_UNREMARKABLE);

    return byte_set_has(set, c);
}

/* Whether the text ends within the reference or character that starts `rest`. */
static bool is_cut_short(Str rest)
{
    if (rest.data[0] == '&')
        return str_all(str_from(rest, str_starts(rest, STR("&#")) ? 2 : 1), is_name_character);

    bool is_lead_byte = !is_ascii(rest.data[0]) && !is_continuation(rest.data[0]);
    bool is_too_short = rest.size < LONGEST_CHARACTER && !utf8_span(rest);
    return is_lead_byte && is_too_short && str_all(str_from(rest, 1), is_continuation);
}

bool check_characters(Scanner *scanner, Str token, Span span, Surroundings where)
{
    bool has_references = where == IN_TEXT || where == IN_VALUE;
    Str text = str_first(token, (size_t)span.to);

    for (size_t at = (size_t)span.from;;) {
        at += str_span(str_from(text, at), is_unremarkable);
        if (at >= text.size || (span.to == token.size && is_cut_short(str_from(token, at))))
            return true;

        Str rest = str_from(text, at);
        Flaw flaw = {.at = (uint32_t)at, .size = 1};
        if (where == IN_TEXT && str_starts(rest, STR("<<<<<<<")))
            return add_flaw(scanner, at, (Flaw){.problem = MERGE_CONFLICT}, STR(""));
        if (has_references && rest.data[0] == '<')
            add_flaw(
                scanner, at,
                (Flaw){
                    .problem = BARE_BRACKET, .mended = MENDED_BRACKET, .size = 1, .character = '<'},
                STR(""));
        else if (where == IN_COMMENT && str_starts(str_from(token, at), STR("--")))
            add_flaw(
                scanner, at,
                (Flaw){.problem = HYPHENS, .mended = MENDED_HYPHENS, .size = 1, .character = '-'},
                STR(""));
        else if (where == IN_TEXT && str_starts(rest, STR("]]>")))
            return add_flaw(scanner, at, (Flaw){.problem = ILL_FORMED},
                            STR("\"]]>\" closes no CDATA section"));
        else if (!check_character(scanner, rest, has_references, &flaw))
            return false;
        at += flaw.size;
    }
}

/* Appends sound text, in which a character that looks like a stand-in is marked as none. */
static void append_guarded(Buffer *buffer, Str text, bool has_references)
{
    while (text.size) {
        uint32_t character = 0;
        size_t size = read_character(text, has_references, &character);

        if (size && character - STAND_IN < STAND_IN_COUNT)
            utf8_append(buffer, STAND_IN);
        size = MAX(size, 1);
        buffer_append(buffer, str_first(text, size));
        text = str_from(text, size);
    }
}

static void append_meaning(Buffer *buffer, const Scanner *scanner, const Flaw *flaw)
{
    if (flaw->mended == MENDED_PREFIX_ENTITY)
        append_xml_escaped(buffer, table_key(&scanner->details, flaw->namespace_iri));
    else if (flaw->mended == MENDED_CONTROL)
        utf8_append(buffer, STAND_IN + flaw->character);
    else if (flaw->mended == MENDED_HYPHENS)
        buffer_append(buffer, STR("- "));
    else if (flaw->character && flaw->character < 0x80)
        APPEND(buffer, STR("&#"), NUMBER(flaw->character), STR(";")); /* so that it is not markup */
    else if (flaw->character)
        utf8_append(buffer, flaw->character);
}

bool append_mended(Buffer *buffer, const Scanner *scanner, FlawedBytes flawed)
{
    Str rest = flawed.bytes;
    bool has_references = !is_section(flawed.bytes);
    bool has_controls = false;

    for (size_t i = 0; i < flawed.count; i++)
        has_controls |= flawed.flaws[i].mended == MENDED_CONTROL;
    for (size_t i = 0;; i++) {
        size_t at = flawed.start + flawed.bytes.size - rest.size;
        Str sound = i == flawed.count ? rest : str_first(rest, flawed.flaws[i].at - at);

        if (has_controls)
            append_guarded(buffer, sound, has_references);
        else
            buffer_append(buffer, sound);
        if (i == flawed.count)
            return has_controls;
        append_meaning(buffer, scanner, &flawed.flaws[i]);
        rest = str_from(rest, sound.size + flawed.flaws[i].size);
    }
}
