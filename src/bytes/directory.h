/* Finding the documents in a tree, and telling them by name. */
#pragma once

#include "base/memory.h"
#include "base/str.h"

/* Which members of directories and archives are read. */
typedef struct {
    StringList globs;    /* with none, the usual suffixes of RDF/XML count */
    StringList excluded; /* these globs win over the others */
    bool any_name; /* what has no usual suffix is selected too, but read only if it holds RDF */
    bool archives;
} Selection;

/* `path` is relative to `top`, which is the directory or archive as it was named. */
bool is_selected(const Selection *selection, Str top, Str path);

/* Whether a file that is selected has yet to show by its content that it is a document. */
bool is_judged_by_content(const Selection *selection, Str path);

/* It, or a directory that it is in. */
bool is_excluded(const Selection *selection, Str top, Str path);

bool is_hidden(Str path);

bool is_archive_name(Str path);

/* Whether it is named like RDF/XML, compressed or not. */
bool has_usual_suffix(Str path);

/* A file, or a directory that is hidden, excluded, linked to or unreadable. The strings last for a
 * visit. */
typedef struct {
    const char *path;
    Str below; /* the part of the path below the top */
    int error; /* an errno, for an unreadable directory */
    bool is_selected;
    bool has_namesake; /* a file beside it has the same name, but for a suffix of compression */
} Found;

/* Returns whether to go on. */
typedef bool Visitor(void *context, const Found *found);

/* Visits what is under `top`, in byte order of names. */
void directory_visit(const char *top, const Selection *selection, Visitor *visit, void *context);

bool is_directory(const char *path);

static inline Str file_name_of(Str path)
{
    return str_from(path, str_after_last(path, '/'));
}

/* What follows the last dot of the file's name, before any compression suffix. */
Str extension_of(Str path);

static inline bool has_xml_suffix(Str path)
{
    return str_equal_caseless(extension_of(path), STR("xml"));
}

/* The path without that extension and suffix. */
Str stem_of(Str path);
