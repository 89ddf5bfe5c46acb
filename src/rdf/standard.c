#include "rdf/standard.h"

#include "base/nearest.h"
#include "rdf/vocabulary.h"

#define RDFS_CLASSES                                                                               \
    "Resource Class Literal Datatype Container ContainerMembershipProperty Proposition "           \
    "ConstraintResource ConstraintProperty"
#define RDFS_PROPERTIES                                                                            \
    "subClassOf subPropertyOf domain range label comment seeAlso isDefinedBy member"

static const Standard standards[] = {
    {"RDF",
     RDF_NS,
     {"Bag Seq Alt Property Statement List XMLLiteral HTML JSON langString dirLangString "
      "PlainLiteral CompoundLiteral",
      "type value subject predicate object reifies first rest langRange language direction", "nil",
      "RDF Description about ID nodeID resource datatype parseType li bagID aboutEach "
      "aboutEachPrefix annotation annotationNodeID version"}},
    {"RDF Schema", RDFS_NS, {RDFS_CLASSES, RDFS_PROPERTIES, "", ""}},
    {"RDF Schema", RDFS_1999_NS, {RDFS_CLASSES, RDFS_PROPERTIES, "", ""}},
    {"OWL",
     OWL_NS,
     {"AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty "
      "AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass "
      "DeprecatedProperty FunctionalProperty InverseFunctionalProperty IrreflexiveProperty "
      "NamedIndividual NegativePropertyAssertion Nothing ObjectProperty Ontology "
      "OntologyProperty ReflexiveProperty Restriction SymmetricProperty Thing "
      "TransitiveProperty rational real",
      "allValuesFrom annotatedProperty annotatedSource annotatedTarget assertionProperty "
      "backwardCompatibleWith bottomDataProperty bottomObjectProperty cardinality "
      "complementOf datatypeComplementOf deprecated differentFrom disjointUnionOf "
      "disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf "
      "hasValue imports incompatibleWith intersectionOf inverseOf maxCardinality "
      "maxQualifiedCardinality members minCardinality minQualifiedCardinality onClass "
      "onDataRange onDatatype oneOf onProperties onProperty priorVersion propertyChainAxiom "
      "propertyDisjointWith qualifiedCardinality sameAs someValuesFrom sourceIndividual "
      "targetIndividual targetValue topDataProperty topObjectProperty unionOf versionInfo "
      "versionIRI withRestrictions",
      "", ""}},
    {"XML Schema",
     XSD_NS,
     {"string boolean decimal integer double float date time dateTime dateTimeStamp gYear "
      "gMonth gDay gYearMonth gMonthDay duration yearMonthDuration dayTimeDuration byte "
      "short int long unsignedByte unsignedShort unsignedInt unsignedLong positiveInteger "
      "nonNegativeInteger negativeInteger nonPositiveInteger hexBinary base64Binary anyURI "
      "language normalizedString token NMTOKEN NMTOKENS Name NCName QName NOTATION ID IDREF "
      "IDREFS ENTITY ENTITIES anyType anySimpleType anyAtomicType",
      "length minLength maxLength pattern enumeration whiteSpace minInclusive maxInclusive "
      "minExclusive maxExclusive totalDigits fractionDigits explicitTimezone assertions",
      "", ""}},
};

#define DC_ELEMENTS                                                                                \
    "contributor coverage creator date description format identifier language publisher relation " \
    "rights source subject title type"

static const Standard other_vocabularies[] = {
    {"SKOS",
     SKOS_NS,
     {"Collection Concept ConceptScheme OrderedCollection",
      "altLabel broadMatch broader broaderTransitive changeNote closeMatch definition "
      "editorialNote exactMatch example hasTopConcept hiddenLabel historyNote inScheme "
      "mappingRelation member memberList narrowMatch narrower narrowerTransitive notation note "
      "prefLabel related relatedMatch scopeNote semanticRelation topConceptOf",
      "", ""}},
    {"Dublin Core", DC_NS, {"", DC_ELEMENTS, "", ""}},
    {"Dublin Core",
     DCTERMS_NS,
     {"Agent AgentClass BibliographicResource FileFormat Frequency Jurisdiction LicenseDocument "
      "LinguisticSystem Location LocationPeriodOrJurisdiction MediaType MediaTypeOrExtent "
      "MethodOfAccrual MethodOfInstruction PeriodOfTime PhysicalMedium PhysicalResource Policy "
      "ProvenanceStatement RightsStatement SizeOrDuration Standard Box ISO3166 ISO639-2 ISO639-3 "
      "Period Point RFC1766 RFC3066 RFC4646 RFC5646 URI W3CDTF",
      DC_ELEMENTS
      " abstract accessRights accrualMethod accrualPeriodicity accrualPolicy alternative audience "
      "available bibliographicCitation conformsTo created dateAccepted dateCopyrighted "
      "dateSubmitted educationLevel extent hasFormat hasPart hasVersion instructionalMethod "
      "isFormatOf isPartOf isReferencedBy isReplacedBy isRequiredBy isVersionOf issued license "
      "mediator medium modified provenance references replaces requires rightsHolder spatial "
      "tableOfContents temporal valid",
      "DCMIType DDC IMT LCC LCSH MESH NLM TGN UDC", ""}},
};

static const Standard *find_vocabulary(const Standard *vocabularies, size_t count, Str iri)
{
    for (size_t i = 0; i < count; i++)
        if (str_starts(iri, str_of(vocabularies[i].namespace_iri)))
            return &vocabularies[i];
    return NULL;
}

const Standard *standard_of(Str iri)
{
    return find_vocabulary(standards, COUNT(standards), iri);
}

const Standard *known_vocabulary_of(Str iri)
{
    const Standard *standard = standard_of(iri);

    return standard ? standard
                    : find_vocabulary(other_vocabularies, COUNT(other_vocabularies), iri);
}

StandardKind kind_in_vocabulary(const Standard *vocabulary, Str iri)
{
    if (member_number(iri))
        return STANDARD_PROPERTY;
    for (StandardKind kind = 0; vocabulary && kind < NOT_STANDARD; kind++)
        if (str_among(str_from(iri, strlen(vocabulary->namespace_iri)), vocabulary->names[kind]))
            return kind;
    return NOT_STANDARD;
}

Str standard_nearest(const Standard *standard, Str local)
{
    Nearest nearest = nearest_make(local);

    for (StandardKind kind = 0; kind < NOT_STANDARD; kind++)
        nearest_offer_each(&nearest, standard->names[kind]);
    return str_equal(nearest.best, local) ? STR("") : nearest.best;
}
