/* An input that waits its turn: an operand, or a member of a directory or archive. */
#pragma once

#include "bytes/stream.h"
#include "document/settings.h"
#include "mirror/target.h"
#include "walk/input_label.h"

#include <time.h>

/* The strings are in `arena`, and `name` ends in a null. The holder calls entry_free(). */
typedef struct {
    Arena arena;
    Str name;     /* for messages, and the path of a file */
    Str relative; /* its path below the operand, or the operand's own file name */
    Str base;
    Str turtle_place; /* what Turtle's IRIs are relative to, if anything; from entry_identify() */
    Str identity;     /* tells it from others that have the same base and bytes */
    Str serial;       /* tells it from the others of this run, for --blank-prefix */
    FileHash *holder; /* of the regular file that it is or lies in, once that is open; or null */
    enum { FROM_FILE, FROM_STANDARD_INPUT, FROM_ARCHIVE } source;
    Buffer bytes;     /* of an archive's member that has been read ahead */
    uint64_t operand; /* under --output-dir, a hash of the operand's path from there */
    uint64_t stamp;   /* under that too, of the regular file that it is or lies in; or 0 */
    bool base_is_stand_in;
    bool base_is_from_name;
    bool may_share_name; /* with another input, but for a suffix of compression */
    bool is_member;
    bool is_guess; /* its name does not promise RDF, so it is skipped in silence if it holds none */
    bool is_judged_by_content; /* a guess of --any-name, which must be markup that mentions RDF */
    int layers;                /* of archives around it */
} Entry;

/* `index` counts the operands from 0. */
Entry entry_of_operand(const Settings *settings, const char *operand, size_t index);

/* `index` counts the members of `parent` from 0. */
Entry entry_of_member(const Settings *settings, const Entry *parent, Str path, uint64_t index);

/* The one file of the zip `archive`, which stands for it as the content of a gzip file does. */
Entry entry_of_content(const Entry *archive);

/* Makes the identity differ from that of each entry that `seen` has met. */
void entry_distinguish(Entry *entry, Table *seen);

/* The file: IRI of the deepest directory that is or holds each operand, pipes aside. */
Str common_directory(const Settings *settings, Arena *arena);

/* What starts the labels of its blank nodes, given its decompressed bytes. If the entry is a pipe
 * with no base, this also gives it a stand-in of its own. `directory` is from common_directory(),
 * and is needed only for Turtle. */
InputLabel entry_identify(const Settings *settings, Entry *entry, Stream *bytes, Str directory);

/* The name of its graph in N-Quads, held by the entry. */
Str entry_graph(const Settings *settings, Entry *entry);

/* Its file under --output-dir, which borrows from the entry. Other runs may convert its neighbours,
 * so this also makes the entry's serial from the name of that file. */
Target entry_target(Mirror *mirror, Entry *entry);

void entry_free(Entry *entry);

/* An archive member's name without empty, "." and ".." parts, appended to `tidy`.
 * Returns false if the name pointed outside the archive. */
bool tidy_member_name(Str name, Buffer *tidy);
