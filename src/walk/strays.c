#include "walk/strays.h"

/* Past this many bytes, the waiting errors are only counted. */
#define MOST_WAITING (256 * KIB)

/* Without a namespace, "about" and "ID" may be the host's own attributes. */
static bool is_meant_as_node(const xmlNode *element)
{
    const xmlAttr *first = attribute_keywords(element) & NAMING ? element->properties : NULL;

    for (const xmlAttr *attribute = first; attribute; attribute = attribute->next) {
        const Name *name = attribute_name(attribute);

        if ((BIT(name->keyword) & NAMING) && name->namespace_iri.size)
            return true;
    }
    return element_name(element)->keyword == RDF_DESCRIPTION &&
           element_name(element)->namespace_iri.size;
}

Status strays_note(Strays *strays, Loader *loader, xmlNode *element, Reporter *reporter,
                   bool has_rdf)
{
    if (!is_meant_as_node(element) || gap_of(element) ||
        element_offset(element) <= strays->last_offset || (strays->waiting && !strays->keeps_going))
        return OK;
    strays->last_offset = element_offset(element);
    if (!has_rdf && !strays->waiting) {
        strays->waiting = NEW(Reporter);
        strays->waiting->most_held = MOST_WAITING;
    }
    if (!has_rdf)
        reporter = strays->waiting;
    Status status = report(
        reporter,
        (Message){.problem = OUTSIDE_RDF,
                  .place = reporter_is_full(reporter) ? NOWHERE : loader_place(loader, element),
                  .arguments = {element_name(element)->qualified},
                  .sequel = has_rdf && !strays->keeps_going ? TRY_KEEP_GOING : NO_SEQUEL});
    return has_rdf ? status : OK;
}

Status strays_release(Strays *strays, Reporter *reporter)
{
    const Reporter *waiting = strays->waiting;

    if (!waiting)
        return OK;
    for (size_t i = 0; i < waiting->held.count; i++) {
        Message message = waiting->held.items[i];
        message.sequel = strays->keeps_going ? NO_SEQUEL : TRY_KEEP_GOING;
        report(reporter, message);
    }
    if (waiting->errors > waiting->held.count)
        report(reporter, (Message){.problem = OUTSIDE_RDF,
                                   .stands_for = waiting->errors - waiting->held.count});
    strays_free(strays);
    return FAULTY;
}

void strays_free(Strays *strays)
{
    if (strays->waiting)
        reporter_free(strays->waiting);
    free(strays->waiting);
    strays->waiting = NULL;
}
