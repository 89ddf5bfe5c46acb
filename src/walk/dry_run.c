#include "walk/dry_run.h"

static Status count_triple(Sink *sink, const Triple *triple)
{
    DryRun *dry = (DryRun *)sink;

    (void)triple;
    return ++dry->triple_count < dry->most_triples ? OK : HALTED;
}

DryRun *dry_run_new(Leniency leniency)
{
    DryRun *dry = NEW(DryRun);

    dry->sink.take = count_triple;
    dry->reporter.leniency = leniency;
    dry->reporter.quiet = true;
    dry->reporter.most_held = 1;
    dry->most_triples = UINT64_MAX;
    return dry;
}

DryRun *dry_run_start(Walk *walk, Leniency leniency)
{
    DryRun *dry = dry_run_new(leniency);

    walk->sink = &dry->sink;
    walk->reporter = &dry->reporter;
    walk->facts = &dry->facts;
    return dry;
}

void dry_run_free(DryRun *dry)
{
    if (dry) {
        reporter_free(&dry->reporter);
        facts_free(&dry->facts);
        free(dry);
    }
}
