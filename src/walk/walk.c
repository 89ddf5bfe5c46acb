#include "walk/walk.h"

#include "rdf/standard.h"
#include "rdf/vocabulary.h"
#include "text/format.h"
#include "walk/dry_run.h"
#include "walk/grammar.h"
#include "walk/scope.h"

/* An element of the XML around the RDF. Its scope is worked out only if some RDF needs it. */
typedef struct Host Host;
struct Host {
    xmlNode *node;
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

/* Works out the scope of a host and of those around it. Until then the host forbids checkpoints,
 * because this may give warnings, and a checkpoint does not record whether it has. */
static Status find_scope(Walker *walker, Host *host)
{
    if (!host->parent || host->scope)
        return OK;
    TRY(find_scope(walker, host->parent));

    const Scope *scope = host->parent->scope;
    host->mark = arena_mark(&walker->stack);
    TRY(enter_scope(walker, host->node, &scope));
    host->scope = scope;
    loader_forbid_checkpoints(host->node, false);
    return OK;
}

static Status walk_found(Walker *walker, Host *host, xmlNode *node)
{
    const Name *name = element_name(node);

    walker->alias = name->is_rdf_element ? rdf_alias(name->namespace_iri) : declared_draft(node);
    walker->block = host->parent ? element_offset(node) : 0;
    if (walker->alias)
        TRY(COMPLAIN(walker, node, OLD_NAMESPACE, *walker->alias, STR(RDF_NS)));
    if (name->is_assumed)
        COMPLAIN(walker, node, ASSUMED_PREFIX, name->prefix, name->namespace_iri);
    TRY(find_scope(walker, host));
    for (const xmlNode *outer = node; outer && walker->walk.sink->take_prefix;
         outer = outer_namespace_scope(outer))
        announce_prefixes(walker, outer);

    ArenaMark mark = arena_mark(&walker->stack);
    Status status = walk_rdf(walker, host->scope, node);
    arena_release(&walker->stack, mark);
    return status;
}

/* A description outside rdf:RDF is worth a warning only in a document that has rdf:RDF, so one that
 * comes earlier has to wait for that. */
static void note_stray_description(Walker *walker, xmlNode *node, const Root *root)
{
    if (root->has_rdf)
        report_plain(walker->walk.reporter, OUTSIDE_RDF, loader_place(walker->loader, node));
    else
        PUSH(walker->early_descriptions, loader_place(walker->loader, node));
}

static void report_early_descriptions(Walker *walker)
{
    for (size_t i = 0; i < walker->early_descriptions.count; i++)
        report_plain(walker->walk.reporter, OUTSIDE_RDF, walker->early_descriptions.items[i]);
    walker->early_descriptions.count = 0;
}

static Status search_element(Walker *walker, Host *parent, xmlNode *node, Root *root)
{
    Host host = {.node = node, .parent = parent};
    const Name *name = element_name(node);

    if (gap_of(node) == GAP_SEALED)
        return OK;
    if (role_of(node) == ROLE_RDF) {
        report_early_descriptions(walker);
        root->has_rdf = true;
        return walk_found(walker, parent, node);
    }
    if (name->keyword == RDF_DESCRIPTION && name->namespace_iri.size && !gap_of(node))
        note_stray_description(walker, node, root);
    keep_in_one_walk(node);
    if (name_is_undeclared(name) && !gap_of(node))
        TRY(tolerate(walker, refuse_undeclared(walker, node, name)));
    if (walker->replayed_depth)
        TRY(find_scope(walker, &host));
    FOR_EACH_CHILD (walker, node, child)
        if (is_element(child))
            TRY(tolerate(walker, search_element(walker, &host, child, root)));
    if (host.scope)
        arena_release(&walker->stack, host.mark);
    return walker->status;
}

/* What a document without rdf:RDF looks like; or nothing, if its root plainly means to be RDF. */
static Str describe(Walker *walker, const xmlNode *root)
{
    Name *name = element_name(root);
    bool means_rdf = rdf_name_of(name, NULL)->is_rdf;

    for (const xmlAttr *attribute = root->properties; attribute; attribute = attribute->next)
        means_rdf |= rdf_name_of(attribute_name(attribute), NULL)->is_rdf;
    if (means_rdf)
        return STR("");
    for (size_t i = 0; i < COUNT(formats); i++)
        if (str_starts(name->namespace_iri, formats[i].namespace_start))
            return str_of(formats[i].format);
    return JOIN(&walker->stack, STR("other XML (its root is "), name->qualified, STR(")"));
}

static Status refuse_root(Walker *walker, xmlNode *root, const Reporter *trial)
{
    Reporter *reporter = walker->walk.reporter;
    const Name *name = element_name(root);
    Str format = describe(walker, root);

    if (str_equal(name->local, STR("RDF")))
        return REPORT(reporter, WRONG_NAMESPACE, loader_place(walker->loader, root),
                      name->qualified, name->namespace_iri, STR(RDF_NS));
    if (!trial->held.count)
        return report_plain(reporter, DAMAGED_LONE_NODE, loader_place(walker->loader, root));

    const Message *first = &trial->held.items[0];
    return format.size ? REPORT(reporter, OTHER_XML, first->place, first->text, format,
                                advice_on_format(format))
                       : REPORT(reporter, BAD_LONE_NODE, first->place, first->text);
}

/* A root that is an rdf:Description, or a class of RDF or RDFS, is plainly meant as RDF, so it gets
 * all the repairs. OWL's classes do not count, as OWL/XML has roots with their names. */
static Leniency leniency_for(const xmlNode *root)
{
    const RdfName *name = rdf_name_of(element_name(root), NULL);
    Str iri = name->term.text;
    bool is_class = standard_kind(iri) == STANDARD_CLASS && !str_starts(iri, STR(OWL_NS));

    return name->oddity == REGULAR && (name->keyword == RDF_DESCRIPTION || is_class) ? MEND_ALL
                                                                                     : MEND_VALUES;
}

/* Almost any XML could be read as a node element. So the root is first walked with the output off,
 * and is converted only if all of it is valid. If it is not, the rest of it is searched for
 * rdf:RDF. */
static Status walk_other_root(Walker *walker, Host *document, xmlNode *node, Root *root)
{
    Walker trial = walker_make(&walker->walk, walker->loader);
    DryRun *dry = dry_run_start(&trial.walk, leniency_for(node));

    trial.is_trial = true;
    trial.walk.rules.keep_going = false;
    keep_in_one_walk(node);
    root->is_node = tolerate(&trial, walk_node(&trial, document->scope, node, NULL)) == OK;

    Status status = root->is_node ? OK : loader_status(walker->loader);
    if (status == OK && !root->is_node)
        status = search_element(walker, document, node, root);
    root->is_whole = status == OK;
    if (status == OK && !root->is_node && !root->has_rdf)
        status = refuse_root(walker, node, &dry->reporter);
    dry_run_free(dry);
    walker_free(&trial);
    return status;
}

/* After a checkpoint, the start tags of the open elements are walked again with the output off, to
 * recover their subjects and scopes. */
Status walk_document(const Walk *walk, Loader *loader, const Checkpoint *from, Root *root)
{
    Walker walker = walker_make(walk, loader);
    Host document = {.node = loader_start(loader, from), .scope = outermost_scope(&walker)};
    DryRun *replay =
        from->open.count ? dry_run_start(&walker.walk, walk->reporter->leniency) : NULL;

    walker.true_walk = walk;
    walker.replayed_depth = replay ? from->open.count + 1 : 0;
    root->has_rdf = replay;
    root->is_node = root->is_whole = false;
    root->name.size = 0;

    xmlNode *node = first_child(&walker, document.node);
    Status status = walker.status;
    if (node) {
        buffer_append(&root->name, name_of(node));
        status = role_of(node) == ROLE_RDF || from->start_tags.size
                     ? search_element(&walker, &document, node, root)
                     : walk_other_root(&walker, &document, node, root);
    }
    if (node && (status == OK || root->is_whole)) {
        next_sibling(&walker, node);
        status = status == OK ? walker.status : status;
    }
    dry_run_free(replay);
    walker_free(&walker);
    return status;
}

Status walk_lone_node(const Walk *walk, Loader *loader, const Checkpoint *from)
{
    Walker walker = walker_make(walk, loader);
    Status status = OK;

    FOR_EACH_CHILD (&walker, loader_start(loader, from), root)
        status = tolerate(&walker, walk_node(&walker, outermost_scope(&walker), root, NULL));
    walker_free(&walker);
    return status == OK ? walker.status : status;
}
