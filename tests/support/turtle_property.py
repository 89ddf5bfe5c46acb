"""usage: turtle_property.py FIRST COUNT

A random graph comes back from its Turtle through serdi and rapper, and gives the same Turtle in any
order of its records. Graphs are compared by their canonical form.
"""
import random
import re
import subprocess
import sys
from xml.sax.saxutils import escape, quoteattr

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
XSD = "http://www.w3.org/2001/XMLSchema#"
FIRST, REST, NIL, TYPE = (("iri", RDF + name) for name in ("first", "rest", "nil", "type"))
NAMESPACES = ["http://example.org/a#", "http://example.org/a#b_", "http://example.org/c/", "urn:d:", XSD]
PREFIXES = ["ex", "ex", "ex2", "a", "base", "prefix", "true", "_u", "dot.", "é", "p1", ""]
PIECES = ["a", "b", "1", ".", "-", "_", ":", "%20", "é", "×", "·", "(", "/", "~", "true"]
TEXTS = ["a", " ", "\n", "\r", "\t", '"', '"', "'", "\\", "n", "é", "😀", "#", ">", "^^<"]
NUMBERS = ["1", "01", "+1", "-", ".", ".5", "1.", "1.5", "e", "E-2", "true", "false", " "]
TERM = re.compile(r'<([^>]*)>|_:(\S+)|"((?:[^"\\]|\\.)*)"(?:@(\S+)|\^\^<([^>]*)>)?')


def some(dice, pieces, most):
    return "".join(dice.choices(pieces, k=dice.randint(0, most)))


def make_graph(dice):
    blanks = [("blank", f"b{i}") for i in range(dice.randint(1, 12))]
    iris = [("iri", dice.choice(NAMESPACES[:4]) + "x" * dice.randint(0, 1) + some(dice, PIECES, 3).replace("/.", "/"))
            for _ in range(6)] + [NIL, TYPE, ("iri", "http://www.w3.org/2002/07/owl#Ontology")]
    predicates = [("iri", dice.choice(NAMESPACES) + name) for name in ("p", "q", "r.")] + [TYPE, ("iri", RDF + "_2")]

    def value():
        return dice.choice([
            dice.choice(blanks), dice.choice(blanks), dice.choice(iris),
            ("literal", some(dice, TEXTS, 8), dice.choice(["", "en-gb"]), ""),
            ("literal", some(dice, NUMBERS, 2), "", XSD + dice.choice(["integer", "decimal", "double", "boolean"]))])

    triples = {(dice.choice(blanks + iris), dice.choice(predicates), value()) for _ in range(dice.randint(0, 15))}
    for number in range(dice.randint(0, 3)):
        cells = [("blank", f"c{number}x{i}") for i in range(dice.choice([1, 2, 4, 20]))]
        link = dice.choice([REST, REST, predicates[0]])
        triples.add((dice.choice(blanks + iris), dice.choice(predicates + [FIRST]), cells[0]))
        for cell, rest in zip(cells, cells[1:] + [NIL]):
            triples |= {(cell, FIRST, value()), (cell, link, rest)}
        blanks += cells[:dice.randint(0, 2)]
    broken = dice.sample(sorted(triples), min(len(triples), dice.choice([0, 0, 1, 2])))
    return triples - set(broken)


def record(triple, prefixes):
    subject, (_, predicate), value = triple
    space, local = re.fullmatch(r"(.*[#/:])(.+)", predicate).groups()
    prefix = prefixes.get(space, "n")
    name, declaration = (f"{prefix}:{local}", f"xmlns:{prefix}") if prefix else (local, "xmlns")
    if value[0] == "literal":
        text, marks = escape(value[1], {"\r": "&#13;"}), f' xml:lang="{value[2]}"' + f' rdf:datatype="{value[3]}"' * bool(value[3])
    else:
        text, marks = "", f' rdf:{"resource" if value[0] == "iri" else "nodeID"}={quoteattr(value[1])}'
    return (f'<rdf:Description rdf:{"about" if subject[0] == "iri" else "nodeID"}={quoteattr(subject[1])}>'
            f'<{name} {declaration}="{space}"{marks}>{text}</{name}></rdf:Description>\n')


def document(triples, prefixes):
    return f'<rdf:RDF xmlns:rdf="{RDF}">{"".join(record(triple, prefixes) for triple in triples)}</rdf:RDF>'.encode()


def unescape(text):
    def character(match):
        return chr(int(match[1][1:], 16)) if len(match[1]) > 1 else {"n": "\n", "r": "\r", "t": "\t"}.get(match[1], match[1])

    return re.sub(r"\\(u[0-9A-F]{4}|U[0-9A-F]{8}|.)", character, text)


def read_triples(lines):
    def term(match):
        if match[3] is not None:
            return "literal", unescape(match[3]), match[4] or "", match[5] or ""
        return ("blank", match[2]) if match[2] else ("iri", unescape(match[1]))

    return [tuple(map(term, TERM.finditer(line))) for line in lines.decode().split("\n") if line]


def run(command, given):
    return subprocess.run(command.split(), input=given, stdout=subprocess.PIPE, check=True).stdout


def try_graph(seed):
    dice = random.Random(seed)
    triples = sorted(make_graph(dice))
    prefixes = {space: dice.choice(PREFIXES) for space in NAMESPACES}
    turtle = run("rdfxml2nt -q --turtle", document(triples, prefixes))
    dice.shuffle(triples)
    assert run("rdfxml2nt -q --turtle", document(triples, prefixes)) == turtle, f"{seed}: the order counts"
    canonical = run("rdfxml2nt -q --canonical", document(triples, prefixes))
    for reader in "serdi -i turtle -o ntriples -", "rapper -q -i turtle -o ntriples - urn:base":
        read = document(read_triples(run(reader, turtle)), {})
        assert run("rdfxml2nt -q --canonical", read) == canonical, f"{seed}: {reader} reads another graph\n{turtle.decode()}"


first, count = map(int, sys.argv[1:])
for number in range(first, first + count):
    try_graph(number)
