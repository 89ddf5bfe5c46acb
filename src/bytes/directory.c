#include "bytes/directory.h"

#include "base/arena.h"
#include "base/table.h"
#include "bytes/codec.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>

typedef struct {
    const Selection *selection;
    Visitor *visit;
    void *context;
    Buffer path;
    size_t top_size;
} Tour;

/* In the arena, each name follows the byte that gives its type. */
typedef struct {
    Arena arena;
    VECTOR(Str) names;
} Listing;

bool is_directory(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

Str extension_of(Str path)
{
    Str name = without_compression_suffix(file_name_of(path));
    size_t start = str_after_last(name, '.');

    return start > 1 ? str_from(name, start) : STR("");
}

Str stem_of(Str path)
{
    size_t extension = extension_of(path).size;

    path = without_compression_suffix(path);
    return str_first(path, path.size - (extension ? extension + 1 : 0));
}

/* Without "./" at its start, and slashes at its end. */
static Str tidy(Str path)
{
    while (str_starts(path, STR("./")))
        path = str_from(path, 2);
    while (str_ends(path, STR("/")))
        path.size--;
    return path;
}

/* A glob with a slash before its end is matched against the path, and may start with the top. Any
 * other is matched against the last name. */
static bool matches(Str glob, Str top, Str path)
{
    bool is_path = str_holds(str_first(glob, glob.size - 1), STR("/"));

    glob = tidy(glob);
    top = tidy(top);

    char *pattern = str_duplicate(glob);
    char *subject = str_duplicate(is_path ? path : file_name_of(path));
    bool starts_at_top = str_starts(glob, top) && pattern[top.size] == '/';
    bool found = fnmatch(pattern, subject, FNM_CASEFOLD) == 0 ||
                 (starts_at_top && fnmatch(pattern + top.size + 1, subject, FNM_CASEFOLD) == 0);

    free(pattern);
    free(subject);
    return found;
}

static bool matches_file(Str glob, Str top, Str path)
{
    return matches(glob, top, path) || matches(glob, top, without_compression_suffix(path));
}

/* Whether it matches one of the directories that `path` is in. */
static bool matches_directory(Str glob, Str top, Str path)
{
    for (size_t end; (end = str_after_last(path, '/'));) {
        path = str_first(path, end - 1);
        if (matches(glob, top, path))
            return true;
    }
    return false;
}

bool is_hidden(Str path)
{
    return str_starts(path, STR(".")) || str_holds(path, STR("/."));
}

bool is_archive_name(Str path)
{
    return str_among_caseless(extension_of(path), "zip tar tgz tbz tbz2 txz tzst");
}

bool is_excluded(const Selection *selection, Str top, Str path)
{
    for (size_t i = 0; i < selection->excluded.count; i++) {
        Str glob = str_of(selection->excluded.items[i]);

        if (matches_file(glob, top, path) || matches_directory(glob, top, path))
            return true;
    }
    return false;
}

bool has_usual_suffix(Str path)
{
    return str_among_caseless(extension_of(path), "rdf rdfs owl daml rss xmp xml");
}

bool is_judged_by_content(const Selection *selection, Str path)
{
    return selection->any_name && !has_usual_suffix(path) && !is_archive_name(path);
}

/* A glob such as "data*" is meant for files. One that is a plain name, or ends in a slash, also
 * selects the usual documents in a directory. */
bool is_selected(const Selection *selection, Str top, Str path)
{
    bool is_usual = has_usual_suffix(path) || is_judged_by_content(selection, path);

    if (is_hidden(path) || is_excluded(selection, top, path))
        return false;
    for (size_t i = 0; i < selection->globs.count; i++) {
        Str glob = str_of(selection->globs.items[i]);
        bool may_be_directory = str_ends(glob, STR("/")) || str_find_any(glob, "*?[") == glob.size;

        if (matches_file(glob, top, path) ||
            (is_usual && may_be_directory && matches_directory(glob, top, path)))
            return true;
    }
    return (selection->archives && is_archive_name(path)) || (is_usual && !selection->globs.count);
}

/* Returns 0 or an errno. */
static int list(const char *path, Listing *listing)
{
    DIR *directory = opendir(path);
    const struct dirent *entry;

    if (!directory)
        return errno;
    while (errno = 0, (entry = readdir(directory))) {
        Str type = {(const char *)&entry->d_type, 1};

        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            PUSH(listing->names, str_from(JOIN(&listing->arena, type, str_of(entry->d_name)), 1));
    }

    int error = errno;
    closedir(directory);
    SORT(listing->names, str_compare_items);
    return error;
}

/* A link to a file counts as one, and a broken link as DT_UNKNOWN. */
static int type_of(const char *path, int listed)
{
    struct stat status;

    if (listed == DT_UNKNOWN && lstat(path, &status) == 0)
        listed = (int)IFTODT(status.st_mode);
    if (listed != DT_LNK && listed != DT_UNKNOWN)
        return listed;
    if (stat(path, &status) != 0)
        return DT_UNKNOWN;
    return S_ISREG(status.st_mode) ? DT_REG : DT_LNK;
}

static Str top_of(const Tour *tour)
{
    return str_first(buffer_str(&tour->path), tour->top_size);
}

static Str below_top(const Tour *tour)
{
    return str_from(buffer_str(&tour->path), tour->top_size);
}

static bool visit_path(const Tour *tour, int type, int error, bool has_namesake)
{
    Found found = {.path = tour->path.data,
                   .below = below_top(tour),
                   .error = error,
                   .has_namesake = has_namesake};

    /* A broken link with the name of a document is selected, so that reading it fails aloud. */
    bool is_file = type == DT_REG ||
                   (type == DT_UNKNOWN && !is_judged_by_content(tour->selection, found.below));

    found.is_selected = is_file && is_selected(tour->selection, top_of(tour), found.below);
    return tour->visit(tour->context, &found);
}

/* The names that several files have once they lose any suffix of compression. In byte order, a
 * plain name comes before those, so this looks from the end. */
static Table find_namesakes(const Listing *listing)
{
    Table compressed = {0};
    Table repeated = {0};

    for (size_t i = listing->names.count; i--;) {
        Str name = listing->names.items[i];
        Str plain = without_compression_suffix(name);

        if (table_find(&compressed, plain) != ABSENT)
            table_add(&repeated, plain);
        else if (plain.size < name.size)
            table_add(&compressed, plain);
    }
    table_free(&compressed);
    return repeated;
}

static bool visit_directory(Tour *tour)
{
    Listing listing = {0};
    int error = list(buffer_string(&tour->path), &listing);
    bool going = !error || visit_path(tour, DT_DIR, error, false);
    Table namesakes = find_namesakes(&listing);

    if (!str_ends(buffer_str(&tour->path), STR("/")))
        buffer_push(&tour->path, '/');
    for (size_t i = 0, size = tour->path.size; going && i < listing.names.count; i++) {
        Str name = listing.names.items[i];

        tour->path.size = size;
        buffer_append(&tour->path, name);

        int type = type_of(buffer_string(&tour->path), name.data[-1]);
        going =
            type == DT_DIR && !is_hidden(name) &&
                    !is_excluded(tour->selection, top_of(tour), below_top(tour))
                ? visit_directory(tour)
                : visit_path(tour, type, 0,
                             table_find(&namesakes, without_compression_suffix(name)) != ABSENT);
    }
    table_free(&namesakes);
    arena_free(&listing.arena);
    free(listing.names.items);
    return going;
}

void directory_visit(const char *top, const Selection *selection, Visitor *visit, void *context)
{
    Tour tour = {.selection = selection,
                 .visit = visit,
                 .context = context,
                 .path = {0},
                 .top_size = strlen(top) + !str_ends(str_of(top), STR("/"))};

    buffer_append(&tour.path, str_of(top));
    visit_directory(&tour);
    buffer_free(&tour.path);
}
