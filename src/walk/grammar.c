#include "walk/grammar.h"

#include "walk/element.h"
#include "walk/salvage.h"
#include "walk/statement.h"
#include "walk/terms.h"
#include "walk/xml_literal.h"

/* A collection as far as it has been stated, in one of the two vocabularies for that. */
typedef struct {
    const Term *type, *first, *rest, *nil;
    const Statement *statement;
    bool has_cells;
    BlankNumber last;
} List;

/* Takes the one triple of a triple term. */
typedef struct {
    Sink sink;
    Arena *arena;
    const Triple *triple;
    uint64_t count;
} Quotation;

static Status walk_property(Walker *walker, Description *description, const Scope *scope,
                            xmlNode *node);

/* A term that must outlive the function that makes it. */
static Term *new_term(Walker *walker)
{
    return arena_allocate(&walker->stack, sizeof(Term));
}

/* bagIdAttr [6.9]: the Bag that a description is. Without one it has no name. */
static inline Status open_bag(Walker *walker, const Element *element, bool is_description,
                              Description *description)
{
    bool is_named = has(element, BIT(RDF_BAG_ID));

    if (!is_named && !(walker->walk.rules.all_bags && is_description && !walker->is_quoting))
        return OK;

    Term *bag = new_term(walker);
    if (is_named)
        TRY(named_by(walker, element, RDF_BAG_ID, bag));
    else
        *bag = fresh_blank(walker);
    description->bag = bag;
    keep_in_one_walk(element->node);
    return emit(walker, (Triple){bag, &rdf_type, &rdf_bag, element->place});
}

/* propertyAttr* [6.10] */
static inline Status walk_property_attributes(Walker *walker, const Element *element,
                                              Description *description)
{
    for (size_t i = 0; i < element->property_count; i++) {
        const PropertyAttribute *property = &element->properties[i];
        Statement statement = {description, &property->predicate, .place = element->place};

        TRY(state(walker, &statement, &property->object));
    }
    return OK;
}

/* propertyEltList */
static Status walk_properties(Walker *walker, const Element *element, Description *description)
{
    ArenaMark mark = arena_mark(&walker->stack);

    FOR_EACH_CHILD (walker, element->node, child) {
        TRY(tolerate(walker, is_element(child)
                                 ? walk_property(walker, description, element->scope, child)
                                 : walk_space(walker, child)));
        if (holds_damage(child))
            description->bag = NULL; /* The numbers of its later members are unknown. */
        arena_release(&walker->stack, mark);
    }
    return walker->status;
}

/* aboutEachAttr [6.8]: the statements wait for the end of the document. */
static Status open_distribution(Walker *walker, const Element *element, Description *description)
{
    Distribution distribution = {.is_prefix = has(element, BIT(RDF_ABOUT_EACH_PREFIX)),
                                 .place = loader_place(walker->loader, element->node)};

    if (distribution.is_prefix) {
        distribution.target =
            iri_escape(&walker->stack, str_trim(value_of(element, RDF_ABOUT_EACH_PREFIX)));
    } else {
        TRY(named_by(walker, element, RDF_ABOUT_EACH, &description->subject));
        distribution.target = description->subject.text;
    }
    TRY(open_bag(walker, element, element->name->keyword != RDF_CONTAINER, description));
    distribution.bag = description->bag;
    description->distribution = facts_add_distribution(walker->walk.facts, distribution);
    keep_in_one_walk(element->node);
    return OK;
}

/* idAboutAttr? bagIdAttr? [6.5] */
static inline Status open_description(Walker *walker, const Element *element,
                                      Description *description)
{
    if (has(element, DISTRIBUTING))
        return open_distribution(walker, element, description);
    if (has(element, NAMING))
        TRY(named_by(walker, element, first_of(element, NAMING), &description->subject));
    else
        description->subject = fresh_blank(walker);
    return open_bag(walker, element, element->name->keyword != RDF_CONTAINER, description);
}

/* nodeElement [6.2]. A node that is a value gives its subject in `value`. */
static Status walk_node(Walker *walker, const Scope *scope, xmlNode *node, Term *value)
{
    Description description = {0};
    Element element;

    if (is_lost(node))
        return salvage_node(walker, scope, node, value);
    TRY(read_node_element(walker, scope, node, &element));
    if (value && has(&element, DISTRIBUTING))
        return COMPLAIN(walker, node, EACH_AS_VALUE, name_among(&element, DISTRIBUTING));
    TRY(refuse_mere_text(walker, node));
    TRY(open_description(walker, &element, &description));
    if (element.name->keyword != RDF_DESCRIPTION)
        TRY(state(walker, &(Statement){&description, &rdf_type, .place = element.place},
                  &element.name->term));
    TRY(walk_property_attributes(walker, &element, &description));
    if (value)
        *value = description.subject;
    return walk_properties(walker, &element, &description);
}

/* Whether the element has an attribute that only an emptyPropertyElt may have. */
static inline bool must_be_empty(const Element *element)
{
    return has(element, REFERRING | BIT(RDF_BAG_ID)) || element->property_count;
}

static Status refuse_content(Walker *walker, const Element *element, Str content)
{
    Keywords culprits = REFERRING | BIT(RDF_BAG_ID) | BIT(RDF_DATATYPE);

    return COMPLAIN(walker, element->node, CONTENT_BESIDE_ATTRIBUTE, name_of(element->node),
                    content, name_among(element, culprits));
}

/* resourcePropertyElt, whose node is `child`, after `text`. */
static Status walk_resource_property(Walker *walker, const Element *element,
                                     const Statement *statement, Str text, xmlNode *child)
{
    xmlNode *node = element->node;
    ArenaMark mark = arena_mark(&walker->stack);

    if ((must_be_empty(element) || has(element, BIT(RDF_DATATYPE))) && !is_lost(child))
        return refuse_content(walker, element, STR("child elements"));
    TRY(refuse_mixed_text(walker, node, text));
    for (bool is_first = true; child; is_first = false) {
        Term object;
        Status status = walk_node(walker, element->scope, child, &object);

        TRY(tolerate(walker, status));
        keep_in_one_walk(node);
        TRY(skip_text(walker, next_sibling(walker, child), &text, &child));
        TRY(refuse_mixed_text(walker, node, text));
        if (child && is_first && !is_lost(child))
            TRY(COMPLAIN(walker, node, statement->id ? SEVERAL_NODES_NAMED : SEVERAL_NODES,
                         name_of(node)));
        if (status == OK)
            TRY(state(walker, statement, &object));
        arena_release(&walker->stack, mark);
    }
    return OK;
}

/* literalPropertyElt, and an emptyPropertyElt that gives the empty string. */
static inline Status walk_literal_property(Walker *walker, const Element *element,
                                           const Statement *statement, Str text)
{
    Term literal = plain_literal(element->scope, text);

    if (has(element, BIT(RDF_DATATYPE)))
        TRY(typed_literal(walker, element, text, &literal));
    return state(walker, statement, &literal);
}

/* The repairs for text in a property that must be empty. */
static Status walk_extra_text(Walker *walker, const Element *element, const Statement *statement,
                              Str text)
{
    xmlNode *node = element->node;

    if (str_is_space(text))
        return COMPLAIN(walker, node, SPACE_IN_EMPTY_PROPERTY, name_of(node));
    if (element->present != BIT(RDF_RESOURCE) || element->property_count)
        return refuse_content(walker, element, STR("text"));
    TRY(COMPLAIN(walker, node, TEXT_BESIDE_RESOURCE, name_of(node),
                 name_among(element, REFERRING)));
    return walk_literal_property(walker, element, statement, text);
}

/* In 1999, the ID on an empty property with property attributes named the new resource. */
static bool id_names_object(const Walker *walker, const Element *element)
{
    Dialect dialect = walker->walk.rules.dialect;

    return has(element, BIT(RDF_ID)) && element->property_count && dialect != DIALECT_MODERN &&
           (dialect == DIALECT_1999 || !element->syntax[RDF_ID]->ns);
}

/* emptyPropertyElt, whose object is a resource. */
static inline Status walk_empty_property(Walker *walker, const Element *element,
                                         Statement *statement, Str text)
{
    Description object = {0};

    if (text.size)
        TRY(walk_extra_text(walker, element, statement, text));
    if (has(element, REFERRING)) {
        TRY(named_by(walker, element, first_of(element, REFERRING), &object.subject));
    } else if (statement->id && id_names_object(walker, element)) {
        object.subject = *statement->id;
        statement->id = NULL;
    } else {
        object.subject = fresh_blank(walker);
    }
    TRY(open_bag(walker, element, element->property_count, &object));
    TRY(state(walker, statement, &object.subject));
    return walk_property_attributes(walker, element, &object);
}

/* parseTypeResourcePropertyElt */
static Status walk_parse_resource(Walker *walker, const Element *element,
                                  const Statement *statement)
{
    Description object = {.subject = fresh_blank(walker)};

    TRY(refuse_mere_text(walker, element->node));
    TRY(open_bag(walker, element, true, &object));
    TRY(state(walker, statement, &object.subject));
    return walk_properties(walker, element, &object);
}

/* Makes `next` the rest of the last cell, or else the whole list. */
static Status link_cell(Walker *walker, const List *list, const Term *next)
{
    if (!list->has_cells)
        return state(walker, list->statement, next);

    Term cell = numbered_blank(walker, list->last);
    return emit(walker, (Triple){&cell, list->rest, next, list->statement->place});
}

/* An item whose place in the list is unknown gives only its own statements. */
static Status walk_item(Walker *walker, const Element *element, List *list, xmlNode *node)
{
    Place place = list->statement->place;
    Term item;
    Status status = walk_node(walker, element->scope, node, &item);

    if (follows_gap(node) || (status != OK && (status != LEFT_OUT || !is_lost(node))))
        return status;

    BlankNumber number = walker->next_blank;
    Term cell = fresh_blank(walker);
    TRY(link_cell(walker, list, &cell));
    list->last = number;
    list->has_cells = true;
    if (list->type)
        TRY(emit(walker, (Triple){&cell, &rdf_type, list->type, place}));
    return status == OK ? emit(walker, (Triple){&cell, list->first, &item, place}) : OK;
}

/* parseTypeCollectionPropertyElt */
static Status walk_parse_collection(Walker *walker, const Element *element, List list)
{
    ArenaMark mark = arena_mark(&walker->stack);

    TRY(refuse_mere_text(walker, element->node));
    keep_in_one_walk(element->node);
    FOR_EACH_CHILD (walker, element->node, child) {
        TRY(tolerate(walker, is_element(child) ? walk_item(walker, element, &list, child)
                                               : walk_space(walker, child)));
        arena_release(&walker->stack, mark);
    }
    TRY(walker->status);
    return has_gap(element->node) ? OK : link_cell(walker, &list, list.nil);
}

static Status quote(Sink *sink, const Triple *triple)
{
    Quotation *quotation = (Quotation *)sink;

    if (!quotation->count++)
        quotation->triple = triple_copy_shallow(quotation->arena, triple);
    return OK;
}

static Status walk_quoted_node(Walker *walker, const Element *element, Quotation *quotation,
                               xmlNode *node)
{
    Sink *sink = walker->walk.sink;
    bool was_quoting = walker->is_quoting;
    Term subject;

    walker->walk.sink = &quotation->sink;
    walker->is_quoting = true;

    Status status = walk_node(walker, element->scope, node, &subject);
    walker->walk.sink = sink;
    walker->is_quoting = was_quoting;
    return status;
}

/* parseTypeTriplePropertyElt */
static Status walk_parse_triple(Walker *walker, const Element *element, const Statement *statement)
{
    Quotation quotation = {.sink = {quote}, .arena = &walker->quoted};
    size_t nodes = 0;

    if (!element->scope->is_1_2)
        return COMPLAIN(walker, element->node, NEEDS_VERSION, STR("a triple term"));
    if (!walker->is_quoting)
        arena_release(&walker->quoted, (ArenaMark){0});
    TRY(refuse_mere_text(walker, element->node));
    keep_in_one_walk(element->node);
    FOR_EACH_CHILD (walker, element->node, child) {
        if (!is_element(child))
            TRY(tolerate(walker, walk_space(walker, child)));
        else if (!nodes++)
            TRY(walk_quoted_node(walker, element, &quotation, child));
    }
    TRY(walker->status);
    if (holds_damage(element->node))
        return LEFT_OUT;
    if (nodes != 1 || quotation.count != 1)
        return COMPLAIN(walker, element->node, BAD_TRIPLE_TERM, STR(""));
    return state(walker, statement, &(Term){.kind = TRIPLE_TERM, .triple = quotation.triple});
}

/* parseTypeLiteralPropertyElt and parseTypeOtherPropertyElt: `text`, then all from `child` on. */
static Status walk_parse_literal(Walker *walker, const Element *element, const Statement *statement,
                                 Str text, xmlNode *child)
{
    Term literal = {.kind = TYPED_LITERAL, .datatype = STR(RDF_NS "XMLLiteral")};

    if (element->has_language && element->scope->language.size)
        COMPLAIN(walker, element->node, LANGUAGE_ON_XML_LITERAL, name_of(element->node));
    TRY(read_xml_literal(walker, element->node, text, child, &literal.text));
    return state(walker, statement, &literal);
}

static Status walk_parse_type(Walker *walker, const Element *element, const Statement *statement)
{
    Str type = value_of(element, RDF_PARSE_TYPE);
    Dialect dialect = walker->walk.rules.dialect;

    if (str_equal(type, STR("Resource")))
        return walk_parse_resource(walker, element, statement);
    if (has(element, BIT(RDF_BAG_ID)))
        return refuse_content(walker, element, STR("this parseType"));
    if (str_equal(type, STR("Collection")) && dialect != DIALECT_1999)
        return walk_parse_collection(walker, element,
                                     (List){NULL, &rdf_first, &rdf_rest, &rdf_nil, statement});
    if (str_equal(type, STR("daml:collection")) && dialect == DIALECT_AUTO)
        return walk_parse_collection(
            walker, element, (List){&daml_list, &daml_first, &daml_rest, &daml_nil, statement});
    if (str_equal(type, STR("Triple")) && dialect != DIALECT_1999)
        return walk_parse_triple(walker, element, statement);
    if (!str_among(type, "Literal Collection daml:collection Triple"))
        COMPLAIN(walker, element->node, UNKNOWN_PARSE_TYPE, type);
    return walk_parse_literal(walker, element, statement, STR(""),
                              first_child(walker, element->node));
}

static inline Status name_if_any(Walker *walker, const Element *element, Keywords keywords,
                                 const Term **name)
{
    if (!has(element, keywords))
        return OK;

    Term *term = new_term(walker);
    *name = term;
    return named_by(walker, element, first_of(element, keywords), term);
}

/* propName idAttr? annotationAttr?, with rdf:li numbered [6.28]. */
static inline Status open_statement(Walker *walker, const Element *element, Statement *statement)
{
    statement->place = element->place;
    statement->predicate = &element->name->term;
    if (element->name->keyword == RDF_LI) {
        Term *member = new_term(walker);

        *member = member_term(&walker->stack, ++statement->description->li_count);
        statement->predicate = member;
        keep_in_one_walk(element->node->parent);
    }
    if (has(element, BIT(RDF_ID)) && statement->description->distribution)
        return COMPLAIN(walker, element->node, ID_IN_EACH, STR(""));
    TRY(name_if_any(walker, element, BIT(RDF_ID), &statement->id));
    return name_if_any(walker, element, ANNOTATING, &statement->reifier);
}

/* propertyElt [6.12]: one statement of the description. */
static Status walk_property(Walker *walker, Description *description, const Scope *scope,
                            xmlNode *node)
{
    Statement statement = {.description = description};
    Element element;
    xmlNode *child;
    Str text;

    if (is_lost(node) || (follows_gap(node) && is_member(node)))
        return salvage_property(walker, description, scope, node);
    TRY(read_property_element(walker, scope, node, &element));
    TRY(open_statement(walker, &element, &statement));
    if (has(&element, BIT(RDF_PARSE_TYPE)))
        return walk_parse_type(walker, &element, &statement);
    TRY(skip_text(walker, first_child(walker, node), &text, &child));
    if (child && is_typed_as_xml(&element)) {
        TRY(COMPLAIN(walker, node, MARKUP_UNDER_DATATYPE, name_of(node)));
        return walk_parse_literal(walker, &element, &statement, text, child);
    }
    if (child)
        return walk_resource_property(walker, &element, &statement, text, child);
    if (must_be_empty(&element))
        return walk_empty_property(walker, &element, &statement, text);
    return walk_literal_property(walker, &element, &statement, text);
}

Status walk_record(Walker *walker, const Scope *scope, xmlNode *node)
{
    ArenaMark mark = arena_mark(&walker->stack);
    Status status = walk_node(walker, scope, node, NULL);

    arena_release(&walker->stack, mark);
    return status;
}

Status walk_rdf(Walker *walker, const Scope *outer, xmlNode *node)
{
    Element element;

    TRY(read_rdf_element(walker, outer, node, &element));
    FOR_EACH_CHILD (walker, node, child)
        TRY(tolerate(walker, is_element(child) ? walk_record(walker, element.scope, child)
                                               : walk_space(walker, child)));
    return walker->status;
}
