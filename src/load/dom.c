#include "load/dom.h"

#include "base/utf8.h"

/* The answer is kept in a field that libxml2 leaves to its users. */
const xmlNode *outer_namespace_scope(const xmlNode *element)
{
    xmlNode *parent = element->parent;

    if (parent && !element->psvi)
        ((xmlNode *)element)->psvi =
            parent->nsDef || !parent->parent ? parent : (xmlNode *)outer_namespace_scope(parent);
    return element->psvi;
}

const xmlNs *find_namespace(const xmlNode *element, Str prefix)
{
    for (; element; element = outer_namespace_scope(element))
        for (const xmlNs *space = element->nsDef; space; space = space->next)
            if (str_equal(str_of(space->prefix), prefix))
                return space;
    return NULL;
}

const Str *declared_draft(const xmlNode *element)
{
    for (const xmlNs *space = element->nsDef; space; space = space->next) {
        const Str *alias = rdf_alias(str_of(space->href));

        if (is_draft(alias))
            return alias;
    }
    return NULL;
}

/* Outside ASCII, all counts as a letter but the blocks of spaces, punctuation and marks, and the
 * minus and triangles of a browser's tree view. */
static bool is_in_word(uint32_t character)
{
    static const uint32_t others[][2] = {{0x80, 0xA9},     {0xAB, 0xB1},     {0xB6, 0xB8},
                                         {0xBB, 0xBB},     {0xBF, 0xBF},     {0x2000, 0x206F},
                                         {0x2212, 0x2212}, {0x25B2, 0x25C4}, {0x3000, 0x3003},
                                         {0xFEFF, 0xFEFF}, {0xFF0C, 0xFF0C}};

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
    while (node && !is_element(node))
        node = node->next;
    return node;
}

Role evident_role(const xmlNode *element)
{
    Role role = role_by_keywords(element_keyword(element), attribute_keywords(element));

    return role == ROLE_UNKNOWN && holds_only_words(element) ? ROLE_PROPERTY : role;
}

xmlEntity *find_entity(const xmlDoc *document, Str name)
{
    if (!document)
        return NULL;

    char *string = str_duplicate(name);
    xmlEntity *entity = xmlGetDocEntity(document, (const xmlChar *)string);

    free(string);
    return entity && entity->etype != XML_INTERNAL_PREDEFINED_ENTITY ? entity : NULL;
}
