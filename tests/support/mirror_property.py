"""usage: mirror_property.py FIRST COUNT

For each seed, makes random changes to inputs, options, the schema, outputs and the manifest. After
each, `rdfxml2nt -u --delete` must give the bytes of a fresh conversion, and then convert nothing.
"""
import io
import os
import random
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from documents import NAMESPACES

STEPS = 25
MANIFEST = ".rdfxml2nt-manifest"
NAMES = ["a", "b", "c d", "é%", "sub/a", "sub/deep/e", "other/f"]
OPTIONS = [["--base=http://example.org/"], ["--base=http://example.com/"], ["--ascii"], ["--bags=all"], ["--as-written"],
           ["--keep-suffix"], ["--blank-prefix=p"], ["--skolem=urn:blank:"], ["--infer", "--schema=schema.rdfs"],
           ["--resources=resources"], ["--namespace=extra=urn:extra:"], ["--recover"], ["-k"], ["-j1"]]


def document(dice):
    """All have one size, so that no change shows in that."""
    return (b"<rdf:RDF %s><ex:A rdf:ID='me' ex:n='%d\xc3\xa9' xml:lang='EN'><ex:p><ex:B/></ex:p></ex:A>"
            b"<rdf:Description rdf:aboutEachPrefix='urn:r' ex:q='v'/></rdf:RDF>" % (NAMESPACES, dice.randrange(100, 999)))


def write(path, text):
    """Keeps the date of a file that is there."""
    old = path.exists() and path.stat()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text)
    if old:
        os.utime(path, ns=(old.st_atime_ns, old.st_mtime_ns))


def files(folder):
    return sorted(path for path in Path(folder).rglob("*") if path.is_file() and path.name != MANIFEST)


def contents(folder):
    return {path.relative_to(folder): path.is_file() and path.read_bytes()
            for path in Path(folder).rglob("*") if path.name != MANIFEST}


def edit_input(dice, options):
    write(Path("data", dice.choice(NAMES) + ".rdf"), document(dice))


def remove_input(dice, options):
    if len(files("data")) > 1:
        dice.choice(files("data")).unlink()


def rename_input(dice, options):
    target = Path("data", dice.choice(NAMES) + ".rdf")
    target.parent.mkdir(parents=True, exist_ok=True)
    dice.choice(files("data")).rename(target)


def swap_tree(dice, options):
    for old, new in ("data", "aside"), ("spare", "data"), ("aside", "spare"):
        os.rename(old, new)


def pack(dice, options):
    with tarfile.open("packed.tar", dice.choice(["w", "w:gz"])) as archive:
        for name in dice.choices("xyz", k=3):
            (member := tarfile.TarInfo(f"packed/{name}.rdf")).size = len(text := document(dice))
            archive.addfile(member, io.BytesIO(text))


def edit_schema(dice, options):
    write(Path("schema.rdfs"), b"<rdf:Description %s xmlns:s='http://www.w3.org/2000/01/rdf-schema#' rdf:about='http://example.org/A'>"
          b"<s:subClassOf rdf:resource='urn:%d'/></rdf:Description>" % (NAMESPACES, dice.randrange(10)))
    write(Path("resources"), b"urn:r%d\n" % dice.randrange(10))


def toggle_option(dice, options):
    option = dice.choice(OPTIONS)
    options.remove(option) if option in options else options.append(option)


def spoil_output(dice, options):
    path = dice.choice(files("out"))
    dice.choice([path.unlink, lambda: write(path, b""), lambda: write(path, bytes(path.stat().st_size))])()


def copy_outputs(dice, options):
    os.rename("out", "old")
    shutil.copytree("old", "out", copy_function=shutil.copy)
    shutil.rmtree("old")


def spoil_manifest(dice, options):
    text = (path := Path("out", MANIFEST)).read_bytes()
    at = dice.randrange(len(text))
    path.write_bytes(dice.choice([b"", text[:at], text[:at] + b"\0\n!" + text[at + 3:]]))


def convert(options, *arguments):
    done = subprocess.run(["rdfxml2nt", *sum(options, []), *arguments, "data", "packed.tar", "one.rdf"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return int(re.search(r"(\d+) converted", done.stderr)[1])


def try_seed(dice):
    options = []
    for folder in "data", "spare":
        for name in dice.sample(NAMES, 3):
            write(Path(folder, name + ".rdf"), document(dice))
    write(Path("one.rdf"), document(dice))
    pack(dice, options)
    edit_schema(dice, options)
    convert(options, "-d", "out")
    for _ in range(STEPS):
        change = dice.choice([edit_input, remove_input, rename_input, swap_tree, pack, edit_schema, toggle_option,
                              toggle_option, spoil_output, copy_outputs, spoil_manifest])
        change(dice, options)
        convert(options, "-u", "--delete", "-d", "out")
        shutil.rmtree("fresh", ignore_errors=True)
        convert(options, "-d", "fresh")
        assert contents("out") == contents("fresh"), f"after {change.__name__} with {options}"
        assert convert(options, "-u", "--delete", "-d", "out") == 0, f"again after {change.__name__} with {options}"


for seed in range(int(sys.argv[1]), int(sys.argv[1]) + int(sys.argv[2])):
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("seed", seed, flush=True)
        try_seed(random.Random(seed))
