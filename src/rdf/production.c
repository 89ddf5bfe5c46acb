#include "rdf/production.h"

Production production_by_parse_type(Str type, Dialect dialect)
{
    if (str_equal(type, STR("Resource")))
        return PARSE_TYPE_RESOURCE_PROPERTY_ELT;
    if (str_equal(type, STR("Collection")))
        return dialect != DIALECT_1999 ? PARSE_TYPE_COLLECTION_PROPERTY_ELT
                                       : PARSE_TYPE_LITERAL_PROPERTY_ELT;
    if (str_equal(type, STR("daml:collection")))
        return dialect == DIALECT_AUTO ? DAML_COLLECTION_PROPERTY_ELT
                                       : PARSE_TYPE_LITERAL_PROPERTY_ELT;
    if (str_equal(type, STR("Triple")))
        return dialect != DIALECT_1999 ? PARSE_TYPE_TRIPLE_PROPERTY_ELT
                                       : PARSE_TYPE_LITERAL_PROPERTY_ELT;
    return str_equal(type, STR("Literal")) ? PARSE_TYPE_LITERAL_PROPERTY_ELT
                                           : PARSE_TYPE_OTHER_PROPERTY_ELT;
}

Role content_role(Production production)
{
    switch (production) {
    case HOST_ELEMENT:
        return ROLE_HOST;
    case RDF_ELEMENT:
    case RESOURCE_PROPERTY_ELT:
    case PARSE_TYPE_COLLECTION_PROPERTY_ELT:
    case DAML_COLLECTION_PROPERTY_ELT:
        return ROLE_NODE;
    case NODE_ELEMENT:
    case PARSE_TYPE_RESOURCE_PROPERTY_ELT:
        return ROLE_PROPERTY;
    default:
        return ROLE_LITERAL;
    }
}

Role role_by_keywords(Keyword name, Keywords attributes)
{
    if (name == RDF_DESCRIPTION || (attributes & (BIT(RDF_ABOUT) | DISTRIBUTING)))
        return ROLE_NODE;
    if (name == RDF_LI || (attributes & (BIT(RDF_RESOURCE) | TYPING)))
        return ROLE_PROPERTY;
    return ROLE_UNKNOWN;
}
