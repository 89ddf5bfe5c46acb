#include "damage/proof.h"

#include "base/utf8.h"

TUNING_SIZE(SCAN_WINDOW, 4 * KIB, 16);

/* A document that nests deeper is far past the loader's limit, so the scan need not go on. */
#define MOST_OPEN 1000000

typedef enum { GOING_ON, CLOSED, FAULTY_TAGS } ScanOutcome;

static void open_element(TagScan *scan, Str name, uint64_t content)
{
    PUSH(scan->open, (ScannedElement){content, scan->names.size});
    buffer_append(&scan->names, name);
}

static ScanOutcome close_element(TagScan *scan, Str name)
{
    size_t start = scan->open.items[scan->open.count - 1].name_start;

    /* A name that is not UTF-8 proves nothing, since it may match once it is mended. */
    if (!str_equal(name, str_from(buffer_str(&scan->names), start)) && utf8_is_valid(name))
        return FAULTY_TAGS;
    scan->names.size = start;
    return --scan->open.count ? GOING_ON : CLOSED;
}

/* `end` is the offset just past the markup. */
static ScanOutcome take_markup(TagScan *scan, const Markup *markup, uint64_t end)
{
    bool is_of_prolog =
        markup->kind == MARKUP_DECLARATION ||
        (markup->kind == MARKUP_INSTRUCTION && starts_with_declaration(markup->bytes));

    if (markup->is_broken || is_of_prolog)
        return FAULTY_TAGS;
    if (markup->kind == MARKUP_END)
        return close_element(scan, markup->name);
    if (markup->kind == MARKUP_START)
        open_element(scan, markup->name, end);
    return scan->open.count > MOST_OPEN ? FAULTY_TAGS : GOING_ON;
}

/* Takes the whole pieces of markup in the next `*size` bytes. If there is none, the size grows. */
static ScanOutcome scan_window(TagScan *scan, Text *text, size_t *size)
{
    uint64_t start = scan->covered.to;
    Str window = text_peek(text, start, *size);
    size_t zeros = scan_zeros(window);

    /* Zeros between tags leave those as they are. */
    if (zeros) {
        scan->covered.to += zeros;
        return GOING_ON;
    }
    window = text_peek_to_zero(text, start, *size);

    ScanOutcome outcome = GOING_ON;
    Markup markup = {.is_whole = true};
    Str rest = window;

    while (outcome == GOING_ON && markup_next(&rest, &markup) && markup.is_whole)
        outcome = take_markup(scan, &markup, start + window.size - rest.size);
    scan->covered.to += window.size - rest.size - (markup.is_whole ? 0 : markup.bytes.size);
    if (outcome != GOING_ON)
        return outcome;
    if (str_ends(window, STR("\0")) ? !markup.is_whole
                                    : window.size < *size || *size > LONGEST_STRING)
        return FAULTY_TAGS;
    *size = scan->covered.to == start ? MIN(2 * *size, LONGEST_STRING + MIB) : SCAN_WINDOW;
    return GOING_ON;
}

static ScanOutcome scan_far(TagScan *scan, const Text *text)
{
    Text scout = text_scout(text, scan->covered.to);
    ScanOutcome outcome = GOING_ON;

    for (size_t size = SCAN_WINDOW; outcome == GOING_ON;
         text_jump(&scout, scan->covered.to, NOWHERE))
        outcome = scan_window(scan, &scout, &size);
    text_close(&scout);
    return outcome;
}

static void scan_element(TagScan *scan, Text *text, ScanQuestion element)
{
    ScanOutcome outcome = GOING_ON;

    scan->covered = (Span){element.from, element.from};
    scan->outermost = element.content;
    scan->repaired = 0;
    scan->open.count = scan->names.size = 0;
    open_element(scan, element.name, element.content);
    for (size_t size = SCAN_WINDOW; outcome == GOING_ON;)
        outcome = text_is_far(text, scan->covered) ? scan_far(scan, text)
                                                   : scan_window(scan, text, &size);
}

static int by_content(const void *a, const void *b)
{
    return ORDER(((const ScannedElement *)a)->content, ((const ScannedElement *)b)->content);
}

/* Whether the element was there before the scan started, or before the last repair. */
static bool is_older(const TagScan *scan, ScanQuestion element)
{
    return element.content <= MAX(scan->covered.from, scan->repaired);
}

void tag_scan_doubt(TagScan *scan, Span damage)
{
    scan->doubtful.from =
        tag_scan_is_in_doubt(scan) ? MIN(scan->doubtful.from, damage.from) : damage.from;
    scan->doubtful.to = MAX(scan->doubtful.to, damage.to);
}

bool tag_scan_knows(const TagScan *scan, ScanQuestion element)
{
    bool is_covered = element.from >= scan->covered.from && element.from < scan->covered.to;
    bool is_past_doubt = tag_scan_is_in_doubt(scan) && element.from > scan->doubtful.from;

    if (!is_covered || is_past_doubt)
        return false;
    if (!scan->open.count)
        return element.content == scan->outermost || element.content > scan->covered.from;

    /* The scan stopped at a fault. An element from before the scan is open there, unless a repair
     * has closed it since. A repair cannot have reached a fault whose element lies still ahead. */
    bool is_fault_ahead = scan->open.items[scan->open.count - 1].content > element.from;
    return !is_older(scan, element) || !scan->repaired || is_fault_ahead;
}

bool proves_ill_formed(TagScan *scan, Text *text, ScanQuestion element)
{
    if (!tag_scan_knows(scan, element))
        scan_element(scan, text, element);
    return scan->open.count &&
           (is_older(scan, element) ||
            bsearch(&(ScannedElement){.content = element.content}, scan->open.items,
                    scan->open.count, sizeof *scan->open.items, by_content));
}

void tag_scan_free(TagScan *scan)
{
    free(scan->open.items);
    buffer_free(&scan->names);
}
