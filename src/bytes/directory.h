/* Finding the documents in a tree, and telling them by name. */
#pragma once

#include "base/memory.h"
#include "base/str.h"

/* Whether a member of a directory or archive is to be read. `path` is relative to its top.
 * With no globs, the usual suffixes of RDF/XML count. */
bool is_selected(StringList globs, Str path);

/* Given a file's path, its part below the top, and an errno if it is an unreadable directory.
 * The strings last for the call. Returns whether to go on. */
typedef bool Visitor(void *context, const char *path, Str below, int error);

/* Visits the selected files under `top` in byte order of names, but nothing hidden and nothing
 * behind a link to a directory. */
void directory_visit(const char *top, StringList globs, Visitor *visit, void *context);

bool is_directory(const char *path);

static inline Str file_name_of(Str path)
{
    return str_from(path, str_after_last(path, '/'));
}

/* What follows the last dot of the file's name, before any compression suffix. */
Str extension_of(Str path);
