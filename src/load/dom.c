#include "load/dom.h"

#include "base/utf8.h"

const xmlNs *find_namespace(const xmlNode *element, Str prefix)
{
    for (; element; element = element->parent)
        for (const xmlNs *space = element->nsDef; space; space = space->next)
            if (str_equal(str_of(space->prefix), prefix))
                return space;
    return NULL;
}

/* Outside ASCII, all counts as a letter but the blocks of spaces, punctuation and marks. */
static bool is_in_word(uint32_t character)
{
    static const uint32_t others[][2] = {{0x80, 0xA9},     {0xAB, 0xB1},     {0xB6, 0xB8},
                                         {0xBB, 0xBB},     {0xBF, 0xBF},     {0x2000, 0x206F},
                                         {0x3000, 0x3003}, {0xFEFF, 0xFEFF}, {0xFF0C, 0xFF0C}};

    for (size_t i = 0; i < COUNT(others); i++)
        if (character >= others[i][0] && character <= others[i][1])
            return false;
    return character >= 0x80 || is_alphanumeric((char)character);
}

bool has_words(Str text)
{
    uint32_t character;

    for (size_t size; (size = utf8_decode(text, &character)); text = str_from(text, size))
        if (is_in_word(character))
            return true;
    return false;
}

xmlNode *next_element(xmlNode *node)
{
    while (node && (!is_element(node) || ((Node *)node)->is_gap))
        node = node->next;
    return node;
}

static Role role_by_own_signs(const Node *element)
{
    Keywords name = element_name(&element->xml)->keyword;
    const xmlNode *text = element->xml.children;

    if ((name & (BIT(RDF_DESCRIPTION) | BIT(RDF_CONTAINER))) ||
        (element->attributes & (BIT(RDF_ABOUT) | DISTRIBUTING)))
        return ROLE_NODE;
    if ((name & (BIT(RDF_LI) | BIT(RDF_TYPE))) ||
        (element->attributes & (BIT(RDF_RESOURCE) | BIT(RDF_DATATYPE) | BIT(RDF_PARSE_TYPE))))
        return ROLE_PROPERTY;
    if (text && text->type == XML_TEXT_NODE && !next_element(text->next) &&
        has_words(node_content(text)))
        return ROLE_PROPERTY;
    return ROLE_UNKNOWN;
}

/* Nodes and properties alternate, so an element without signs is the opposite of its children. */
static Role role_within(const xmlNode *element, int *budget)
{
    Role role = role_by_own_signs((const Node *)element);

    for (xmlNode *child = next_element(element->children);
         role == ROLE_UNKNOWN && child && --*budget > 0; child = next_element(child->next)) {
        Role inner = role_within(child, budget);

        role = inner == ROLE_NODE ? ROLE_PROPERTY : inner == ROLE_PROPERTY ? ROLE_NODE : inner;
    }
    return role;
}

Role apparent_role(const xmlNode *element)
{
    int budget = 32;

    return role_within(element, &budget);
}

bool is_named_record(const xmlNode *element)
{
    const Node *node = (const Node *)element;

    /* The children of an open element come and go, so only its own signs count. */
    return !node->is_lost && (node->attributes & NAMING) &&
           (node->is_open ? node->attributes & BIT(RDF_ABOUT)
                          : apparent_role(element) == ROLE_NODE);
}

bool may_hold_records(const xmlNode *element)
{
    const Node *node = (const Node *)element;

    return !node->is_opaque && node->child_role != ROLE_LITERAL;
}
