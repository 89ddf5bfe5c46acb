/* The run has a thread of its own, whose stack is large enough whatever the shell's limit. The
 * main thread waits for it or for a signal, so that no draft outlives the process. */
#include "base/descriptor.h"
#include "base/hash.h"
#include "base/libxml.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "cli/report_file.h"

#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* Tells the main thread that the run is over. From anyone else, this signal does nothing. */
#define FINISHED SIGURG

typedef struct {
    Run run;
    Console console;
    Progress progress;
    ReportFile report;
    Buffer wording; /* of the last message */
    uint64_t errors, warnings;
    pthread_t main_thread;
    _Atomic bool is_finished;
    bool went_well;
} Program;

/* The one global, for the handlers that can be given no argument. */
static Program program = {.run.drafts.lock = PTHREAD_MUTEX_INITIALIZER,
                          .console.lock = PTHREAD_MUTEX_INITIALIZER};

static void abandon_drafts(void)
{
    drafts_abandon(&program.run.drafts);
}

/* The end of the line. `settings` may be null. */
static const char *advice_on_memory(const Settings *settings)
{
    if (settings && settings->canonical)
        return "; --canonical holds the whole graph; without it, \"| sort -u\" sorts the triples "
               "and "
               "drops repeats in flat memory\n";
    if (settings && settings->turtle)
        return "; --turtle holds the whole graph; without it, \"| serdi -i ntriples -o turtle -\" "
               "writes plainer Turtle in flat memory\n";
    if (settings && settings->check)
        return "; --check holds the whole graph; \"--strict --count\" checks the syntax in flat "
               "memory\n";
    return "\n";
}

static void end_for_lack_of_memory(void)
{
    abandon_drafts();
    console_show_status(&program.console, "");
    fputs("rdfxml2nt: error: out of memory", stderr);
    fputs(advice_on_memory(program.run.settings), stderr);
    _exit(EXIT_FAILURE);
}

static _Noreturn void die_of(int number)
{
    sigset_t only;

    abandon_drafts();
    sigemptyset(&only);
    sigaddset(&only, number);
    signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(EXIT_FAILURE);
}

/* libarchive 3.6 uses some of its allocations unchecked, which shows as a crash with ENOMEM. */
static void on_crash(int number)
{
    if (errno == ENOMEM)
        out_of_memory();
    die_of(number);
}

/* macOS and the BSDs discard a signal that would be ignored, even while it is blocked for
 * sigwait(). So FINISHED needs a handler. */
static void do_nothing(int number)
{
    (void)number;
}

typedef void Handler(int number);

static Handler *handler_of(int number)
{
    struct sigaction action;

    return sigaction(number, NULL, &action) == 0 ? action.sa_handler : SIG_DFL;
}

/* Failed writes are to be errors. A signal that the caller ignores, as nohup does, stays so. */
static sigset_t take_signals(void)
{
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
    sigset_t awaited;

    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigaction(FINISHED, &(struct sigaction){.sa_handler = do_nothing, .sa_flags = SA_RESTART},
              NULL);
    if (handler_of(SIGSEGV) == SIG_DFL)
        sigaction(SIGSEGV, &(struct sigaction){.sa_handler = on_crash}, NULL);
    sigemptyset(&awaited);
    sigaddset(&awaited, FINISHED);
    for (size_t i = 0; i < COUNT(fatal); i++)
        if (handler_of(fatal[i]) != SIG_IGN)
            sigaddset(&awaited, fatal[i]);
    pthread_sigmask(SIG_BLOCK, &awaited, NULL);
    return awaited;
}

static void stop_progress(void)
{
    progress_stop(&program.progress);
}

static void hear_message(void *unused, const Message *message)
{
    (void)unused;
    if (!message->is_error && program.run.settings->ignored[message->problem])
        return;
    program.errors += message->is_error;
    program.warnings += !message->is_error && !message->stands_for;

    Wording wording = message_wording(message, &program.wording);
    report_file_message(&program.report, message, &wording);
    program.run.tally.has_report_failed = program.report.error;
    if (!message->is_hidden)
        console_show_message(&program.console, message, &wording);
}

static bool check_report(void)
{
    Reporter reporter = {.listener = program.run.listener,
                         .file = str_of(program.run.settings->report)};

    if (program.report.error)
        REPORT(&reporter, CANNOT_WRITE, NOWHERE, str_of(strerror(program.report.error)));
    return !program.report.error;
}

static void hear_input(void *unused, const InputResult *input)
{
    (void)unused;
    report_file_input(&program.report, input);
    program.run.tally.has_report_failed = program.report.error;
}

static void hear_stale_output(void *unused, Str path, bool is_deleted)
{
    (void)unused;
    report_file_stale_output(&program.report, path, is_deleted);
    program.run.tally.has_report_failed = program.report.error;
}

static bool open_report(void)
{
    report_file_open(&program.report, program.run.settings->report);
    program.run.tally.hear = hear_input;
    program.run.stale.hear = hear_stale_output;
    return !program.report.error;
}

static bool conclude(bool went_well)
{
    Reporter reporter = {.listener = program.run.listener, .file = STR("rdfxml2nt")};

    program.went_well = went_well;
    if (went_well && program.run.settings->fatal_warnings && program.warnings) {
        report_plain(&reporter, WARNINGS_ARE_FATAL, NOWHERE);
        program.went_well = false;
    }
    report_file_summary(&program.report, &program.run.tally, program.errors, program.warnings,
                        program.run.is_pipe_closed ? 128 + SIGPIPE : !program.went_well);
    program.run.tally.has_report_failed = program.report.error;
    return program.went_well;
}

static void *run_program(void *unused)
{
    const Settings *settings = program.run.settings;
    const Tally *tally = &program.run.tally;

    program.progress =
        (Progress){.settings = settings, .tally = tally, .console = &program.console};
    progress_start(&program.progress);
    run(&program.run);
    report_file_close(&program.report);
    program.went_well &= check_report();
    if (tally->is_batch && !settings->quiet && !program.run.is_pipe_closed)
        console_summarize(&program.console, settings, tally, program.run.stale.deleted);
    program.is_finished = true;
    pthread_kill(program.main_thread, FINISHED);
    return unused;
}

/* If no thread can be started, the run takes the main one, and signals have their default effect.
 * If only its large stack is refused, memory has run out. */
static void run_and_await_signals(const sigset_t *awaited)
{
    pthread_t runner;

    if (start_thread(&runner, run_program, NULL) != 0) {
        if (can_start_threads(1))
            out_of_memory();
        enlarge_main_stack();
        pthread_sigmask(SIG_UNBLOCK, awaited, NULL);
        run_program(NULL);
        return;
    }
    for (int number; !program.is_finished;)
        if (sigwait(awaited, &number) == 0 && number != FINISHED)
            die_of(number);
    pthread_join(runner, NULL);
}

int main(int argc, char **argv)
{
    reserve_standard_descriptors();

    /* libarchive gives the names of members in the locale's encoding. */
    setlocale(LC_CTYPE, "C.UTF-8");
    memory_start(end_for_lack_of_memory);
    libxml_start();
    atexit(abandon_drafts); /* libarchive may call exit() when it lacks memory */

    Settings settings = options_parse(argc, argv);
    sigset_t awaited = take_signals();

    console_start(&program.console, &settings);
    program.run.settings = &settings;
    program.run.drafts.run = hash_random_number();
    program.run.listener = (Listener){hear_message, NULL};
    program.run.open_report = open_report;
    program.run.end_threads = stop_progress;
    program.run.conclude = conclude;
    program.main_thread = pthread_self();
    run_and_await_signals(&awaited);
    if (program.run.is_pipe_closed)
        die_of(SIGPIPE);
    program.run.settings = NULL;
    options_free(&settings);
    console_free(&program.console);
    buffer_free(&program.wording);
    return program.went_well ? EXIT_SUCCESS : EXIT_FAILURE;
}
