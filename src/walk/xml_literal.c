#include "walk/xml_literal.h"

typedef struct {
    uint32_t prefix;
    Str namespace_iri;
} Binding;

typedef struct {
    Walker *walker;
    Buffer *out;
    xmlNode *property;
    Table prefixes;
    VECTOR(Str) rendered;     /* by prefix: the namespace that the output has in scope */
    VECTOR(Binding) shadowed; /* what the open elements have replaced there */
    VECTOR(const Name *) used;
    VECTOR(const xmlAttr *) attributes;
} Canonicalizer;

static Status append_content(Canonicalizer *c14n, xmlNode *child);

static void append_escaped(Buffer *out, Str text, const char *special)
{
    static const char *const escapes[] = {
        ['&'] = "&amp;",  ['<'] = "&lt;",   ['>'] = "&gt;",  ['"'] = "&quot;",
        ['\t'] = "&#x9;", ['\n'] = "&#xA;", ['\r'] = "&#xD;"};

    for (size_t at; (at = str_find_any(text, special)) < text.size; text = str_from(text, at + 1))
        APPEND(out, str_first(text, at), str_of(escapes[(unsigned char)text.data[at]]));
    buffer_append(out, text);
}

static void append_value(Buffer *out, Str value)
{
    buffer_append(out, STR("=\""));
    append_escaped(out, value, "&<\"\t\n\r");
    buffer_push(out, '"');
}

static int by_prefix(const void *a, const void *b)
{
    return str_compare((*(const Name *const *)a)->prefix, (*(const Name *const *)b)->prefix);
}

static int by_namespace_and_name(const void *a, const void *b)
{
    const Name *x = attribute_name(*(const xmlAttr *const *)a);
    const Name *y = attribute_name(*(const xmlAttr *const *)b);
    int order = str_compare(x->namespace_iri, y->namespace_iri);

    return order ? order : str_compare(x->local, y->local);
}

static void declare_if_new(Canonicalizer *c14n, const Name *name)
{
    uint32_t prefix = table_intern(&c14n->prefixes, name->prefix);

    if (prefix == c14n->rendered.count)
        PUSH(c14n->rendered, STR(""));
    if (str_equal(c14n->rendered.items[prefix], name->namespace_iri) ||
        str_equal(name->prefix, STR("xml")))
        return;
    PUSH(c14n->shadowed, (Binding){prefix, c14n->rendered.items[prefix]});
    c14n->rendered.items[prefix] = name->namespace_iri;
    APPEND(c14n->out, name->prefix.size ? STR(" xmlns:") : STR(" xmlns"), name->prefix);
    append_value(c14n->out, name->namespace_iri);
}

/* Only the namespaces that the element visibly uses are declared. */
static Status append_namespaces(Canonicalizer *c14n, xmlNode *element)
{
    c14n->used.count = 0;
    PUSH(c14n->used, element_name(element));
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (attribute_name(attribute)->prefix.size)
            PUSH(c14n->used, attribute_name(attribute));
    SORT(c14n->used, by_prefix);
    for (size_t i = 0; i < c14n->used.count; i++) {
        const Name *name = c14n->used.items[i];

        if (name_is_undeclared(name))
            return refuse_undeclared(c14n->walker, element, name);
        if (name->is_assumed)
            COMPLAIN(c14n->walker, element, ASSUMED_PREFIX, name->prefix, name->namespace_iri);
        declare_if_new(c14n, name);
    }
    return OK;
}

static void append_attributes(Canonicalizer *c14n, const xmlNode *element)
{
    c14n->attributes.count = 0;
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        PUSH(c14n->attributes, attribute);
    SORT(c14n->attributes, by_namespace_and_name);
    for (size_t i = 0; i < c14n->attributes.count; i++) {
        APPEND(c14n->out, STR(" "), attribute_name(c14n->attributes.items[i])->qualified);
        append_value(c14n->out, attribute_value(c14n->attributes.items[i]));
    }
}

static Status append_element(Canonicalizer *c14n, xmlNode *element)
{
    size_t outer_count = c14n->shadowed.count;

    APPEND(c14n->out, STR("<"), name_of(element));
    TRY(append_namespaces(c14n, element));
    append_attributes(c14n, element);
    buffer_push(c14n->out, '>');
    TRY(append_content(c14n, first_child(c14n->walker, element)));
    APPEND(c14n->out, STR("</"), name_of(element), STR(">"));
    while (c14n->shadowed.count > outer_count) {
        Binding binding = c14n->shadowed.items[--c14n->shadowed.count];

        c14n->rendered.items[binding.prefix] = binding.namespace_iri;
    }
    return OK;
}

static Status append_content(Canonicalizer *c14n, xmlNode *child)
{
    for (; child; child = next_sibling(c14n->walker, child)) {
        if (gap_of(child)) {
            note_lost_children(c14n->property);
            return LEFT_OUT;
        }
        if (is_element(child))
            TRY(append_element(c14n, child));
        else if (child->type == XML_TEXT_NODE)
            append_escaped(c14n->out, node_content(child), "&<>\r");
        else if (child->type == XML_COMMENT_NODE)
            APPEND(c14n->out, STR("<!--"), node_content(child), STR("-->"));
        else
            APPEND(c14n->out, STR("<?"), str_of(child->name),
                   node_content(child).size ? STR(" ") : STR(""), node_content(child), STR("?>"));
        TRY(check_text_size(c14n->walker, c14n->property, 0));
    }
    return c14n->walker->status;
}

Status read_xml_literal(Walker *walker, xmlNode *element, Str text, xmlNode *child, Str *literal)
{
    Canonicalizer c14n = {.walker = walker, .out = &walker->text, .property = element};

    text = JOIN(&walker->stack, text);
    walker->text.size = 0;
    append_escaped(c14n.out, text, "&<>\r");
    keep_in_one_walk(element);

    Status status = append_content(&c14n, child);
    *literal = buffer_str(&walker->text);
    table_free(&c14n.prefixes);
    free(c14n.rendered.items);
    free(c14n.shadowed.items);
    free(c14n.used.items);
    free(c14n.attributes.items);
    return status;
}
