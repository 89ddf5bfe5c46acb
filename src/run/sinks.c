#include "run/sinks.h"

#include "turtle/turtle.h"

static Status pass_unless_full(Sink *sink, const Triple *triple)
{
    const Brake *brake = (Brake *)sink;

    return reporter_is_full(brake->reporter) ? HALTED : brake->next->take(brake->next, triple);
}

void sinks_open(Sinks *sinks, Conversion *conversion)
{
    const Shared *shared = conversion->shared;
    Sink *sink = &sinks->writer->sink;

    if (!sinks->store && gathers_graph(shared->settings)) {
        sinks->own_store = store_make();
        sinks->store = &sinks->own_store;
    }
    if (sinks->store) {
        sinks->gatherer =
            gatherer_make(sinks->store, sinks->writer->style.graph, conversion->reporter);
        sink = shared->settings->canonical ? &sinks->gatherer.sink : &sinks->store->sink;
    } else if (shared->settings->check) {
        sinks->checker =
            checker_make(&shared->schema, &shared->schema_namespaces, conversion->reporter);
        sink = &sinks->checker.sink;
    } else {
        conversion->writer = sinks->writer;
        sinks->brake = (Brake){{.take = pass_unless_full}, sink, conversion->reporter};
        sink = sinks->needs_brake ? &sinks->brake.sink : sink;
    }
    if (sinks->turtle_place.size) {
        sinks->relativizer = relativizer_make(sinks->turtle_place, &shared->schema, sink);
        sink = &sinks->relativizer.sink;
    }
    sinks->inferrer = inferrer_make(&shared->schema, sink);
    conversion->sink = shared->settings->infer ? &sinks->inferrer.sink : sink;
}

void sinks_close(Sinks *sinks, const Conversion *conversion)
{
    const Settings *settings = conversion->shared->settings;

    inferrer_free(&sinks->inferrer);
    relativizer_free(&sinks->relativizer);
    if (sinks->store == &sinks->own_store) {
        if (!conversion->reporter->errors || settings->rules.keep_going)
            write_graph(settings, sinks->store, conversion->threads, sinks->writer,
                        conversion->reporter);
        store_free(sinks->store);
    } else if (settings->check) {
        if (!settings->checks_only_terms)
            checker_finish(&sinks->checker);
        checker_free(&sinks->checker);
    }
}

void write_graph(const Settings *settings, Store *store, ThreadPool *threads, Writer *writer,
                 Reporter *reporter)
{
    if (settings->turtle)
        turtle_write(store, threads, writer);
    else
        canonical_write(store, settings->stable, threads, writer, reporter);
}
