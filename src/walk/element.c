#include "walk/element.h"

#include "rdf/iri_validity.h"
#include "rdf/standard.h"
#include "rdf/vocabulary.h"
#include "walk/scope.h"
#include "walk/terms.h"

#include <assert.h>

#define SYNTAX (BIT(SYNTAX_ATTRIBUTE_COUNT) - 1)
#define CORE_SYNTAX (SYNTAX | BIT(RDF_VERSION) | BIT(RDF_RDF))
#define WITHDRAWN (DISTRIBUTING | BIT(RDF_BAG_ID))
#define INHERITED (BIT(RDF_VERSION) | BIT(XML_BASE) | BIT(XML_LANG) | BIT(ITS_DIR))
#define BARE_IN_1999                                                                               \
    (BIT(RDF_ABOUT) | BIT(RDF_ID) | BIT(RDF_RESOURCE) | BIT(RDF_PARSE_TYPE) | BIT(RDF_TYPE) |      \
     WITHDRAWN)

xmlNode *attribute_among(const Element *element, Keywords keywords)
{
    if (has(element, keywords))
        return attribute_node(element->syntax[first_of(element, keywords)]);
    assert(element->property_count);
    return attribute_node(element->properties[0].attribute);
}

/* Gives the name of `named`, which is the element or one of its attributes, the IRI that
 * `reference` resolves to. There is a warning unless there is no problem. */
static Status rename_to(Walker *walker, const Element *element, xmlNode *named, Str reference,
                        Problem problem, const RdfName **rdf_name)
{
    RdfName *mended = arena_allocate(&walker->stack, sizeof *mended);

    *mended = (RdfName){.keyword = ORDINARY};
    *rdf_name = mended;
    TRY(resolve(walker, named, element->scope, reference, &mended->term));
    return problem ? COMPLAIN(walker, named, problem, name_of(named), mended->term.text) : OK;
}

static Status mend_namespace(Walker *walker, const Element *element, xmlNode *named,
                             const RdfName **rdf_name)
{
    const Name *name = element_name(named);
    Str space = iri_escape(&walker->stack, str_trim(name->namespace_iri));
    Str reference = JOIN(&walker->stack, space, name->local);
    bool is_allowed = iri_scheme_size(space) || walker->walk.rules.dialect == DIALECT_1999;

    if (!str_equal(space, name->namespace_iri)) {
        reference = iri_make_valid(&walker->stack, reference);
        TRY(COMPLAIN(walker, named, BAD_IRI, name->namespace_iri, space));
    }
    return rename_to(walker, element, named, reference,
                     is_allowed ? NO_PROBLEM : RELATIVE_NAMESPACE, rdf_name);
}

/* Judges the IRI of a name that is otherwise used as written. */
static Status judge_name(Walker *walker, xmlNode *named, const RdfName **rdf_name)
{
    RdfName *judged = arena_allocate(&walker->stack, sizeof *judged);

    *judged = **rdf_name;
    *rdf_name = judged;
    return judge_iri(walker, named, &judged->term);
}

/* Advice on a name that RDF does not define. It may be RDF Schema's, but an attribute such as
 * rdf:Resource is more likely a slip for one of RDF's own. */
static Str suggest_name(Walker *walker, const xmlNode *named, Str meant)
{
    const Name *name = element_name(named);
    Str prefix = str_first(name->qualified, name->qualified.size - name->local.size);

    if ((is_element(named) || !meant.size) &&
        is_standard_term(JOIN(&walker->stack, STR(RDFS_NS), name->local)))
        return probably_meant(walker, STR("rdfs:"), name->local);
    return probably_meant(walker, prefix, meant);
}

static Status mend_name(Walker *walker, const Element *element, xmlNode *named,
                        const RdfName **rdf_name)
{
    const Name *name = element_name(named);
    Oddity oddity = (*rdf_name)->oddity;

    if (oddity == MALFORMED || oddity == UNKNOWN_TO_RDF || oddity == ODD_LOCAL || oddity == ASSUMED)
        TRY(judge_name(walker, named, rdf_name));
    switch (oddity) {
    case UNKNOWN_TO_RDF:
        return walker->walk.rules.is_checked
                   ? OK
                   : COMPLAIN_AND_ADVISE(walker, named, UNKNOWN_RDF_NAME,
                                         suggest_name(walker, named, (*rdf_name)->meant),
                                         name->qualified);
    case FROM_THE_FUTURE:
        if (walker->walk.rules.dialect != DIALECT_1999)
            return OK;
        COMPLAIN(walker, named, FUTURE_NAME, name->qualified);
        return LEFT_OUT;
    case ODD_NAMESPACE:
        return mend_namespace(walker, element, named, rdf_name);
    case NO_NAMESPACE:
        return rename_to(walker, element, named, JOIN(&walker->stack, STR("#"), name->local),
                         BARE_ELEMENT, rdf_name);
    case UNDECLARED:
        return refuse_undeclared(walker, named, name);
    case ASSUMED:
        return COMPLAIN(walker, named, ASSUMED_PREFIX, name->prefix, name->namespace_iri);
    case ODD_LOCAL:
        return COMPLAIN(walker, named, ODD_LOCAL_NAME, name->qualified, (*rdf_name)->term.text);
    case NEARLY_RDF:
        if (is_misnamed_rdf_element(name))
            return COMPLAIN(walker, named, MISNAMED_BLOCK, name->qualified, name->namespace_iri);
        return COMPLAIN(walker, named, NEAR_RDF_NAMESPACE, name->namespace_iri, name->qualified);
    default:
        return OK;
    }
}

static Status mend_bare_attribute(Walker *walker, const Element *element, xmlNode *named,
                                  const RdfName **rdf_name)
{
    const Name *name = element_name(named);
    Str iri = (*rdf_name)->term.text;
    Str space = str_trim(element_name(element->node)->namespace_iri);

    if (BIT((*rdf_name)->keyword) & BARE_IN_1999) {
        if (walker->walk.rules.dialect != DIALECT_MODERN)
            return OK;
        return COMPLAIN(walker, named, BARE_SYNTAX, name->qualified);
    }
    Keyword keyword = (*rdf_name)->keyword;
    bool is_only_ever_rdf = keyword == RDF_NODE_ID ||
                            (keyword == RDF_DATATYPE && role_of(element->node) == ROLE_PROPERTY);
    if (is_only_ever_rdf ||
        (element->name->is_rdf && ((BIT(keyword) & SYNTAX) || is_standard_term(iri))))
        return COMPLAIN(walker, named, BARE_ATTRIBUTE, name->qualified, iri);
    if (element->name->is_rdf || !space.size)
        space = STR("#");
    return rename_to(walker, element, named, JOIN(&walker->stack, space, name->local),
                     BARE_ATTRIBUTE, rdf_name);
}

/* With and without the prefix, an attribute can be there twice; XMP has that. */
static Status add_syntax(Walker *walker, Element *element, Keyword keyword,
                         const xmlAttr *attribute)
{
    if (has(element, BIT(keyword)) &&
        !str_equal(attribute_value(element->syntax[keyword]), attribute_value(attribute)))
        return COMPLAIN(walker, attribute_node(attribute), CLASHING_ATTRIBUTES,
                        name_among(element, BIT(keyword)), attribute_name(attribute)->qualified);
    element->present |= BIT(keyword);
    element->syntax[keyword] = attribute;
    return OK;
}

/* RDF_ABOUT or RDF_RESOURCE, if the attribute is a draft's name for one that the element lacks.
 * Otherwise ORDINARY. */
static Keyword keyword_in_draft(const Walker *walker, const xmlNode *node, const Name *name)
{
    if (!walker->alias || name_is_undeclared(name) ||
        !is_draft_link(walker->alias, name->namespace_iri, name->local) ||
        (attribute_keywords(node) & (BIT(RDF_ABOUT) | DISTRIBUTING | REFERRING | TYPING)))
        return ORDINARY;
    if (role_of(node) == ROLE_PROPERTY)
        return str_equal(name->local, STR("id")) ? ORDINARY : RDF_RESOURCE;
    return role_of(node) == ROLE_NODE && !(attribute_keywords(node) & NAMING) ? RDF_ABOUT
                                                                              : ORDINARY;
}

static Status add_draft_link(Walker *walker, Element *element, Keyword keyword,
                             const xmlAttr *attribute)
{
    TRY(COMPLAIN(walker, attribute_node(attribute), DRAFT_ATTRIBUTE,
                 attribute_name(attribute)->qualified,
                 keyword == RDF_ABOUT ? STR("rdf:about") : STR("rdf:resource")));
    return add_syntax(walker, element, keyword, attribute);
}

/* propertyAttr [6.10] and typeAttr [6.11]. */
static Status add_property(Walker *walker, Element *element, const RdfName *rdf_name,
                           const xmlAttr *attribute)
{
    Term object = plain_literal(element->scope, attribute_value(attribute));

    if (rdf_name->keyword < RDF_TYPE)
        return COMPLAIN(walker, attribute_node(attribute), MISPLACED_ATTRIBUTE,
                        attribute_name(attribute)->qualified, STR("any element"));
    if (rdf_name->keyword == RDF_TYPE)
        TRY(resolve(walker, attribute_node(attribute), element->scope, attribute_value(attribute),
                    &object));
    element->properties[element->property_count++] = (PropertyAttribute){
        .predicate = rdf_name->term,
        .object = object,
        .attribute = attribute,
        .place = place_if_checked(walker, attribute_node(attribute), element->place)};
    return OK;
}

static bool is_about_scope(const RdfName *rdf_name)
{
    return rdf_name->keyword == IGNORED ||
           ((BIT(rdf_name->keyword) & INHERITED) &&
            (rdf_name->oddity == REGULAR || rdf_name->oddity == ASSUMED));
}

static Status read_other_attribute(Walker *walker, Element *element, const xmlAttr *attribute)
{
    Name *name = attribute_name(attribute);
    const RdfName *rdf_name = rdf_name_of(name, walker->alias);
    Keyword link = keyword_in_draft(walker, element->node, name);

    if (is_about_scope(rdf_name))
        return OK;
    if (link != ORDINARY)
        return add_draft_link(walker, element, link, attribute);
    if (rdf_name->oddity == NO_NAMESPACE)
        TRY(mend_bare_attribute(walker, element, attribute_node(attribute), &rdf_name));
    else if (rdf_name->oddity != REGULAR)
        TRY(mend_name(walker, element, attribute_node(attribute), &rdf_name));
    return rdf_name->keyword < SYNTAX_ATTRIBUTE_COUNT
               ? add_syntax(walker, element, rdf_name->keyword, attribute)
               : add_property(walker, element, rdf_name, attribute);
}

static Status read_other_attributes(Walker *walker, Element *element)
{
    const xmlNode *node = element->node;
    size_t count = 0;

    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
        count++;
    element->properties = arena_allocate(&walker->stack, count * sizeof *element->properties);
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
        TRY(read_other_attribute(walker, element, attribute));
    return OK;
}

static Status apply_dialect(Walker *walker, Element *element)
{
    Dialect dialect = walker->walk.rules.dialect;

    if (dialect == DIALECT_MODERN && has(element, WITHDRAWN))
        return COMPLAIN(walker, attribute_among(element, WITHDRAWN), NOT_IN_MODERN,
                        name_among(element, WITHDRAWN));
    if (dialect == DIALECT_1999 && has(element, ANNOTATING)) {
        COMPLAIN(walker, attribute_among(element, ANNOTATING), NOT_IN_1999,
                 name_among(element, ANNOTATING));
        element->present &= ~ANNOTATING;
    }
    return OK;
}

/* `others` are the keywords of the attributes that read_element() has left. */
static Status read_further(Walker *walker, Element *element, Keywords others)
{
    xmlNode *node = element->node;

    if (walker->walk.rules.needs_places) {
        element->place = loader_place(walker->loader, node);
        announce_prefixes(walker, node);
    }
    element->has_language = others & BIT(XML_LANG);
    if (others & INHERITED)
        TRY(enter_scope(walker, node, &element->scope));
    if (element->name->oddity != REGULAR)
        TRY(mend_name(walker, element, node, &element->name));
    if (others & ~INHERITED)
        TRY(read_other_attributes(walker, element));
    return has(element, WITHDRAWN | ANNOTATING) ? apply_dialect(walker, element) : OK;
}

/* Settles most elements, which have a regular name and at most some rdf: attributes. */
static inline Status read_element(Walker *walker, const Scope *outer, xmlNode *node,
                                  Element *element)
{
    Keywords others = 0;

    element->node = node;
    element->scope = outer;
    element->name = rdf_name_of(element_name(node), walker->alias);
    element->present = 0;
    element->property_count = 0;
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        const RdfName *rdf_name = rdf_name_of(attribute_name(attribute), walker->alias);
        Keyword keyword = rdf_name->oddity == REGULAR ? rdf_name->keyword : ORDINARY;

        if (keyword < SYNTAX_ATTRIBUTE_COUNT && !has(element, BIT(keyword))) {
            element->present |= BIT(keyword);
            element->syntax[keyword] = attribute;
        } else {
            others |= BIT(keyword);
        }
    }
    element->place = NOWHERE;
    element->has_language = false;
    if (others || element->name->oddity != REGULAR || has(element, WITHDRAWN | ANNOTATING) ||
        walker->walk.rules.needs_places)
        return read_further(walker, element, others);
    return OK;
}

static inline Status allow_one(Walker *walker, const Element *element, Keywords keywords)
{
    Keywords present = element->present & keywords;
    Keywords after_first = present & (present - 1);

    if (!after_first)
        return OK;
    return COMPLAIN(walker, attribute_among(element, after_first), CLASHING_ATTRIBUTES,
                    name_among(element, present), name_among(element, after_first));
}

Status read_rdf_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element)
{
    *element = (Element){.node = node, .scope = outer};
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next) {
        Name *name = attribute_name(attribute);

        if (name_is_undeclared(name))
            TRY(tolerate(walker, refuse_undeclared(walker, attribute_node(attribute), name)));
        else if (!is_about_scope(rdf_name_of(name, walker->alias)))
            TRY(tolerate(walker, COMPLAIN(walker, attribute_node(attribute), ATTRIBUTE_ON_RDF,
                                          name->qualified)));
    }
    return enter_scope(walker, node, &element->scope);
}

static Status check_node_attributes(Walker *walker, const Element *element)
{
    xmlNode *node = element->node;
    Keywords misplaced = ~(NAMING | WITHDRAWN);

    /* A property with rdf:resource would have no children. */
    if (has(element, BIT(RDF_RESOURCE)))
        return COMPLAIN_AND_ADVISE(
            walker, attribute_among(element, BIT(RDF_RESOURCE)), RESOURCE_ON_NODE,
            is_open(node) || next_element(node->children) ? STR("") : parse_type_hint(walker, node),
            name_among(element, BIT(RDF_RESOURCE)));
    if ((element->present & misplaced) == BIT(RDF_PARSE_TYPE) &&
        property_production(walker, element, (Content){0}) == PARSE_TYPE_RESOURCE_PROPERTY_ELT)
        return COMPLAIN(walker, attribute_among(element, misplaced), PARSE_TYPE_ON_NODE,
                        name_among(element, misplaced));
    return COMPLAIN_AND_ADVISE(walker, attribute_among(element, misplaced), MISPLACED_ATTRIBUTE,
                               parse_type_hint(walker, node), name_among(element, misplaced),
                               STR("a node element"));
}

static Str advice_on_node_name(Walker *walker, const Element *element)
{
    if (element->name->keyword == RDF_LI)
        return STR("put the members in an rdf:Bag, rdf:Seq or rdf:Alt");
    if (element->name->keyword == RDF_RDF)
        return STR("remove its two tags, and keep what is between them");
    return parse_type_hint(walker, element->node);
}

Status read_node_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element)
{
    TRY(read_element(walker, outer, node, element));
    if (BIT(element->name->keyword) & (CORE_SYNTAX | BIT(RDF_LI)))
        return COMPLAIN_AND_ADVISE(walker, node, NOT_A_NODE, advice_on_node_name(walker, element),
                                   name_of(node));
    if (has(element, ~(NAMING | WITHDRAWN)))
        TRY(check_node_attributes(walker, element));
    return allow_one(walker, element, NAMING | DISTRIBUTING);
}

/* Advice about a node that stands where a property belongs. */
static Str advice_on_misplaced_node(Walker *walker, const xmlNode *node)
{
    if (role_of(node->parent) == ROLE_PROPERTY)
        return JOIN(&walker->stack, STR("to hold a node, "), name_of(node->parent),
                    STR(" must not have rdf:parseType=\"Resource\""));
    return STR("a property element is missing between the two");
}

/* A property element has the attribute of a node. */
static Status refuse_about(Walker *walker, const Element *element)
{
    xmlNode *node = element->node;
    xmlNode *about = attribute_among(element, BIT(RDF_ABOUT) | DISTRIBUTING);

    if (is_named_like_class(name_of(node)) || is_open(node) || next_element(node->children) ||
        has(element, DISTRIBUTING))
        return COMPLAIN_AND_ADVISE(walker, node, NODE_IN_NODE,
                                   advice_on_misplaced_node(walker, node), name_of(node),
                                   name_of(node->parent), name_of(about));
    return COMPLAIN_AND_ADVISE(walker, about, MISPLACED_ATTRIBUTE,
                               probably_meant(walker, STR("rdf:"), STR("resource")), name_of(about),
                               STR("a property element"));
}

static Status check_property_attributes(Walker *walker, const Element *element)
{
    if (has(element, BIT(RDF_ABOUT) | DISTRIBUTING))
        return refuse_about(walker, element);
    TRY(allow_one(walker, element, REFERRING | TYPING));
    TRY(allow_one(walker, element, BIT(RDF_DATATYPE) | BIT(RDF_BAG_ID)));
    if (element->property_count && has(element, TYPING))
        return COMPLAIN(walker, attribute_among(element, 0), CLASHING_ATTRIBUTES,
                        name_among(element, TYPING), name_among(element, 0));
    return allow_one(walker, element, ANNOTATING);
}

/* The element has a name that RDF keeps for its syntax. */
static Status check_property_name(Walker *walker, const Element *element)
{
    xmlNode *node = element->node;
    Keyword keyword = element->name->keyword;

    if (keyword == RDF_RESOURCE)
        return COMPLAIN(walker, node, RESOURCE_AS_PROPERTY, name_of(node));
    if (keyword == RDF_DESCRIPTION)
        return COMPLAIN_AND_ADVISE(walker, node, DESCRIPTION_IN_NODE,
                                   advice_on_misplaced_node(walker, node), name_of(node),
                                   name_of(node->parent));
    return COMPLAIN_AND_ADVISE(walker, node, NOT_A_PROPERTY,
                               keyword == RDF_RDF ? STR("move the nodes in it to the top level")
                                                  : STR("write it as an attribute"),
                               name_of(node));
}

Status read_property_element(Walker *walker, const Scope *outer, xmlNode *node, Element *element)
{
    TRY(read_element(walker, outer, node, element));
    if (BIT(element->name->keyword) & (CORE_SYNTAX | BIT(RDF_DESCRIPTION)))
        TRY(check_property_name(walker, element));
    return has(element, ~BIT(RDF_RESOURCE)) ? check_property_attributes(walker, element) : OK;
}
