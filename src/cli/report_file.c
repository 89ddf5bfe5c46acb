#include "cli/report_file.h"

#include "base/descriptor.h"
#include "base/threshold.h"
#include "base/utf8.h"

#include <errno.h>
#include <limits.h>
#include <nettle/base64.h>
#include <unistd.h>

/* Past so many messages about one input, a write for each would take most of the time. */
TUNING_SIZE(MOST_PROMPT_MESSAGES, 1000, 1);

static const char *const statuses[INPUT_STATUS_COUNT][2] = {
    [INPUT_CONVERTED] = {"converted", "converted"},
    [INPUT_PARTIAL] = {"partial", "partial"},
    [INPUT_FAILED] = {"failed", "failed"},
    [INPUT_SKIPPED] = {"skipped", "skipped"},
    [INPUT_UP_TO_DATE] = {"up-to-date", "up_to_date"},
    [INPUT_PASSED_OVER] = {"passed-over", "passed_over"},
};

static void check(ReportFile *report, bool succeeded)
{
    if (!succeeded && !report->error)
        report->error = errno;
}

/* A device that takes nothing says so even when it is given nothing. */
void report_file_open(ReportFile *report, const char *path)
{
    report->descriptor = strcmp(path, "-") == 0 ? dup(STDOUT_FILENO) : open_in_place(path);
    report->is_open = report->descriptor >= 0;
    check(report, report->is_open && (write(report->descriptor, "", 0) == 0 || errno == EAGAIN));
}

static void add_key(Buffer *line, const char *key, const char *suffix)
{
    APPEND(line, line->size ? STR(",\"") : STR("{\""), str_of(key), str_of(suffix), STR("\":"));
}

static void add_number(Buffer *line, const char *key, uint64_t number)
{
    add_key(line, key, "");
    buffer_append(line, NUMBER(number));
}

static bool is_plain_in_json(char c)
{
    return is_printable_ascii(c) && c != '"' && c != '\\';
}

/* Adds the first character of `text`, escaped if need be. Returns how many bytes it took. */
static size_t add_character(Buffer *line, Str text)
{
    uint32_t character;
    size_t size = utf8_decode(text, &character);

    if (!size || character < ' ' || character == 0x7F)
        buffer_escape(line, STR("\\u"), size ? character : 0xFFFD, 4);
    else
        APPEND(line, is_one_of(text.data[0], "\"\\") ? STR("\\") : STR(""), str_first(text, size));
    return MAX(size, 1);
}

/* JSON cannot hold bytes that are not UTF-8, so a name that has some is also given in base64. */
static void add_text(Buffer *line, const char *key, Str text)
{
    add_key(line, key, "");
    buffer_push(line, '"');
    for (Str rest = text; rest.size;) {
        size_t plain = str_span(rest, is_plain_in_json);

        buffer_append(line, str_first(rest, plain));
        rest = str_from(rest, plain);
        if (rest.size)
            rest = str_from(rest, add_character(line, rest));
    }
    buffer_push(line, '"');
    if (!utf8_is_valid(text)) {
        size_t size = BASE64_ENCODE_RAW_LENGTH(text.size);

        add_key(line, key, "_base64");
        buffer_push(line, '"');
        base64_encode_raw(buffer_extend(line, size), text.size, (const uint8_t *)text.data);
        buffer_push(line, '"');
    }
}

static void flush(ReportFile *report)
{
    Str lines = buffer_str(&report->unwritten);

    if (!report->error)
        check(report, write_all(report->descriptor, lines) == lines.size);
    report->unwritten.size = 0;
}

/* Lines go out in writes that a pipe does not mix with those of other processes. */
static void end_line(ReportFile *report)
{
    buffer_append(&report->line, STR("}\n"));
    if (report->unwritten.size + report->line.size > PIPE_BUF)
        flush(report);
    buffer_append(&report->unwritten, buffer_str(&report->line));
    report->line.size = 0;
}

void report_file_message(ReportFile *report, const Message *message, const Wording *wording)
{
    Buffer *line = &report->line;

    if (!report->is_open || message->stands_for)
        return;
    add_text(line, "type", STR("message"));
    add_text(line, "input", message->file);
    add_text(line, "severity", message->is_error ? STR("error") : STR("warning"));
    add_text(line, "code", str_of(problem_code(message->problem)));
    if (message->place.line) {
        add_number(line, "line", message->place.line);
        add_number(line, "column", message->place.column);
    }
    add_text(line, "text", wording->whole);
    end_line(report);
    if (++report->message_count <= MOST_PROMPT_MESSAGES)
        flush(report);
}

void report_file_input(ReportFile *report, const InputResult *input)
{
    Buffer *line = &report->line;

    if (!report->is_open)
        return;
    add_text(line, "type", STR("input"));
    add_text(line, "input", input->name);
    add_text(line, "status", str_of(statuses[input->status][0]));
    add_number(line, "triples", input->triples);
    if (input->output.size)
        add_text(line, "output", input->output);
    if (input->archive.size)
        add_text(line, "archive", input->archive);
    end_line(report);
    flush(report);
    report->message_count = 0;
}

void report_file_stale_output(ReportFile *report, Str path, bool is_deleted)
{
    Buffer *line = &report->line;

    add_text(line, "type", STR("stale"));
    add_text(line, "output", path);
    add_text(line, "status", is_deleted ? STR("deleted") : STR("stale"));
    end_line(report);
    flush(report);
}

void report_file_summary(ReportFile *report, const Tally *tally, uint64_t errors, uint64_t warnings,
                         int status)
{
    Buffer *line = &report->line;

    if (!report->is_open)
        return;
    add_text(line, "type", STR("summary"));
    for (size_t i = 0; i < INPUT_STATUS_COUNT; i++)
        add_number(line, statuses[i][1], tally->inputs[i]);
    add_number(line, "triples", tally->triples);
    add_number(line, "errors", errors);
    add_number(line, "warnings", warnings);
    add_number(line, "exit_status", (uint64_t)status);
    end_line(report);
    flush(report);
}

void report_file_close(ReportFile *report)
{
    if (report->is_open) {
        flush(report);
        check(report, close(report->descriptor) == 0);
    }
    report->is_open = false;
    buffer_free(&report->line);
    buffer_free(&report->unwritten);
}
