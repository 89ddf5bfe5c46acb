#include "walk/walk.h"

#include "rdf/vocabulary.h"
#include "walk/grammar.h"
#include "walk/scope.h"

/* An element of the XML around the RDF. Its scope is worked out only if some RDF needs it. */
typedef struct Host Host;
struct Host {
    Node *node;
    Host *parent;
    const Scope *scope;
    ArenaMark mark; /* from before the scope */
};

static const struct {
    Str namespace_start;
    const char *format;
} formats[] = {
    {STR_INIT(OWL_NS), "OWL/XML"},
    {STR_INIT("http://www.w3.org/2000/svg"), "SVG"},
    {STR_INIT("http://www.w3.org/2005/Atom"), "an Atom feed"},
    {STR_INIT("http://www.w3.org/2004/03/trix"), "TriX"},
    {STR_INIT("http://www.w3.org/2005/sparql-results"), "SPARQL results"},
    {STR_INIT("http://www.w3.org/2001/XMLSchema"), "an XML Schema"},
};

static bool is_rdf_element(const Name *name)
{
    return str_equal(name->local, STR("RDF")) &&
           (str_equal(name->namespace_iri, STR(RDF_NS)) || rdf_alias(name->namespace_iri));
}

static Status find_scope(Walker *walker, Host *host)
{
    if (host->scope)
        return OK;
    TRY(find_scope(walker, host->parent));

    const Scope *scope = host->parent->scope;
    host->mark = arena_mark(&walker->stack);
    TRY(enter_scope(walker, host->node, &scope));
    host->scope = scope;
    return OK;
}

static Status walk_found(Walker *walker, Host *host, Node *node)
{
    walker->alias = rdf_alias(node->name->namespace_iri);
    if (walker->alias)
        TRY(COMPLAIN(walker, node, OLD_NAMESPACE, *walker->alias, STR(RDF_NS)));
    TRY(find_scope(walker, host));
    if (node->depth == 1)
        walker->loader->splicer = walker->walk.splicer;

    ArenaMark mark = arena_mark(&walker->stack);
    Status status = walk_rdf(walker, host->scope, node);
    arena_release(&walker->stack, mark);
    return status;
}

static Status search_element(Walker *walker, Host *parent, Node *node, bool *found)
{
    Host host = {.node = node, .parent = parent};
    Node *child;

    if (is_rdf_element(node->name)) {
        *found = true;
        return walk_found(walker, parent, node);
    }
    if (name_is_undeclared(node->name))
        TRY(tolerate(walker, COMPLAIN(walker, node, UNDECLARED_PREFIX, node->name->prefix)));
    do {
        TRY(loader_next(walker->loader, node, &child));
        if (child->kind == NODE_ELEMENT)
            TRY(tolerate(walker, search_element(walker, &host, child, found)));
    } while (child->kind != NODE_END);
    if (host.scope)
        arena_release(&walker->stack, host.mark);
    return OK;
}

Status walk_document(const Walk *walk, Loader *loader, bool *found)
{
    Walker walker = walker_make(walk, loader);
    Host document = {.node = loader_document(loader), .scope = outermost_scope(&walker)};
    Node *root;
    Status status = loader_next(loader, document.node, &root);

    if (status == OK)
        status = search_element(&walker, &document, root, found);
    walker_free(&walker);
    return status;
}

Status walk_lone_node(const Walk *walk, Loader *loader)
{
    Walker walker = walker_make(walk, loader);
    Node *root;
    Status status = loader_next(loader, loader_document(loader), &root);

    if (status == OK)
        status = walk_record(&walker, outermost_scope(&walker), root);
    walker_free(&walker);
    return status;
}

Status describe_root(Loader *loader, Buffer *description)
{
    Node *root;

    TRY(loader_next(loader, loader_document(loader), &root));
    if (str_equal(root->name->local, STR("RDF")))
        return REPORT(loader->reporter, WRONG_NAMESPACE, loader_place(loader, root), name_of(root),
                      root->name->namespace_iri, STR(RDF_NS));

    bool means_rdf = rdf_name_of(root->name, NULL)->is_rdf;
    for (size_t i = 0; i < root->attribute_count; i++)
        means_rdf |= rdf_name_of(root->attributes[i].name, NULL)->is_rdf;
    if (means_rdf)
        return OK;
    for (size_t i = 0; i < COUNT(formats) && !description->size; i++)
        if (str_starts(root->name->namespace_iri, formats[i].namespace_start))
            buffer_append(description, str_of(formats[i].format));
    if (!description->size)
        APPEND(description, STR("other XML (its root is "), name_of(root), STR(")"));
    return OK;
}
