/* The bases and graphs that inputs have got from their names, and have used. Two inputs with one
 * name in different places must not merge by accident. */
#pragma once

#include "run/entry.h"

/* What one input has got from its name. The strings are its entry's. */
typedef struct {
    Str base, graph; /* each is empty if no other input could have got the same */
    uint64_t owner;  /* the same only where one input is given twice */
    bool uses_base, uses_graph;
} Claimant;

/* `file` is the entry's status, unless it lies in an archive. */
Claimant claimant_of(const Settings *settings, Entry *entry, const struct stat *file);

/* One of zeros is empty. End with claims_free(). */
typedef struct {
    Table digests;           /* of each kind and IRI */
    VECTOR(uint64_t) owners; /* by the number of the digest */
} Claims;

/* Whether another input has used the claimant's base; its graph; or one of them that it uses too.
 */
bool claims_has_base(const Claims *claims, const Claimant *claimant);
bool claims_has_graph(const Claims *claims, const Claimant *claimant);
bool claims_conflict_with(const Claims *claims, const Claimant *claimant);

/* Keeps later inputs from what the claimant has used. */
void claims_add(Claims *claims, const Claimant *claimant);

void claims_free(Claims *claims);
