#include "walk/grammar.h"

#include "walk/element.h"
#include "walk/statement.h"
#include "walk/terms.h"
#include "walk/xml_literal.h"

/* The two vocabularies for a collection. */
typedef struct {
    const Term *type, *first, *rest, *nil;
} ListTerms;

/* Takes the one triple of a triple term. */
typedef struct {
    Sink sink;
    Arena *arena;
    const Triple *triple;
    uint64_t count;
} Quotation;

static Status walk_property(Walker *walker, Description *description, const Scope *scope,
                            Node *node);

static inline bool follows_text(const Node *child)
{
    return !str_all(child->text_before, is_space);
}

/* ws: between elements there may be only white space. */
static inline Status walk_space(Walker *walker, const Node *parent, Node *child)
{
    return follows_text(child) ? tolerate(walker, refuse_text(walker, parent, child)) : OK;
}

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
    return emit(walker, (Triple){bag, &rdf_type, &rdf_bag, element->node->place});
}

/* propertyAttr* [6.10] */
static inline Status walk_property_attributes(Walker *walker, const Element *element,
                                              Description *description)
{
    for (size_t i = 0; i < element->property_count; i++) {
        const PropertyAttribute *property = &element->properties[i];
        Statement statement = {description, &property->predicate, .place = element->node->place};

        TRY(state(walker, &statement, &property->object));
    }
    return OK;
}

/* propertyEltList, from `child` on. */
static Status walk_properties(Walker *walker, const Element *element, Description *description,
                              Node *child)
{
    for (ArenaMark mark = arena_mark(&walker->stack);; arena_release(&walker->stack, mark)) {
        TRY(walk_space(walker, element->node, child));
        if (child->kind == NODE_END)
            return OK;
        TRY(tolerate(walker, walk_property(walker, description, element->scope, child)));
        TRY(next_child(walker, element->node, &child));
    }
}

/* The first child of an element that may hold no text. With only text, it states nothing. */
static inline Status first_child(Walker *walker, const Element *element, Node **child)
{
    TRY(next_child(walker, element->node, child));
    if ((*child)->kind == NODE_END && follows_text(*child))
        return refuse_text(walker, element->node, *child);
    return OK;
}

/* aboutEachAttr [6.8]: the statements wait for the end of the document. */
static Status open_distribution(Walker *walker, const Element *element, Description *description)
{
    Distribution distribution = {.is_prefix = has(element, BIT(RDF_ABOUT_EACH_PREFIX)),
                                 .place = loader_place(walker->loader, element->node)};

    if (distribution.is_prefix) {
        distribution.target =
            iri_escape(&walker->stack, str_trim(element->syntax[RDF_ABOUT_EACH_PREFIX]->value));
    } else {
        TRY(named_by(walker, element, RDF_ABOUT_EACH, &description->subject));
        distribution.target = description->subject.text;
    }
    TRY(open_bag(walker, element, element->name->keyword != RDF_CONTAINER, description));
    distribution.bag = description->bag;
    description->distribution = facts_add_distribution(walker->walk.facts, distribution);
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
static Status walk_node(Walker *walker, const Scope *scope, Node *node, Term *value)
{
    Description description = {0};
    Element element;
    Node *child;

    TRY(read_node_element(walker, scope, node, &element));
    if (value && has(&element, DISTRIBUTING))
        return COMPLAIN(walker, node, EACH_AS_VALUE, attribute_name(&element, DISTRIBUTING));
    TRY(first_child(walker, &element, &child));
    TRY(open_description(walker, &element, &description));
    if (element.name->keyword != RDF_DESCRIPTION)
        TRY(state(walker, &(Statement){&description, &rdf_type, .place = node->place},
                  &element.name->term));
    TRY(walk_property_attributes(walker, &element, &description));
    if (value)
        *value = description.subject;
    return walk_properties(walker, &element, &description, child);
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
                    content, attribute_name(element, culprits));
}

/* resourcePropertyElt, whose node is `child`. */
static Status walk_resource_property(Walker *walker, const Element *element,
                                     const Statement *statement, Node *child)
{
    Node *node = element->node;

    if (must_be_empty(element) || has(element, BIT(RDF_DATATYPE)))
        return refuse_content(walker, element, STR("child elements"));
    if (follows_text(child))
        return COMPLAIN(walker, node, TEXT_BESIDE_ELEMENTS, name_of(node));
    for (ArenaMark mark = arena_mark(&walker->stack); child->kind != NODE_END;) {
        Term object;
        Status status = walk_node(walker, element->scope, child, &object);

        TRY(tolerate(walker, status));
        TRY(next_child(walker, node, &child));
        if (follows_text(child))
            return COMPLAIN(walker, node, TEXT_BESIDE_ELEMENTS, name_of(node));
        if (child->kind != NODE_END)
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

/* In 1999, the ID on an empty property with property attributes named the new resource. */
static bool id_names_object(const Walker *walker, const Element *element)
{
    Dialect dialect = walker->walk.rules.dialect;

    return has(element, BIT(RDF_ID)) && element->property_count && dialect != DIALECT_MODERN &&
           (dialect == DIALECT_1999 || !element->syntax[RDF_ID]->name->namespace_iri.size);
}

/* emptyPropertyElt, whose object is a resource. */
static inline Status walk_empty_property(Walker *walker, const Element *element,
                                         Statement *statement, const Node *end)
{
    Description object = {0};

    if (follows_text(end))
        return refuse_content(walker, element, STR("text"));
    if (end->text_before.size)
        TRY(COMPLAIN(walker, element->node, SPACE_IN_EMPTY_PROPERTY, name_of(element->node)));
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
    Node *child;

    TRY(first_child(walker, element, &child));
    TRY(open_bag(walker, element, true, &object));
    TRY(state(walker, statement, &object.subject));
    return walk_properties(walker, element, &object, child);
}

/* Makes `next` the rest of the cell with the number `previous`, or else the whole list. */
static Status link_cell(Walker *walker, const Statement *statement, const ListTerms *list,
                        uint64_t previous, const Term *next)
{
    if (previous == UINT64_MAX)
        return state(walker, statement, next);

    Term cell = numbered_blank(walker, previous);
    return emit(walker, (Triple){&cell, list->rest, next, statement->place});
}

static Status add_cell(Walker *walker, const Statement *statement, const ListTerms *list,
                       uint64_t *last, const Term *item)
{
    uint64_t previous = *last;

    *last = walker->blank_count;

    Term cell = fresh_blank(walker);
    TRY(link_cell(walker, statement, list, previous, &cell));
    if (list->type)
        TRY(emit(walker, (Triple){&cell, &rdf_type, list->type, statement->place}));
    return emit(walker, (Triple){&cell, list->first, item, statement->place});
}

/* parseTypeCollectionPropertyElt */
static Status walk_parse_collection(Walker *walker, const Element *element,
                                    const Statement *statement, const ListTerms *list)
{
    uint64_t last = UINT64_MAX;
    Node *child;

    TRY(first_child(walker, element, &child));
    for (ArenaMark mark = arena_mark(&walker->stack);; arena_release(&walker->stack, mark)) {
        Term item;

        TRY(walk_space(walker, element->node, child));
        if (child->kind == NODE_END)
            return link_cell(walker, statement, list, last, list->nil);

        Status status = walk_node(walker, element->scope, child, &item);
        TRY(status == OK ? add_cell(walker, statement, list, &last, &item)
                         : tolerate(walker, status));
        TRY(next_child(walker, element->node, &child));
    }
}

static Status quote(Sink *sink, const Triple *triple)
{
    Quotation *quotation = (Quotation *)sink;

    if (!quotation->count++)
        quotation->triple = triple_copy_shallow(quotation->arena, triple);
    return OK;
}

static Status walk_quoted_node(Walker *walker, const Element *element, Quotation *quotation)
{
    Sink *sink = walker->walk.sink;
    bool was_quoting = walker->is_quoting;
    Node *child;
    Term subject;

    TRY(first_child(walker, element, &child));
    if (child->kind == NODE_END)
        return OK;
    TRY(walk_space(walker, element->node, child));
    walker->walk.sink = &quotation->sink;
    walker->is_quoting = true;

    Status status = walk_node(walker, element->scope, child, &subject);
    walker->walk.sink = sink;
    walker->is_quoting = was_quoting;
    TRY(status);
    TRY(next_child(walker, element->node, &child));
    if (child->kind != NODE_END)
        quotation->count = 0;
    return walk_space(walker, element->node, child);
}

/* parseTypeTriplePropertyElt */
static Status walk_parse_triple(Walker *walker, const Element *element, const Statement *statement)
{
    Quotation quotation = {.sink = {quote}, .arena = &walker->quoted};

    if (!element->scope->is_1_2)
        return COMPLAIN(walker, element->node, NEEDS_VERSION, STR("a triple term"));
    if (!walker->is_quoting)
        arena_release(&walker->quoted, (ArenaMark){0});
    TRY(walk_quoted_node(walker, element, &quotation));
    if (quotation.count != 1)
        return COMPLAIN(walker, element->node, BAD_TRIPLE_TERM, STR(""));
    return state(walker, statement, &(Term){.kind = TRIPLE_TERM, .triple = quotation.triple});
}

/* parseTypeLiteralPropertyElt and parseTypeOtherPropertyElt */
static Status walk_parse_literal(Walker *walker, const Element *element, const Statement *statement)
{
    Term literal = {.kind = TYPED_LITERAL, .datatype = STR(RDF_NS "XMLLiteral")};

    TRY(read_xml_literal(walker, element->node, &literal.text));
    return state(walker, statement, &literal);
}

static Status walk_parse_type(Walker *walker, const Element *element, const Statement *statement)
{
    static const ListTerms rdf = {NULL, &rdf_first, &rdf_rest, &rdf_nil};
    static const ListTerms daml = {&daml_list, &daml_first, &daml_rest, &daml_nil};
    Str type = element->syntax[RDF_PARSE_TYPE]->value;
    Dialect dialect = walker->walk.rules.dialect;

    if (str_equal(type, STR("Resource")))
        return walk_parse_resource(walker, element, statement);
    if (has(element, BIT(RDF_BAG_ID)))
        return refuse_content(walker, element, STR("this parseType"));
    if (str_equal(type, STR("Collection")) && dialect != DIALECT_1999)
        return walk_parse_collection(walker, element, statement, &rdf);
    if (str_equal(type, STR("daml:collection")) && dialect == DIALECT_AUTO)
        return walk_parse_collection(walker, element, statement, &daml);
    if (str_equal(type, STR("Triple")) && dialect != DIALECT_1999)
        return walk_parse_triple(walker, element, statement);
    return walk_parse_literal(walker, element, statement);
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
    statement->place = element->node->place;
    statement->predicate = &element->name->term;
    if (element->name->keyword == RDF_LI) {
        Term *member = new_term(walker);

        *member = member_term(&walker->stack, ++statement->description->li_count);
        statement->predicate = member;
    }
    if (has(element, BIT(RDF_ID)) && statement->description->distribution)
        return COMPLAIN(walker, element->node, ID_IN_EACH, STR(""));
    TRY(name_if_any(walker, element, BIT(RDF_ID), &statement->id));
    return name_if_any(walker, element, ANNOTATING, &statement->reifier);
}

/* propertyElt [6.12]: one statement of the description. */
static Status walk_property(Walker *walker, Description *description, const Scope *scope,
                            Node *node)
{
    Statement statement = {.description = description};
    Element element;
    Node *child;

    TRY(read_property_element(walker, scope, node, &element));
    TRY(open_statement(walker, &element, &statement));
    if (has(&element, BIT(RDF_PARSE_TYPE)))
        return walk_parse_type(walker, &element, &statement);
    TRY(next_child(walker, node, &child));
    if (child->kind == NODE_ELEMENT)
        return walk_resource_property(walker, &element, &statement, child);
    if (must_be_empty(&element))
        return walk_empty_property(walker, &element, &statement, child);
    return walk_literal_property(walker, &element, &statement, child->text_before);
}

Status walk_record(Walker *walker, const Scope *scope, Node *node)
{
    ArenaMark mark = arena_mark(&walker->stack);

    enter_record(walker, node->offset);

    Status status = walk_node(walker, scope, node, NULL);
    arena_release(&walker->stack, mark);
    return tolerate(walker, status);
}

Status walk_rdf(Walker *walker, const Scope *outer, Node *node)
{
    Element element;
    Node *child;

    TRY(read_rdf_element(walker, outer, node, &element));
    facts_set_home(walker->walk.facts, element.scope->base->iri);
    for (;;) {
        TRY(next_child(walker, node, &child));
        TRY(walk_space(walker, node, child));
        if (child->kind == NODE_END)
            return OK;
        TRY(walk_record(walker, element.scope, child));
    }
}
