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

const Standard *standard_of(Str iri)
{
    for (size_t i = 0; i < COUNT(standards); i++)
        if (str_starts(iri, str_of(standards[i].namespace_iri)))
            return &standards[i];
    return NULL;
}

StandardKind standard_kind(Str iri)
{
    const Standard *standard = standard_of(iri);

    if (member_number(iri))
        return STANDARD_PROPERTY;
    for (StandardKind kind = 0; standard && kind < NOT_STANDARD; kind++)
        if (str_among(str_from(iri, strlen(standard->namespace_iri)), standard->names[kind]))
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
