#include "walk/strays.h"

#include "walk/rdf_name.h"

/* Past this many bytes, the waiting warnings are only counted. */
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

static Reporter *waiting_reporter(Strays *strays, const Reporter *model)
{
    if (!strays->waiting) {
        strays->waiting = NEW(Reporter);
        *strays->waiting = (Reporter){
            .quiet = model->quiet, .tells_all = model->tells_all, .most_held = MOST_WAITING};
    }
    return strays->waiting;
}

void strays_note(Strays *strays, Loader *loader, xmlNode *element, Reporter *reporter, bool has_rdf)
{
    const Name *name = element_name(element);
    Problem problem = is_meant_as_node(element)       ? OUTSIDE_RDF
                      : is_misnamed_rdf_element(name) ? NEAR_RDF_NAMESPACE
                                                      : NO_PROBLEM;

    if (!problem || gap_of(element) || element_offset(element) <= strays->last_offset)
        return;
    strays->last_offset = element_offset(element);
    if (!has_rdf)
        reporter = waiting_reporter(strays, reporter);

    bool is_told = reporter_would_tell(reporter, problem) && !reporter_is_full(reporter);
    Place place = is_told ? loader_place(loader, element) : NOWHERE;
    if (problem == OUTSIDE_RDF)
        REPORT(reporter, problem, place, name->qualified);
    else
        REPORT(reporter, problem, place, name->namespace_iri, name->qualified);
}

void strays_release(Strays *strays, Reporter *reporter)
{
    if (strays->waiting)
        reporter_merge(reporter, strays->waiting, (Shift){PART_START, PART_START});
}

void strays_free(Strays *strays)
{
    if (strays->waiting)
        reporter_free(strays->waiting);
    free(strays->waiting);
}
