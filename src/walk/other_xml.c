#include "walk/other_xml.h"

#include "rdf/vocabulary.h"
#include "walk/rdf_name.h"

#define XSLT_NAMESPACES "http://www.w3.org/1999/XSL/Transform http://www.w3.org/TR/WD-xsl"

typedef struct {
    const char *name, *namespace_start;

    /* If it has one of these ends, the root's name is that of an envelope; else this is null. */
    const char *envelope_ends;
} XmlFormat;

static const XmlFormat formats[] = {
    {"OWL/XML", OWL_NS, NULL},
    {"SVG", "http://www.w3.org/2000/svg", NULL},
    {"an Atom feed", "http://www.w3.org/2005/Atom", NULL},
    {"TriX", "http://www.w3.org/2004/03/trix", NULL},
    {"SPARQL results", "http://www.w3.org/2005/sparql-results", "sparql"},
    {"an XML Schema", "http://www.w3.org/2001/XMLSchema", NULL},
    {"an XMP packet", "adobe:ns:meta", "xmpmeta xapmeta"},
    {"a SOAP message", "http://schemas.xmlsoap.org/soap/envelope", "Envelope Body Fault"},
    {"a SOAP message", "http://www.w3.org/2003/05/soap-envelope", "Envelope Body Fault"},
    {"a SOAP message", "http://www.w3.org/2001/12/soap-envelope", "Envelope Body Fault"},
    {"an OAI-PMH reply", "http://www.openarchives.org/OAI/2.0/", "OAI-PMH"},
    {"an SRU reply", "http://www.loc.gov/zing/srw/", "Response diagnostic diagnostics"},
    {"an SRU reply", "http://docs.oasis-open.org/ns/search-ws/", "Response diagnostic diagnostics"},
    {"a CSW reply", "http://www.opengis.net/cat/csw", "Response Capabilities Acknowledgement"},
    {"an OGC service's error", "http://www.opengis.net/ows", "ExceptionReport"},
};

static const XmlFormat *find_format(const xmlNode *root)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (str_starts(element_name(root)->namespace_iri, str_of(formats[i].namespace_start)))
            return &formats[i];
    return NULL;
}

static bool is_of_xslt(const Name *name)
{
    return str_starts(name->namespace_iri, STR("http://www.w3.org/")) &&
           str_among(name->namespace_iri, XSLT_NAMESPACES);
}

/* A stylesheet's own children can describe it. Any element with xsl:version is a whole template. */
bool is_template(const xmlNode *element)
{
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (str_equal(attribute_name(attribute)->local, STR("version")) &&
            is_of_xslt(attribute_name(attribute)))
            return true;
    return is_of_xslt(element_name(element)) &&
           !str_among(element_name(element)->local, "stylesheet transform package");
}

static bool is_stylesheet(const xmlNode *root)
{
    return is_of_xslt(element_name(root)) || is_template(root);
}

bool is_never_node(const xmlNode *root)
{
    const XmlFormat *format = find_format(root);

    for (Str ends = str_of(format ? format->envelope_ends : NULL); ends.size;)
        if (str_ends(element_name(root)->local, str_split(&ends, ' ')))
            return true;
    return is_stylesheet(root) || is_misnamed_rdf_element(element_name(root));
}

Format format_of_root(const xmlNode *root)
{
    const XmlFormat *format = find_format(root);

    if (is_stylesheet(root))
        return (Format){.name = "an XSLT stylesheet"};
    return (Format){format ? format->name : NULL,
                    str_starts(element_name(root)->namespace_iri, STR(OWL_NS)) ? USE_ROBOT : NULL};
}
