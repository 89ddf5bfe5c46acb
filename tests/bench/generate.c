/* Writes a document for the benchmark. usage: generate SHAPE MEGABYTES [SEED] */
#include "support/pick.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In a record, $n is its number, $r a random number, $x a random hexadecimal ID, $w a few words,
 * and $t a long text with characters to escape. */
#define STAR                                                                                       \
    " <sky:Star rdf:about=\"http://example.org/stars/$n\">\n"                                      \
    "  <sky:name xml:lang=\"en\">$w</sky:name>\n"                                                  \
    "  <sky:magnitude rdf:datatype=\"http://www.w3.org/2001/XMLSchema#int\">$r</sky:magnitude>\n"  \
    "  <sky:seenBy rdf:resource=\"http://example.org/surveys/$r\"/>\n"                             \
    "  <sky:plate rdf:resource=\"plates/$n.png\"/>\n"                                              \
    "  <sky:aliases><rdf:Bag><rdf:li>$w</rdf:li><rdf:li>$w</rdf:li></rdf:Bag></sky:aliases>\n"     \
    " </sky:Star>\n"

#define MEMBER "  <rdf:li rdf:resource=\"http://example.org/stars/$r\"/>\n"

#define RDF "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\"\n"
#define START                                                                                      \
    "<!DOCTYPE rdf:RDF [<!ENTITY sky \"http://example.org/sky#\">]>\n" RDF                         \
    "  xmlns:owl=\"http://www.w3.org/2002/07/owl#\" xmlns:sky=\"&sky;\">\n"
#define END "</rdf:RDF>\n"
#define BLOCK(records) RDF "  xmlns:sky=\"http://example.org/sky#\">\n" records END

/* A record that has a `closing` holds the next, down to this depth. */
#define RECORDS_IN_A_NEST 2000

static const struct {
    const char *name, *before, *record, *after, *closing;
} shapes[] = {
    {"catalog", START, STAR, END, NULL},
    {"nested", START "<sky:Survey>\n", "<sky:lists>\n" STAR "</sky:lists>\n", "</sky:Survey>\n" END,
     NULL},
    {"harvest", "<harvest xmlns=\"http://example.org/harvest\">\n",
     "<record><metadata>" BLOCK(STAR STAR STAR STAR STAR STAR STAR STAR) "</metadata></record>\n",
     "</harvest>\n", NULL},
    {"joined", "",
     "http://example.org/stars/$n\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>" BLOCK(STAR), "",
     NULL},
    {"ontology", START,
     "    <!-- class $n -->\n"
     "    <owl:Class rdf:about=\"&sky;C$n\">\n"
     "        <sky:definition>$w $w $w</sky:definition>\n"
     "        <owl:equivalentClass>\n"
     "            <owl:Class>\n"
     "                <owl:unionOf rdf:parseType=\"Collection\">\n"
     "                    <owl:Class rdf:about=\"&sky;C$r\"/>\n"
     "                    <owl:Restriction>\n"
     "                        <owl:onProperty rdf:resource=\"&sky;p$r\"/>\n"
     "                        <owl:allValuesFrom rdf:resource=\"&sky;C$r\"/>\n"
     "                    </owl:Restriction>\n"
     "                </owl:unionOf>\n"
     "            </owl:Class>\n"
     "        </owl:equivalentClass>\n"
     "    </owl:Class>\n",
     END, NULL},
    {"grid", START,
     " <sky:Dish rdf:ID=\"_$x\">\n"
     "  <sky:Dish.azimuth>$r</sky:Dish.azimuth>\n"
     "  <sky:Dish.elevation>$r</sky:Dish.elevation>\n"
     "  <sky:Dish.Array rdf:resource=\"#_$x\"/>\n"
     "  <sky:Dish.Receiver rdf:resource=\"#_$x\"/>\n"
     " </sky:Dish>\n",
     END, NULL},
    {"deep", START,
     "<owl:Class rdf:about=\"&sky;C$n\">\n"
     " <sky:name xml:lang=\"en\">$w</sky:name>\n"
     " <sky:definition>$w $w $w</sky:definition>\n"
     " <sky:partOf rdf:resource=\"&sky;C$r\"/>\n"
     " <sky:hasPart>\n",
     END, "</sky:hasPart><sky:rank>$r</sky:rank></owl:Class>\n"},
    {"slips", START,
     " <sky:Star rdf:about=\"http://example.org/stars/$n\">\n"
     "  <sky:name>$w</sky:name>\n"
     "  "
     "<sky:place><sky:ascension>$r</sky:ascension><sky:declination>$r</sky:declination></"
     "sky:place>\n"
     " </sky:Star>\n",
     END, NULL},
    {"prose", START, " <sky:Log rdf:about=\"logs/$n\"><sky:text>$t</sky:text></sky:Log>\n", END,
     NULL},
    {"labels", START,
     " <rdf:Description about=\"plates/$n.png\" bagID=\"b$n\" sky:quality=\"$r\"/>\n"
     " <rdf:Description aboutEach=\"#b$n\" sky:judgedBy=\"$w\"/>\n",
     END, NULL},
    {"prefix", START, STAR,
     " <rdf:Description aboutEachPrefix=\"http://example.org/stars/\" sky:open=\"yes\"/>\n" END,
     NULL},
    {"members", START "<rdf:Seq rdf:about=\"http://example.org/brightest\">\n", MEMBER,
     "</rdf:Seq>\n" END, NULL},
    {"bags", START,
     " <rdf:Bag rdf:about=\"http://example.org/clusters/$n\">\n" MEMBER MEMBER MEMBER MEMBER MEMBER
     " </rdf:Bag>\n",
     END, NULL},
};

static uint64_t seed;

static int write_words(size_t count, unsigned odds_of_plain)
{
    static const char *const odd[] = {"\"quoted\"", "line\n", "naïve",
                                      "銀河",       "&lt;",   "back\\slash"};
    int size = 0;

    while (count--) {
        if (!pick(&seed, odds_of_plain))
            size += printf("%s", odd[pick(&seed, sizeof odd / sizeof *odd)]);
        for (size_t letters = 2 + pick(&seed, 8); letters--; size++)
            putchar('a' + (int)pick(&seed, 26));
        size += printf("%s", count ? " " : "");
    }
    return size;
}

static int write_field(char kind, long number)
{
    if (kind == 'w' || kind == 't')
        return kind == 'w' ? write_words(3, UINT32_MAX) : write_words(50 + pick(&seed, 900), 20);
    if (kind != 'x')
        return printf("%ld", kind == 'n' ? number : (long)pick(&seed, 10000000));
    for (int i = 0; i < 8; i++)
        printf("%04zx", pick(&seed, 0x10000));
    return 32;
}

/* Returns its size. */
static int write_record(const char *pattern, long number)
{
    int size = 0;

    for (const char *c = pattern; *c; c++)
        size += *c == '$' ? write_field(*++c, number) : putchar(*c) != EOF;
    return size;
}

int main(int argc, char **argv)
{
    for (size_t i = 0; argc >= 3 && i < sizeof shapes / sizeof *shapes; i++) {
        double left = strtod(argv[2], NULL) * 1e6;

        if (strcmp(argv[1], shapes[i].name) != 0)
            continue;
        seed = argc > 3 ? strtoull(argv[3], NULL, 10) : 1;
        fputs(shapes[i].before, stdout);
        for (long number = 0; left > 0;) {
            int count = shapes[i].closing ? RECORDS_IN_A_NEST : 1;

            for (int level = 0; level < count; level++)
                left -= write_record(shapes[i].record, number++);
            for (int level = 0; shapes[i].closing && level < count; level++)
                left -= write_record(shapes[i].closing, number);
        }
        fputs(shapes[i].after, stdout);
        return fflush(stdout) != 0;
    }
    fputs("usage: generate SHAPE MEGABYTES [SEED]\n", stderr);
    return 2;
}
