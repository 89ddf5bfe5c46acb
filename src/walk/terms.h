/* Making terms from attribute values and text. They live as long as their element. */
#pragma once

#include "walk/walker.h"

/* An IRI reference, repaired if need be. Messages point at `source`, the attribute or element that
 * has it. */
Status resolve(Walker *walker, xmlNode *source, const Scope *scope, Str reference, Term *iri);

/* Repairs an absolute IRI that is malformed. Under --as-written it gets only the warning. */
Status judge_iri(Walker *walker, xmlNode *source, Term *iri);

/* The resource that a syntax attribute names, be it by IRI, ID or nodeID. */
Status named_by(Walker *walker, const Element *element, Keyword attribute, Term *resource);

Term numbered_blank(Walker *walker, BlankNumber number);

static inline Term fresh_blank(Walker *walker)
{
    BlankNumber number = walker->next_blank;

    walker->next_blank.count++;
    return numbered_blank(walker, number);
}

static inline Term plain_literal(const Scope *scope, Str text)
{
    return (Term){.kind = scope->tag.size ? TAGGED_LITERAL : PLAIN_LITERAL,
                  .text = text,
                  .language = scope->tag};
}

/* With the element's rdf:datatype. */
Status typed_literal(Walker *walker, const Element *element, Str text, Term *literal);
