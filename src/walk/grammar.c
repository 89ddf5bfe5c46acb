#include "walk/grammar.h"

#include "walk/element.h"
#include "walk/scope.h"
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

static inline bool is_member(const xmlNode *property)
{
    return element_keyword(property) == RDF_LI;
}

static inline bool is_damaged(const xmlNode *element)
{
    return gap_of(element) || has_lost_children(element);
}

/* Converts the whole records inside an element that states nothing itself: a gap, or a member whose
 * number is unknown. */
static Status walk_records_within(Walker *walker, const Scope *scope, xmlNode *node)
{
    if (gap_of(node) == GAP_OF_ANY)
        note_lost_children(node->parent);
    if (gap_of(node) == GAP_SEALED || child_role_of(node) == ROLE_LITERAL || walker->is_quoting)
        return LEFT_OUT;
    TRY(enter_scope(walker, node, &scope));
    keep_in_one_walk(node);

    ArenaMark mark = arena_mark(&walker->stack);
    FOR_EACH_CHILD (walker, node, child) {
        if (!is_element(child))
            continue;

        bool is_record = role_of(child) == ROLE_NODE && (attribute_keywords(child) & NAMING);
        TRY(tolerate(walker, is_record ? walk_record(walker, scope, child)
                                       : walk_records_within(walker, scope, child)));
        arena_release(&walker->stack, mark);
    }
    TRY(walker->status);
    return LEFT_OUT;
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

/* A property that is left out still uses up its number, as rdf:li and in the Bag of its
 * description, so that the later numbers stay right. */
static void skip_numbers(Description *description, const Description *before, xmlNode *property)
{
    if (is_member(property)) {
        description->li_count = before->li_count + 1;
        keep_in_one_walk(property->parent);
    }
    if (description->bag_size == before->bag_size)
        description->bag_size++;
    if (has_lost_children(property->parent))
        description->bag = NULL;
}

/* propertyEltList */
static Status walk_properties(Walker *walker, const Element *element, Description *description)
{
    ArenaMark mark = arena_mark(&walker->stack);

    FOR_EACH_CHILD (walker, element->node, child) {
        Description before = {.li_count = description->li_count, .bag_size = description->bag_size};
        Status status = is_element(child)
                            ? walk_property(walker, description, element->scope, child)
                            : walk_space(walker, child);

        if (is_element(child) && (status == FAULTY || (status == LEFT_OUT && is_damaged(child))))
            skip_numbers(description, &before, child);
        TRY(tolerate(walker, status));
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
    facts_add_distribution(walker->walk.facts, distribution);
    description->is_distribution = true;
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

    if (gap_of(node))
        return walk_records_within(walker, scope, node);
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

/* If a property has several unnamed children, and one of them can only be a property, then its
 * author forgot parseType="Resource". Returns that child, or null. */
static xmlNode *find_misread_property(xmlNode *first)
{
    xmlNode *found = NULL;

    for (xmlNode *child = first; child; child = next_element(child->next)) {
        if (attribute_keywords(child) & BIT(RDF_ABOUT))
            return NULL;
        if (!found && evident_role(child) == ROLE_PROPERTY &&
            !(attribute_keywords(child) & BIT(RDF_PARSE_TYPE)))
            found = child;
    }
    return found;
}

/* resourcePropertyElt, whose node is `child`, after `text`. */
static Status walk_resource_property(Walker *walker, const Element *element,
                                     const Statement *statement, Str text, xmlNode *child)
{
    xmlNode *node = element->node;
    ArenaMark mark = arena_mark(&walker->stack);
    Status outcome = OK;

    if ((must_be_empty(element) || has(element, BIT(RDF_DATATYPE))) && !gap_of(child))
        return refuse_content(walker, element, STR("child elements"));
    if (!gap_of(child))
        TRY(refuse_mixed_text(walker, node, text));

    xmlNode *misread = child->next && !is_open(node) ? find_misread_property(child) : NULL;
    if (misread)
        TRY(walk_node(walker, element->scope, misread, &(Term){0}));
    for (bool is_first = true; child; is_first = false) {
        Term object;
        Status status = walk_node(walker, element->scope, child, &object);

        TRY(tolerate(walker, status));
        if (gap_of(child))
            note_lost_children(node);
        if (status == OK && is_open(node))
            object.text = JOIN(&walker->stack, object.text); /* it may point into the child */
        keep_in_one_walk(node);
        TRY(skip_text(walker, next_sibling(walker, child), &text, &child));
        TRY(refuse_mixed_text(walker, node, text));
        if (child && is_first && !gap_of(child) && !has_lost_children(node))
            TRY(COMPLAIN(walker, node, statement->id ? SEVERAL_NODES_NAMED : SEVERAL_NODES,
                         name_of(node)));
        if (status == OK && !has_lost_children(node))
            TRY(state(walker, statement, &object));
        if (status == FAULTY || has_lost_children(node))
            outcome = status == FAULTY ? FAULTY : LEFT_OUT;
        arena_release(&walker->stack, mark);
    }
    return outcome;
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

/* An item that is left out still gets its cell, with no rdf:first. After a gap the positions are
 * unknown, so later items get no cell. */
static Status walk_item(Walker *walker, const Element *element, List *list, xmlNode *node)
{
    Place place = list->statement->place;
    Term item;
    Status status = walk_node(walker, element->scope, node, &item);

    bool is_missing =
        gap_of(node) ? status == LEFT_OUT : status == FAULTY && walker->walk.rules.keep_going;
    if (has_lost_children(element->node) || (status != OK && !is_missing))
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
    return has_lost_children(element->node) ? OK : link_cell(walker, &list, list.nil);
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
        else if (gap_of(child))
            note_lost_children(element->node);
        else if (!nodes++)
            TRY(walk_quoted_node(walker, element, &quotation, child));
    }
    TRY(walker->status);
    if (has_lost_children(element->node))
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
    if (has(element, BIT(RDF_ID)) && statement->description->is_distribution &&
        (has(element, REFERRING) || !id_names_object(walker, element)))
        return COMPLAIN(walker, element->node, ID_IN_EACH, STR(""));
    TRY(name_if_any(walker, element, BIT(RDF_ID), &statement->id));
    return name_if_any(walker, element, ANNOTATING, &statement->reifier);
}

static Status walk_uncounted_member(Walker *walker, Description *description, const Scope *scope,
                                    xmlNode *node)
{
    if (!description->is_uncounted)
        COMPLAIN(walker, node, UNCOUNTED_MEMBER, name_of(node));
    description->is_uncounted = true;
    keep_in_one_walk(node->parent);
    return walk_records_within(walker, scope, node);
}

/* propertyElt [6.12]: one statement of the description. */
static Status walk_property(Walker *walker, Description *description, const Scope *scope,
                            xmlNode *node)
{
    Statement statement = {.description = description};
    Element element;
    xmlNode *child;
    Str text;

    if (gap_of(node))
        return walk_records_within(walker, scope, node);
    if (has_lost_children(node->parent) && is_member(node))
        return walk_uncounted_member(walker, description, scope, node);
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
