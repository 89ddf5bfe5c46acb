#include "walk/walk.h"

#include "rdf/standard.h"
#include "rdf/vocabulary.h"
#include "text/format.h"
#include "walk/dry_run.h"
#include "walk/grammar.h"
#include "walk/other_xml.h"
#include "walk/scope.h"

#include <assert.h>

/* An element of the XML around the RDF. Its scope is worked out only if some RDF needs it. */
typedef struct Host Host;
struct Host {
    xmlNode *node;
    Host *parent;
    const Scope *scope;
    ArenaMark mark; /* from before the scope */
};

/* Works out the scope of a host and of those around it. That may give warnings, which a thread that
 * started within the host would not give. So checkpoints there are allowed only from now on. */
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

    assert(role_of(node) == ROLE_RDF);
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

/* A root that holds no rdf:RDF may be a node element, and is then read twice, however long it is.
 */
static void note_whether_rdf(Walker *walker, Root *root, bool has_rdf)
{
    root->has_rdf = has_rdf;
    loader_set_retention(walker->loader, has_rdf ? KEEP_A_LIMITED_COPY : KEEP_A_WHOLE_COPY);
}

static Status search_element(Walker *walker, Host *parent, xmlNode *node, Root *root)
{
    Host host = {.node = node, .parent = parent};
    const Name *name = element_name(node);

    if (gap_of(node) == GAP_SEALED)
        return OK;
    if (is_template(node)) {
        root->has_template = true;
        return OK;
    }
    if (role_of(node) == ROLE_RDF) {
        note_whether_rdf(walker, root, true);
        TRY(tolerate(walker, strays_release(walker->strays, walker->walk.reporter)));
        return walk_found(walker, parent, node);
    }
    if (is_misnamed_rdf_element(name) && parent->parent && !gap_of(node)) {
        note_whether_rdf(walker, root, true);
        return COMPLAIN(walker, node, MISNAMED_BLOCK, name->qualified, name->namespace_iri);
    }
    TRY(tolerate(walker, strays_note(walker->strays, walker->loader, node, walker->walk.reporter,
                                     root->has_rdf)));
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
    if (format_of_root(root).name && (!means_rdf || is_never_node(root)))
        return str_of(format_of_root(root).name);
    if (means_rdf || walker->has_used_rdf)
        return STR("");
    return JOIN(&walker->stack, STR("other XML (its root is "), name->qualified, STR(")"));
}

/* Reports the first error in reading the root as a node element. `format` is from describe(). */
static Status refuse_lone_node(Walker *walker, const xmlNode *root, const Message *error,
                               Str format)
{
    Reporter *reporter = walker->walk.reporter;
    Buffer storage = {0};
    Wording wording = message_wording(error, &storage);
    Str advice = wording.advice;

    if (problem_gravity(error->problem) == RESHAPE && reporter->leniency != MEND_NOTHING)
        advice = JOIN(&walker->stack, advice, advice.size ? STR(", or ") : advice,
                      STR("put the root in an rdf:RDF"));
    Status status =
        format.size ? ADVISE(reporter, OTHER_XML, error->place, str_of(format_of_root(root).advice),
                             format, JOIN(&walker->stack, STR(", and "), wording.cause))
                    : ADVISE(reporter, BAD_LONE_NODE, error->place, advice, wording.cause);

    buffer_free(&storage);
    return status;
}

/* `trial` has the first error in reading the root as a node element, if that was tried. */
static Status refuse_root(Walker *walker, xmlNode *node, const Root *root, const Reporter *trial)
{
    Reporter *reporter = walker->walk.reporter;
    const Name *name = element_name(node);
    Str format = describe(walker, node);
    Place place = loader_place(walker->loader, node);

    if (root->has_template)
        return REPORT(reporter, OTHER_XML, place, STR("an XSLT stylesheet"),
                      STR(" outside its templates"));
    if (str_equal(name->local, STR("RDF")))
        return REPORT(reporter, WRONG_NAMESPACE, place, name->qualified, name->namespace_iri,
                      STR(RDF_NS));
    if (is_never_node(node))
        return REPORT(reporter, OTHER_XML, place, format);
    if (!trial->held.count)
        return report_plain(reporter, DAMAGED_LONE_NODE, place);
    return refuse_lone_node(walker, node, &trial->held.items[0], format);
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
    trial.strays = walker->strays;
    trial.true_walk = &walker->walk;
    keep_in_one_walk(node);
    strays_note(walker->strays, walker->loader, node, walker->walk.reporter, false);
    root->is_node = !is_never_node(node) &&
                    tolerate(&trial, walk_node(&trial, document->scope, node, NULL)) == OK;

    walker->has_used_rdf = trial.has_used_rdf;
    Status status = root->is_node ? OK : loader_status(walker->loader);
    if (status == OK && !root->is_node)
        status = search_element(walker, document, node, root);
    root->is_whole = status == OK;
    if (status == OK && !root->is_node && !root->has_rdf)
        status = refuse_root(walker, node, root, &dry->reporter);
    /* Other XML that was merely found is skipped in silence, but not with descriptions in it. */
    if (status == NOT_RDF && walker->walk.reporter->may_be_foreign &&
        strays_release(walker->strays, walker->walk.reporter) != OK)
        status = FAILED;
    dry_run_free(dry);
    walker_free(&trial);
    return status;
}

/* After a checkpoint, the start tags of the open elements are walked again with the output off, to
 * recover their subjects and scopes. */
Status walk_document(const Walk *walk, Loader *loader, const Checkpoint *from, Root *root)
{
    Walker walker = walker_make(walk, loader);
    Strays strays = {.keeps_going = walk->rules.keep_going};
    Host document = {.node = loader_start(loader, from), .scope = outermost_scope(&walker)};
    DryRun *replay =
        from->open.count ? dry_run_start(&walker.walk, walk->reporter->leniency) : NULL;

    walker.strays = &strays;
    walker.true_walk = walk;
    walker.replayed_depth = replay ? from->open.count + 1 : 0;
    note_whether_rdf(&walker, root, replay);
    root->is_node = root->is_whole = root->has_template = false;
    root->name.size = 0;

    xmlNode *node = first_child(&walker, document.node);
    Status status = walker.status;
    if (node) {
        buffer_append(&root->name, name_of(node));
        status = (role_of(node) == ROLE_RDF && !is_template(node)) || from->start_tags.size
                     ? search_element(&walker, &document, node, root)
                     : walk_other_root(&walker, &document, node, root);
    }
    if (node && (status == OK || root->is_whole)) {
        next_sibling(&walker, node);
        status = status == OK ? walker.status : status;
    }
    dry_run_free(replay);
    strays_free(&strays);
    walker_free(&walker);
    return status;
}

Status walk_lone_node(const Walk *walk, Loader *loader, const Checkpoint *from)
{
    Walker walker = walker_make(walk, loader);
    xmlNode *document = loader_start(loader, from);
    Status status = OK;

    announce_prefixes(&walker, document);
    FOR_EACH_CHILD (&walker, document, root)
        status = tolerate(&walker, walk_node(&walker, outermost_scope(&walker), root, NULL));
    walker_free(&walker);
    return status == OK ? walker.status : status;
}
