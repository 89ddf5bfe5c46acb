#include "text/xml_name.h"

#include "base/utf8.h"

#define IS_NAME_CHARACTER(c)                                                                       \
    (IS_ALPHANUMERIC(c) || (c) == '-' || (c) == '.' || (c) == ':' || (c) == '_' || (c) > 0x7F)

const ByteSet name_characters = BYTE_SET(IS_NAME_CHARACTER);

bool is_wide_name_character(uint32_t character, bool is_first)
{
    static const struct {
        uint32_t low, high;
        bool may_start;
    } ranges[] = {{0xB7, 0xB7, false},    {0xC0, 0xD6, true},     {0xD8, 0xF6, true},
                  {0xF8, 0x2FF, true},    {0x300, 0x36F, false},  {0x370, 0x37D, true},
                  {0x37F, 0x1FFF, true},  {0x200C, 0x200D, true}, {0x203F, 0x2040, false},
                  {0x2070, 0x218F, true}, {0x2C00, 0x2FEF, true}, {0x3001, 0xD7FF, true},
                  {0xF900, 0xFDCF, true}, {0xFDF0, 0xFFFD, true}, {0x10000, 0xEFFFF, true}};

    for (size_t i = 0; i < COUNT(ranges); i++)
        if (character >= ranges[i].low && character <= ranges[i].high)
            return ranges[i].may_start || !is_first;
    return false;
}

bool is_xml_name(Str name)
{
    unsigned char all_bits = 0;

    if (!name.size || !(is_name_start(name.data[0]) || name.data[0] == ':'))
        return false;
    for (size_t at = 0; at < name.size; at++) {
        if (!is_name_character(name.data[at]))
            return false;
        all_bits |= (unsigned char)name.data[at];
    }
    for (size_t at = 0, size; at < name.size && !is_ascii((char)all_bits); at += size) {
        uint32_t character;

        size = utf8_decode(str_from(name, at), &character);
        if (!size || (size > 1 && !is_wide_name_character(character, at == 0)))
            return false;
    }
    return true;
}

bool is_ncname(Str name)
{
    return is_xml_name(name) && !memchr(name.data, ':', name.size);
}

bool has_misplaced_colon(Str name)
{
    size_t colon = str_find(name, STR(":"));

    return colon < name.size && (!colon || str_after_last(name, ':') != colon + 1);
}
