#include "write/writer.h"

/* Large enough to make system calls rare, small enough to stay in the processor's cache. */
TUNING_SIZE(OUTPUT_BLOCK, 128 * KIB, 16);
TUNING_SIZE(MOST_HELD_LINES, 4 * MIB, 256);

Status writer_flush(Writer *writer)
{
    Status status = output_write(writer->output, buffer_str(&writer->lines));

    writer->lines.size = 0;
    return status;
}

static inline Status flush_if_full(Writer *writer)
{
    if (writer->lines.size < OUTPUT_BLOCK)
        return OK;
    if (writer->output)
        return writer_flush(writer);
    return writer->lines.size < MOST_HELD_LINES ? OK : HALTED;
}

static Status write_triple(Sink *sink, const Triple *triple)
{
    Writer *writer = (Writer *)sink;

    writer->count++;
    if (writer->style.count_only)
        return OK;
    ntriples_append_line(&writer->lines, triple, &writer->style);
    return flush_if_full(writer);
}

Writer writer_make(LineStyle style, Output *output)
{
    return (Writer){.sink = {.take = write_triple}, .style = style, .output = output};
}

Status writer_add_lines(Writer *writer, Str lines, uint64_t count)
{
    writer->count += count;
    if (writer->style.count_only)
        return OK;
    if (writer->output && lines.size >= OUTPUT_BLOCK / 4) {
        TRY(writer_flush(writer));
        return output_write(writer->output, lines);
    }
    buffer_append(&writer->lines, lines);
    return flush_if_full(writer);
}

void writer_free(Writer *writer)
{
    buffer_free(&writer->lines);
}
