"""Documents made from the cases: stretched, repeated, joined and damaged. `dice` is a random.Random."""
import re
from pathlib import Path

CASES = sorted((Path(__file__).parent.parent / "cases").glob("*.rdf"))
NAMESPACES = b'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/"'
TAG = re.compile(rb"<[^<>]*>")
WHOLE_ROOT = re.compile(rb"(.*?<(?:\w+:)?RDF\b[^<>]*>)(.*)(</(?:\w+:)?RDF>.*)", re.S)
JUNK = [b"<", b"&", b"\0", b"\0" * 3000, b"<!--", b"<-- note -->", b"<![CDATA[", b"<br>", b'"', b"\xff", b"\x01", b"--", b"</ex:x>", b"<?xml version='1.0'?>"]


def flags_of(text):
    """The options on the first line of a case."""
    flags = re.match(rb"<\?flags (.*)\?>\n", text)
    return flags[1].decode().split() if flags else []


def read_case(dice):
    text = dice.choice(CASES).read_bytes()
    return text, flags_of(text)


def repeat(dice, text, size=0, may_nest=True):
    """The root's content several times, side by side or each copy within the last; or once, deep down."""
    if not (root := WHOLE_ROOT.fullmatch(text)):
        return text
    start, content, end = root.groups()
    count = size // (len(content) + 100) or (dice.choice([2, 5, 20, 100]) if len(content) < 2000 else 2)
    if dice.random() < 0.6 or not may_nest:
        return start + content * count + end
    node = b"<rdf:Description %s rdf:about='urn:outer'><ex:holds" % NAMESPACES
    if dice.random() < 0.5:
        return start + (node + b" rdf:parseType='Collection'>" + content) * count + b"</ex:holds></rdf:Description>" * count + end
    return start + (node + b">") * count + content + b"</ex:holds></rdf:Description>" * count + end


def stretch(dice, text):
    """Longer white space, comments or texts after some tags."""
    filler = dice.choice([b" ", b"\r\n", b"<!-- c -->", b"<?p?>", "word é ".encode()])
    rate = dice.choice([0.1, 0.5]) if len(text) < 5000 else 0.01

    def lengthen(tag):
        fits = not filler.startswith(b"word") or text[tag.end():tag.end() + 1].isalnum()
        return tag[0] + filler * (dice.choice([3, 30, 300]) if fits and dice.random() < rate else 0)

    return TAG.sub(lengthen, text)


def join(dice, text):
    others = [read_case(dice)[0] if dice.random() < 0.3 else text for _ in range(dice.choice([1, 3, 12]))]
    return b"".join([text, *others]) if len(text) < 10_000 else text


def damage(dice, text):
    tags = list(TAG.finditer(text))
    if not tags:
        return text
    start, end = dice.choice(tags).span()
    at = dice.randrange(start, end + 1)
    return dice.choice([text[:start] + text[end:], text[:end - 1] + text[end:], text[:at],
                        text[:at] + dice.choice(JUNK) + text[at:], text[:at] + text[at + dice.randrange(200):]])


def make_document(dice):
    text, flags = read_case(dice)
    for change, rate in (stretch, 0.4), (repeat, 0.5), (damage, 0.15), (join, 0.25), (damage, 0.25):
        text = change(dice, text) if dice.random() < rate else text
    return text, flags
