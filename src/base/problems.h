/* The table of everything that we may have to tell the user about a file. */
#pragma once

typedef enum {
    NOTICE,  /* always a warning */
    REPAIR,  /* a warning, but an error under --strict */
    RESHAPE, /* a REPAIR to structure or names, which only rdf:RDF earns */
    FAULT,   /* an error in one element or statement */
    FATAL,   /* an error that ends the document */
    FOREIGN, /* the file is not RDF/XML */
} Gravity;

/* Name, gravity, cause (each {} takes an argument), and what was done about a warning. */
/* clang-format off */
#define PROBLEMS(X) \
    /* Files */ \
    X(CANNOT_READ, FATAL, "cannot read: {}", "") \
    X(CANNOT_WRITE, FATAL, "cannot write: {}", "") \
    X(CANNOT_WRITE_TO, FATAL, "cannot write {}: {}", "") \
    X(OUTPUT_KEPT, NOTICE, "not written, because of the errors", "--keep-going would write what is sound") \
    X(FILE_SHRANK, FATAL, "the file shrank while it was being read", "") \
    X(DAMAGED, FATAL, "the data is cut off or corrupt ({})", "") \
    X(PACKED_TOO_DEEP, FATAL, "archives or compression nested past the limit of {} layers", "") \
    X(CANNOT_REREAD, FATAL, "this document must be read twice, but {}; pass it as an uncompressed file", "") \
    X(LINK_MEMBER, NOTICE, "the archive member is a link to {}", "left out") \
    X(ESCAPING_MEMBER, NOTICE, "the archive names this member \"{}\", outside itself", "kept inside") \
    X(NO_DOCUMENTS, NOTICE, "no file here has the name of an RDF/XML document", "--include chooses other names") \
    X(OUTPUT_IS_INPUT, FATAL, "the output {} is also an input, and inputs are never overwritten", "") \
    X(OUTPUT_TAKEN, FATAL, "its output {} already belongs to another input; rename one of them", "") \
    X(BAD_RESOURCE, FAULT, "\"{}\" is not an absolute IRI", "") \
    /* Finding the documents */ \
    X(OTHER_FORMAT, FOREIGN, "the file looks like {}, not RDF/XML", "") \
    X(EMPTY_FILE, FOREIGN, "the file is empty", "") \
    X(OTHER_XML, FOREIGN, "{}; the file has no rdf:RDF and looks like {}, not RDF/XML", "") \
    X(BAD_LONE_NODE, FATAL, "{}; a document with no rdf:RDF around it must follow the grammar exactly", "") \
    X(WRONG_NAMESPACE, FATAL, "the root {} has the namespace \"{}\", where RDF's is \"{}\"", "") \
    X(PAGE_WITHOUT_RDF, FOREIGN, "the file is an HTML page{} with no RDF/XML in it; if it was downloaded, it may be an error page", "") \
    X(PAGE_LINKS_TO_RDF, FOREIGN, "the file is an HTML page with no RDF/XML in it; it links to its RDF at {}, so convert that", "") \
    X(SPACE_BEFORE_DECLARATION, REPAIR, "white space before the XML declaration", "ignored") \
    X(TEXT_BEFORE_DOCUMENT, REPAIR, "text \"{}\" before a document", "ignored") \
    X(PADDING, REPAIR, "padding after the end of the document", "ignored") \
    X(JOINED, REPAIR, "another document follows in the same file", "converted with its own blank nodes") \
    X(TEXT_AFTER_DOCUMENT, FATAL, "text \"{}\" after the end of the document", "") \
    /* Encodings */ \
    X(UNKNOWN_ENCODING, FATAL, "the encoding \"{}\" is unknown; name the right one with --encoding", "") \
    X(FALSE_ENCODING, REPAIR, "the file declares {} but is not in it", "read as UTF-8") \
    X(BAD_BYTE, FATAL, "byte {}; name the file's real encoding with --encoding, such as --encoding=windows-1252", "") \
    /* XML */ \
    X(CUT_OFF, FATAL, "the file is cut off: the input ends before {} is closed", "") \
    X(ILL_FORMED, FATAL, "ill-formed XML: {}", "") \
    X(BAD_CHARACTER, FATAL, "character {} is not allowed in XML 1.0", "") \
    X(BARE_AMPERSAND, FATAL, "ill-formed XML: \"&\" starts no reference; write it as &amp;", "") \
    X(BARE_BRACKET, FATAL, "ill-formed XML: \"<\" starts no tag here; write it as &lt;", "") \
    X(WRONG_END_TAG, FATAL, "ill-formed XML: expected </{}> here, to close the element on line {}", "") \
    X(UNDECLARED_PREFIX, FAULT, "namespace prefix \"{}\" is not declared", "") \
    X(UNDECLARED_ENTITY, FATAL, "entity \"{}\" is not declared in the document (external DTDs are never read)", "") \
    X(EXTERNAL_ENTITY, FATAL, "entity \"{}\" is external, and a document cannot make us open other files", "") \
    X(ENTITY_LOOP, FATAL, "entity \"{}\" refers to itself, or entities nest past the limit of 100", "") \
    /* Limits */ \
    X(TOO_DEEP, FATAL, "elements nest past the depth limit of {}", "") \
    X(TOO_LONG, FATAL, "a literal, attribute or comment is past the size limit of 256 MiB", "") \
    X(TOO_MANY_ATTRIBUTES, FATAL, "an element is past the limit of {} attributes", "") \
    X(TOO_MANY_NAMESPACES, FATAL, "past the limit of {} namespace declarations in scope", "") \
    X(TOO_MANY_NAMES, FATAL, "past the limit of {} distinct names in or after a long prolog, or between two tags", "") \
    X(TOO_MANY_CHOICES, FATAL, "the lists in the DOCTYPE are past the limit of {} items", "") \
    X(BASE_TOO_LONG, FATAL, "a namespace or base IRI is past the size limit of 64 KiB", "") \
    X(TOO_MUCH_SEARCH, FATAL, "the search for more RDF is past its limit, as markup is left open again and again; the rest is not converted", "") \
    X(TOO_MUCH_EXPANSION, FATAL, "entity expansion is past the limit of 8 MiB and 100 times the input", "") \
    X(TOO_MUCH_EACH, FATAL, "aboutEach expansion is past the limit of 10 million triples and 1,000 times the document's own", "") \
    /* Names and values */ \
    X(BAD_IRI, REPAIR, "IRI \"{}\" holds white space or another forbidden character", "written as <{}>") \
    X(STAND_IN_BASE, NOTICE, "\"{}\" is relative and standard input has no base IRI", "written as <{}>; give one with --base") \
    X(STAND_IN_GRAPH, NOTICE, "standard input has no base IRI to name its graph", "named <{}>; give one with --base") \
    X(MISSPELT_LANGUAGE, REPAIR, "xml:lang=\"{}\" is not a language tag", "read as {}") \
    X(BAD_LANGUAGE, REPAIR, "xml:lang=\"{}\" is nothing like a language tag", "its literals get no tag") \
    X(BAD_DIRECTION, REPAIR, "its:dir=\"{}\" is neither ltr nor rtl", "its literals get no direction") \
    X(LANGUAGE_DATATYPE, REPAIR, "rdf:datatype cannot be <{}>", "the literal takes its language from xml:lang") \
    X(BAD_ID, REPAIR, "the ID \"{}\" is not an XML name", "used as written") \
    X(REPEATED_ID, REPAIR, "the ID \"{}\" is used twice", "used as written") \
    X(BARE_SYNTAX, REPAIR, "attribute {} needs the rdf: prefix", "read as if it had it") \
    X(BARE_ATTRIBUTE, RESHAPE, "attribute {} has no namespace", "read as <{}>") \
    X(BARE_ELEMENT, RESHAPE, "element {} has no namespace", "read as <{}>") \
    X(RELATIVE_NAMESPACE, RESHAPE, "{} has a relative namespace", "read as <{}>") \
    X(OLD_NAMESPACE, RESHAPE, "<{}> is not RDF's namespace", "read as <{}>") \
    X(UNKNOWN_RDF_NAME, NOTICE, "RDF does not define {}", "used as written") \
    X(FUTURE_NAME, NOTICE, "{} is from a later version of RDF", "its element is left out, as the 1999 rules demand") \
    X(NEEDS_VERSION, NOTICE, "{} needs rdf:version=\"1.2\"", "left out") \
    X(NOT_IN_1999, NOTICE, "{} is not part of the 1999 dialect", "left out") \
    X(NOT_IN_MODERN, FAULT, "{} was withdrawn from RDF in 2004; convert without --dialect=modern", "") \
    /* Grammar */ \
    X(NOT_A_NODE, FAULT, "{} is not allowed as a node element", "") \
    X(NOT_A_PROPERTY, FAULT, "{} is not allowed as a property element", "") \
    X(RESOURCE_AS_PROPERTY, RESHAPE, "{} is not allowed as a property element", "read as an ordinary property") \
    X(MISPLACED_ATTRIBUTE, FAULT, "attribute {} is not allowed on {}", "") \
    X(RESOURCE_ON_NODE, FAULT, "{} is not allowed on a node element (rdf:about was probably meant)", "") \
    X(ATTRIBUTE_ON_RDF, REPAIR, "attribute {} is not allowed on rdf:RDF", "ignored") \
    X(CLASHING_ATTRIBUTES, FAULT, "{} and {} cannot be on the same element", "") \
    X(STRAY_TEXT, FAULT, "text \"{}\" in {}, where only elements belong", "") \
    X(TEXT_BESIDE_ELEMENTS, FAULT, "{} has text beside child elements; to keep markup as text, add rdf:parseType=\"Literal\"", "") \
    X(CONTENT_BESIDE_ATTRIBUTE, FAULT, "{} cannot have both {} and the attribute {}", "") \
    X(SPACE_IN_EMPTY_PROPERTY, RESHAPE, "white space in {}, which must be empty", "ignored") \
    X(SEVERAL_NODES, RESHAPE, "{} holds more than one node", "each gets a triple") \
    X(SEVERAL_NODES_NAMED, FAULT, "{} holds more than one node, so its ID names no single statement", "") \
    X(BAD_TRIPLE_TERM, FAULT, "rdf:parseType=\"Triple\" must hold one node that states exactly one triple", "") \
    /* aboutEach */ \
    X(EACH_AS_VALUE, FAULT, "a description with {} cannot be the value of a property", "") \
    X(ID_IN_EACH, FAULT, "a property of an aboutEach description makes many statements, so it cannot have an ID", "") \
    X(EACH_CYCLE, FAULT, "aboutEach ranges over <{}>, whose members come from a cycle of such descriptions", "") \
    X(EACH_WITHOUT_MEMBERS, NOTICE, "aboutEach: the document gives <{}> no members", "nothing is stated") \
    X(EACH_LITERAL, NOTICE, "aboutEach: <{}> has a member that cannot be a subject, such as a literal", "that member is left out") \
    X(PREFIX_WITHOUT_MATCH, NOTICE, "aboutEachPrefix: no known IRI starts with \"{}\"", "nothing is stated; list more with --resources") \
    /* --part */ \
    X(CANNOT_PART, FATAL, "--part cannot convert this file: {}; convert it whole", "") \
    /* --canonical */ \
    X(TOO_SYMMETRIC, FATAL, "no canonical form within the work limit: too many blank nodes look alike", "") \
    X(BLANK_IN_TRIPLE_TERM, FATAL, "no canonical form: RDFC-1.0 does not cover a triple term that holds a blank node", "") \
    /* --check */ \
    X(OUTSIDE_DOMAIN, FAULT, "{}, a {}, is outside the domain {} of {}", "") \
    X(OUTSIDE_RANGE, FAULT, "{}, a {}, is outside the range {} of {}", "") \
    X(DOUBTFUL_DOMAIN, NOTICE, "{}, a {}, is not known to be in the domain {} of {}", "") \
    X(DOUBTFUL_RANGE, NOTICE, "{}, a {}, is not known to be in the range {} of {}", "") \
    X(TOO_MUCH_HIERARCHY, FATAL, "climbing the classes and properties is past the work limit; constraints are not checked from here on", "") \
    X(HIERARCHY_CYCLE, FAULT, "{} {} {} is part of a cycle", "") \
    X(TWO_RANGES, FAULT, "{} has two ranges, {} and {}", "") \
    X(UNKNOWN_CONSTRAINT, NOTICE, "{} is a constraint of a kind that we do not know", "not checked") \
    X(UNDEFINED_TERM, FAULT, "{} is undefined: neither the schema nor the document defines it{}{}", "") \
    X(ALT_WITHOUT_DEFAULT, FAULT, "the Alt {} has no rdf:_1, its default member", "") \
    X(MEMBER_GAP, FAULT, "the container {} has a gap: rdf:_{} but no rdf:_{}", "") \
    X(BAD_STATEMENT, FAULT, "the Statement {} has {} {}; it needs exactly one", "") \
    X(ILL_TYPED, FAULT, "\"{}\" is not a valid xsd:{}", "") \
    X(MALFORMED_IRI, NOTICE, "<{}> is a malformed IRI: {}", "") \
    X(MALFORMED_LANGUAGE, NOTICE, "\"{}\" is a malformed language tag (BCP 47)", "")
/* clang-format on */

typedef enum {
    NO_PROBLEM,
#define X(name, gravity, cause, outcome) name,
    PROBLEMS(X)
#undef X
        PROBLEM_COUNT
} Problem;
