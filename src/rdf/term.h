/* Terms, triples, and the sink through which the stages hand triples on. */
#pragma once

#include "base/arena.h"
#include "base/place.h"
#include "base/status.h"

typedef struct Triple Triple;

typedef enum { IRI, BLANK, PLAIN_LITERAL, TAGGED_LITERAL, TYPED_LITERAL, TRIPLE_TERM } TermKind;

/* A term owns nothing. Its IRIs, label and tag are already fit for N-Triples. */
typedef struct {
    TermKind kind;
    Str text; /* the IRI, the label without "_:", or the lexical form */
    union {
        Str language; /* with its direction: "ar--rtl" */
        Str datatype;
        const Triple *triple;
    };
} Term;

struct Triple {
    const Term *subject, *predicate, *object;
    Place place; /* of the element that stated it, if the walker was asked for places */
};

/* Where a prefix comes from, in the order in which those count. */
typedef enum {
    DECLARED_BY_USER,
    DECLARED_AROUND_RDF,
    DECLARED_WITHIN_RDF,
    USUAL_PREFIX,
    IMPLIED_BY_XML_BASE, /* it has no name */
    LOCAL_DIRECTORY,     /* no prefix: the input's directory, or one that a relative IRI leads to */
} PrefixSource;

typedef struct {
    Str prefix, namespace_iri;
    PrefixSource source;
} Declaration;

/* The first member of whatever takes triples. A triple is valid only during the call. */
typedef struct Sink Sink;
struct Sink {
    Status (*take)(Sink *sink, const Triple *triple);

    /* These two are optional. `errors` counts those reported while the document was read. */
    void (*take_prefix)(Sink *sink, Declaration declaration);
    void (*end_document)(Sink *sink, bool is_read_to_end, uint64_t errors);
};

static inline Term iri_term(Str iri)
{
    return (Term){.kind = IRI, .text = iri};
}

/* Whether the term can be a subject. */
static inline bool is_resource(const Term *term)
{
    return term->kind == IRI || term->kind == BLANK;
}

/* A copy in `arena`. If the object is a triple term, its triple is shared. */
Triple *triple_copy_shallow(Arena *arena, const Triple *triple);
