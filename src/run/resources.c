#include "run/resources.h"

#include "base/utf8.h"
#include "bytes/decompress.h"
#include "bytes/file.h"
#include "rdf/iri.h"
#include "run/entry.h"
#include "text/text.h"

static void add_line(const Settings *settings, Str line, Place place, Table *resources,
                     Reporter *reporter)
{
    Arena arena = {0};

    if (str_starts(line, STR("<")) && str_ends(line, STR(">")))
        line = (Str){line.data + 1, line.size - 2};
    if (iri_scheme_size(line) && utf8_is_valid(line))
        table_add(resources, given_iri(&arena, line, settings));
    else if (line.size && line.data[0] != '#')
        REPORT(reporter, BAD_RESOURCE, place, line);
    arena_free(&arena);
}

void resources_read(const Settings *settings, Table *resources, Reporter *reporter)
{
    const char *path = settings->resources;
    FileWatch watch = {0};
    Stream *bytes = decompress(file_open(strcmp(path, "-") == 0 ? NULL : path, &watch), NULL);
    Text text = text_open(bytes, "UTF-8", NULL);
    Place place = FIRST_PLACE;

    for (Str rest = stream_peek(text.stream, SIZE_MAX); rest.size && !reporter->errors;
         place.line++)
        add_line(settings, str_trim(str_split(&rest, '\n')), place, resources, reporter);
    stream_report(text.stream, reporter, NOWHERE);
    text_close(&text);
    stream_close(bytes);
}
