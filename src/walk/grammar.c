/* The grammar of RDF/XML, by recursive descent. Each function is one production, whose rule stands
 * above it. A number such as [6.5] is that of the rule in Model and Syntax (1999).
 *
 * An Element is an xmlNode with its attributes sorted out, and has() tests for those of RDF. A
 * Description is a subject, and a Statement a subject with a predicate. state() completes that with
 * its object, and adds any reification; emit() gives out one bare triple. TRY() returns at once if
 * a step has failed, and COMPLAIN() reports a problem, which is a failure unless it is a warning.
 *
 * A gap is an element that stands for damaged text. irregular.c deals with gaps and with slips, so
 * a first reading can skip the lines that test for them. */
#include "walk/grammar.h"

#include "walk/each.h"
#include "walk/element.h"
#include "walk/irregular.h"
#include "walk/terms.h"
#include "walk/xml_literal.h"

#include <assert.h>

/* A collection as far as it has been stated, in one of the two vocabularies for that. */
typedef struct {
    const Term *type, *first, *rest, *nil;
    const Statement *statement;
    bool has_cells;
    BlankNumber last; /* the label of the last cell, whose text does not outlive its item */
} List;

/* A sink that takes the one triple of a triple term, in place of the output. */
typedef struct {
    Sink sink;
    Arena *arena;
    const Triple *triple;
    uint64_t count;
} Quotation;

static Status walk_top_node(Walker *walker, const Element *rdf, xmlNode *node, void *nothing);
static Status open_description(Walker *walker, const Element *element, Description *description);
static Status walk_property_attributes(Walker *walker, const Element *element,
                                       Description *description);
static Status walk_next_property(Walker *walker, const Element *parent, xmlNode *node,
                                 void *context);
static Status walk_resource_property(Walker *walker, const Element *element,
                                     const Statement *statement, Content content);
static Status walk_literal_property(Walker *walker, const Element *element,
                                    const Statement *statement, Str text);
static Status walk_parse_literal(Walker *walker, const Element *element, const Statement *statement,
                                 Content content);
static Status walk_parse_resource(Walker *walker, const Element *element,
                                  const Statement *statement);
static Status walk_parse_collection(Walker *walker, const Element *element, List *list);
static Status walk_parse_triple(Walker *walker, const Element *element, const Statement *statement);
static Status walk_empty_property(Walker *walker, const Element *element, Statement *statement,
                                  Str text);

/* RDF: nodeElementList */
Status walk_rdf(Walker *walker, const Scope *outer, xmlNode *node)
{
    Element element;

    TRY(read_rdf_element(walker, outer, node, &element));
    return walk_children(walker, &element, walk_top_node, NULL);
}

static Status walk_top_node(Walker *walker, const Element *rdf, xmlNode *node, void *nothing)
{
    return walk_node(walker, rdf->scope, node, nothing);
}

/* nodeElement: idAboutAttr? bagIdAttr? propertyAttr* propertyEltList */
Status walk_node(Walker *walker, const Scope *scope, xmlNode *node, Term *value)
{
    Description description = {0};
    Element element;

    if (gap_of(node))
        return walk_records_within(walker, scope, node);
    TRY(read_node_element(walker, scope, node, &element));
    if (value && has(&element, DISTRIBUTING))
        return COMPLAIN(walker, attribute_among(&element, DISTRIBUTING), EACH_AS_VALUE,
                        name_among(&element, DISTRIBUTING));
    TRY(refuse_mere_text(walker, node));
    TRY(open_description(walker, &element, &description));
    if (element.name->keyword != RDF_DESCRIPTION)
        TRY(state(walker,
                  &(Statement){
                      .description = &description, .predicate = &rdf_type, .place = element.place},
                  &element.name->term));
    TRY(walk_property_attributes(walker, &element, &description));
    if (value)
        *value = description.subject;
    return walk_children(walker, &element, walk_next_property, &description);
}

/* idAboutAttr? bagIdAttr? [6.5] */
static Status open_description(Walker *walker, const Element *element, Description *description)
{
    if (has(element, DISTRIBUTING))
        return open_distribution(walker, element, description);
    if (has(element, NAMING))
        TRY(named_by(walker, element, first_of(element, NAMING), &description->subject));
    else
        description->subject = fresh_blank(walker);
    return open_bag(walker, element, element->name->keyword != RDF_CONTAINER, description);
}

/* propertyAttr* [6.10] */
static inline Status walk_property_attributes(Walker *walker, const Element *element,
                                              Description *description)
{
    for (size_t i = 0; i < element->property_count; i++) {
        const PropertyAttribute *property = &element->properties[i];
        Statement statement = {.description = description,
                               .predicate = &property->predicate,
                               .place = property->place};

        TRY(state(walker, &statement, &property->object));
    }
    return OK;
}

/* One step of a propertyEltList, whose context is a Description. */
static inline Status walk_next_property(Walker *walker, const Element *parent, xmlNode *node,
                                        void *context)
{
    Description *description = context;
    Numbering before = description->numbering;

    /* Another thread cannot take over among these properties, as it would not know how many
     * members or statements have gone before. */
    if (description->bag || description->is_distribution || element_keyword(node) == RDF_LI)
        keep_in_one_walk(parent->node);

    Status status = is_beside_damage(node)
                        ? walk_property_beside_damage(walker, description, parent->scope, node)
                        : walk_property(walker, description, parent->scope, node);
    if (status != OK) /* a property that is left out still uses up its number */
        skip_numbers(walker, description, before, node, status);
    return status;
}

/* propertyElt: one statement of the description. Its attributes and the start of its content tell
 * which of the productions below it is. */
Status walk_property(Walker *walker, Description *description, const Scope *scope, xmlNode *node)
{
    Statement statement = {.description = description};
    Element element;
    Content content;

    TRY(read_property_element(walker, scope, node, &element));
    TRY(open_statement(walker, &element, &statement));
    TRY(read_content(walker, &element, &content));

    Production production = property_production(walker, &element, content);
    if (is_irregular(&element, production))
        TRY(complain_of_production(walker, &element, production));
    switch (production) {
    case RESOURCE_PROPERTY_ELT:
        return walk_resource_property(walker, &element, &statement, content);
    case LITERAL_PROPERTY_ELT:
        return walk_literal_property(walker, &element, &statement, content.text);
    case EMPTY_PROPERTY_ELT:
        return walk_empty_property(walker, &element, &statement, content.text);
    case PARSE_TYPE_RESOURCE_PROPERTY_ELT:
        return walk_parse_resource(walker, &element, &statement);
    case PARSE_TYPE_COLLECTION_PROPERTY_ELT:
        return walk_parse_collection(walker, &element,
                                     &(List){.type = NULL,
                                             .first = &rdf_first,
                                             .rest = &rdf_rest,
                                             .nil = &rdf_nil,
                                             .statement = &statement});
    case DAML_COLLECTION_PROPERTY_ELT:
        return walk_parse_collection(walker, &element,
                                     &(List){.type = &daml_list,
                                             .first = &daml_first,
                                             .rest = &daml_rest,
                                             .nil = &daml_nil,
                                             .statement = &statement});
    case PARSE_TYPE_TRIPLE_PROPERTY_ELT:
        return walk_parse_triple(walker, &element, &statement);
    default:
        return walk_parse_literal(walker, &element, &statement, content);
    }
}

/* resourcePropertyElt: ws* nodeElement ws* */
static Status walk_resource_property(Walker *walker, const Element *element,
                                     const Statement *statement, Content content)
{
    Term object;

    assert(content.child && is_element(content.child));
    if (!is_one_whole_node(element, content))
        return walk_irregular_values(walker, element, statement, content);
    TRY(walk_node(walker, element->scope, content.child, &object));
    return state(walker, statement, &object);
}

/* literalPropertyElt: text(). An emptyPropertyElt with no attributes gives the empty string. */
static inline Status walk_literal_property(Walker *walker, const Element *element,
                                           const Statement *statement, Str text)
{
    Term literal = plain_literal(element->scope, text);

    if (has(element, BIT(RDF_DATATYPE)))
        TRY(typed_literal(walker, element, text, &literal));
    return state(walker, statement, &literal);
}

/* emptyPropertyElt: (resourceAttr | nodeIdAttr)? bagIdAttr? propertyAttr* */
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

/* parseTypeResourcePropertyElt: propertyEltList */
static Status walk_parse_resource(Walker *walker, const Element *element,
                                  const Statement *statement)
{
    Description object = {.subject = fresh_blank(walker)};

    TRY(refuse_mere_text(walker, element->node));
    TRY(open_bag(walker, element, true, &object));
    TRY(state(walker, statement, &object.subject));
    return walk_children(walker, element, walk_next_property, &object);
}

/* Makes `next` the rest of the last cell, or else the whole list. */
static Status link_cell(Walker *walker, const List *list, const Term *next)
{
    assert(is_resource(next));
    if (!list->has_cells)
        return state(walker, list->statement, next);

    Term cell = numbered_blank(walker, list->last);
    return emit(walker, (Triple){&cell, list->rest, next, list->statement->place});
}

/* One nodeElement of a collection, whose context is a List. */
static Status walk_item(Walker *walker, const Element *collection, xmlNode *node, void *context)
{
    List *list = context;
    Place place = place_if_checked(walker, node, list->statement->place);
    Term item;
    Status status = walk_node(walker, collection->scope, node, &item);

    if (!gets_cell(walker, node, status))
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

/* parseTypeCollectionPropertyElt: nodeElementList */
static Status walk_parse_collection(Walker *walker, const Element *element, List *list)
{
    TRY(refuse_mere_text(walker, element->node));
    keep_in_one_walk(element->node); /* no other thread could link its cells to these */
    TRY(walk_children(walker, element, walk_item, list));
    return has_lost_children(element->node) ? OK : link_cell(walker, list, list->nil);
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

/* parseTypeTriplePropertyElt: ws* nodeElement ws*, which must state one triple. */
static Status walk_parse_triple(Walker *walker, const Element *element, const Statement *statement)
{
    Quotation quotation = {.sink = {.take = quote}, .arena = &walker->quoted};
    size_t nodes = 0;

    if (!element->scope->is_1_2)
        return COMPLAIN(walker, element->node, NEEDS_VERSION, STR("a triple term"));

    /* The last triple term has been written, unless this one is part of it. */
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

/* parseTypeLiteralPropertyElt and parseTypeOtherPropertyElt: any XML */
static Status walk_parse_literal(Walker *walker, const Element *element, const Statement *statement,
                                 Content content)
{
    Term literal = {.kind = TYPED_LITERAL, .datatype = STR(RDF_NS "XMLLiteral")};

    /* Only a property that has a datatype instead has had the start of its content read. */
    if (has(element, BIT(RDF_PARSE_TYPE)))
        content.child = first_child(walker, element->node);
    if (element->has_language && element->scope->language.size)
        COMPLAIN(walker, element->node, LANGUAGE_ON_XML_LITERAL, name_of(element->node));
    TRY(read_xml_literal(walker, element->node, content.text, content.child, &literal.text));
    return state(walker, statement, &literal);
}
