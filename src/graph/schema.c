#include "graph/schema.h"

#include "rdf/vocabulary.h"

Store schema_make(void)
{
    static const char *const terms[] = {
#define X(name, iri) "<" iri ">",
        SCHEMA_TERMS(X)
#undef X
    };
    Store store = store_make();

    for (size_t i = 0; i < COUNT(terms); i++)
        table_add(&store.terms, str_of(terms[i]));
    return store;
}
