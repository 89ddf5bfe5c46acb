/* The table of everything that we may have to tell the user about a file. */
#pragma once

typedef enum {
    NOTICE,  /* always a warning */
    ALERT,   /* the same, but --quiet shows it, as the run may not have done what was meant */
    REPAIR,  /* a warning, but an error under --strict */
    RESHAPE, /* a REPAIR to structure or names, which only rdf:RDF earns */
    FAULT,   /* an error in one element or statement */
    FATAL,   /* an error that ends the document */
    FOREIGN, /* the file is not RDF/XML: an error, unless it was merely found under the name .xml */
} Gravity;

/* Name, code in the report (which scripts rely on), gravity, cause (each {} takes an argument), and
 * what was done about a warning. */
/* clang-format off */
#define PROBLEMS(X) \
    /* Files */ \
    X(CANNOT_READ, "cannot-read", FATAL, "cannot read: {}", "") \
    X(CANNOT_WRITE, "cannot-write", FATAL, "cannot write: {}", "") \
    X(CANNOT_WRITE_TO, "cannot-write-to", FATAL, "cannot write {}: {}", "") \
    X(OUTPUT_KEPT, "output-kept", NOTICE, "not written, because of the errors", "--keep-going would write what is sound") \
    X(FILE_SHRANK, "file-shrank", FATAL, "the file shrank while it was being read", "") \
    X(FILE_CHANGED, "file-changed", FATAL, "the file was written to while it was being read, so the triples may mix two versions; convert it again", "") \
    X(DAMAGED, "corrupt-data", FATAL, "the data is cut off or corrupt ({})", "") \
    X(ENCRYPTED, "encrypted", FATAL, "the member is encrypted; unpack it with its password first", "") \
    X(UNSUPPORTED_METHOD, "unsupported-method", FATAL, "the compression method is not supported ({})", "") \
    X(WINDOW_TOO_LARGE, "window-too-large", FATAL, "the window of the {} stream is too large for the memory there is", "") \
    X(NO_TEMPORARY_FILE, "no-temporary-file", FATAL, "cannot keep a copy of the input in TMPDIR: {}", "") \
    X(OLD_OUTPUTS_KEPT, "old-outputs-kept", NOTICE, "the archive is corrupt, so its members replace no earlier output", "{} left as before") \
    X(PACKED_TOO_DEEP, "packed-too-deep", FATAL, "archives or compression nested past the limit of {} layers", "") \
    X(CANNOT_REREAD, "cannot-reread", FATAL, "this document must be read twice, but {}; pass it as an uncompressed file", "") \
    X(LINK_MEMBER, "link-member", NOTICE, "the archive member is a link to {}", "left out") \
    X(ESCAPING_MEMBER, "escaping-member", NOTICE, "the archive names this member \"{}\", outside itself", "kept inside") \
    X(NO_DOCUMENTS, "no-documents", ALERT, "no file here has the name of an RDF/XML document", "{}") \
    X(OUTPUT_IS_INPUT, "output-is-input", FATAL, "the output {} is also an input, and inputs are never overwritten", "") \
    X(OUTPUT_IS_RDF, "output-is-rdf", FATAL, "the file holds {}, so it is probably an input, and inputs are never overwritten; remove it first to write there", "") \
    X(OUTPUT_IS_REPORT, "output-is-report", FATAL, "the file cannot be both the output and the report", "") \
    X(OUTPUT_LIKE_SYNTAX, "output-like-syntax", ALERT, "-o names a file, not a syntax as in rapper or riot", "written to a file of that name; add -i rdfxml to have -o read as they do") \
    X(MISLEADING_SUFFIX, "misleading-suffix", NOTICE, "the suffix .{} promises another format", "the file gets {}") \
    X(OPERAND_LIKE_IRI, "operand-like-iri", FATAL, "cannot read: there is no such file{}", "") \
    X(WARNINGS_ARE_FATAL, "fatal-warnings", FATAL, "there were warnings, and --fatal-warnings is given", "") \
    X(OUTPUT_TAKEN, "output-taken", FATAL, "its output {} already belongs to {}; {}", "") \
    X(BAD_RESOURCE, "bad-resource", FAULT, "\"{}\" is not an absolute IRI", "") \
    /* Finding the documents */ \
    X(OTHER_FORMAT, "other-format", FOREIGN, "the file looks like {}, not RDF/XML{}", "skipped") \
    X(EMPTY_FILE, "empty-file", FOREIGN, "the file is empty", "skipped") \
    X(ONLY_COMMENTS, "only-comments", FOREIGN, "the file holds only comments, and no element", "skipped") \
    X(OTHER_XML, "other-xml", FOREIGN, "the file looks like {}, not RDF/XML: it has no rdf:RDF{}{}", "") \
    X(BAD_LONE_NODE, "bad-lone-node", FATAL, "{}; a document with no rdf:RDF around it must follow the grammar exactly", "") \
    X(WRONG_NAMESPACE, "wrong-namespace", FATAL, "the root {} has the namespace \"{}\", where RDF's is \"{}\"", "") \
    X(PAGE_WITHOUT_RDF, "page-without-rdf", FOREIGN, "the file is an HTML page{} with no RDF/XML in it; if it was downloaded, it may be an error page", "skipped") \
    X(PAGE_LINKS_TO_RDF, "page-links-to-rdf", FOREIGN, "the file is an HTML page with no RDF/XML in it; it links to its RDF at {}, so convert that", "skipped") \
    X(FOREIGN_DOCUMENT, "foreign-document", NOTICE, "the document before this one is not RDF/XML", "left out") \
    X(OUTSIDE_RDF, "description-outside-rdf", NOTICE, "this {} lies outside every rdf:RDF element", "left out") \
    X(QUOTED_RDF, "quoted-rdf", NOTICE, "this rdf:RDF is only text in the page, as in a textarea or a script that is not XML", "left out") \
    X(DAMAGED_LONE_NODE, "damaged-lone-node", FATAL, "a damaged document with no rdf:RDF around it is left out whole", "") \
    X(SPACE_BEFORE_DECLARATION, "space-before-declaration", REPAIR, "white space before the XML declaration", "ignored") \
    X(TEXT_BEFORE_DOCUMENT, "text-before-document", REPAIR, "text \"{}\" before a document", "ignored") \
    X(STRAY_MARK, "stray-mark", FATAL, "{} \"{}\" stands before the document", "") \
    X(PADDING, "padding", REPAIR, "padding after the end of the document", "ignored") \
    X(JOINED, "joined-document", REPAIR, "another document follows in the same file", "converted with its own blank nodes") \
    X(TEXT_AFTER_DOCUMENT, "text-after-document", FATAL, "text \"{}\" after the end of the document", "") \
    /* Encodings */ \
    X(UNKNOWN_ENCODING, "unknown-encoding", FATAL, "the encoding \"{}\" is unknown; name the right one with --encoding", "") \
    X(FALSE_ENCODING, "false-encoding", REPAIR, "the file declares {} but is not in it", "read as UTF-8") \
    X(BAD_ENCODING, "bad-encoding", FATAL, "byte {} is not valid {}; if the whole file is in another encoding, name that with --encoding", "") \
    X(STRAY_BYTE, "stray-byte", FATAL, "byte {} is not valid UTF-8, though other characters of the file are", "") \
    /* XML */ \
    X(CUT_OFF, "cut-off", FATAL, "the file is cut off: the input ends before {} is closed", "") \
    X(INTERRUPTED, "interrupted", FATAL, "ill-formed XML: a new document starts before {} is closed", "") \
    X(ILL_FORMED, "ill-formed", FATAL, "ill-formed XML: {}", "") \
    X(ZEROS, "zero-bytes", FATAL, "ill-formed XML: zero bytes, as where data was lost", "") \
    X(BAD_CHARACTER, "bad-character", FATAL, "character {} is not allowed in XML 1.0", "") \
    X(BARE_AMPERSAND, "bare-ampersand", FATAL, "ill-formed XML: \"&\" starts no reference; write it as &amp;", "") \
    X(BARE_BRACKET, "bare-bracket", FATAL, "ill-formed XML: \"<\" starts no tag here; write it as &lt;", "") \
    X(MERGE_CONFLICT, "merge-conflict", FATAL, "ill-formed XML: the markers of a merge conflict start here", "") \
    X(HYPHENS, "hyphens-in-comment", FATAL, "ill-formed XML: \"--\" within a comment", "") \
    X(ATTRIBUTE_TWICE, "attribute-twice", FATAL, "ill-formed XML: the attribute {} is given twice", "") \
    X(EMPTY_NAMESPACE, "empty-namespace", FATAL, "ill-formed XML: {} declares nothing", "") \
    X(LATE_DECLARATION, "late-declaration", FATAL, "ill-formed XML: the XML declaration is not at the start of the document", "") \
    X(BAD_DECLARATION, "bad-declaration", FATAL, "ill-formed XML: the XML declaration is faulty ({})", "") \
    X(UNCLOSED, "unclosed", FATAL, "ill-formed XML: {} starts here and is not closed", "") \
    X(WRONG_END_TAG, "wrong-end-tag", FATAL, "ill-formed XML: expected </{}> here, to close the element on line {}", "") \
    X(MISPLACED, "misplaced-element", FATAL, "after the damage above, there is no telling what {} belongs to", "") \
    X(UNCOUNTED_MEMBER, "uncounted-member", FAULT, "after the damage above, the numbers of this {} and the later ones are unknown, so they are left out, but for any whole records in them", "") \
    X(MENDED_AMPERSAND, "mended-ampersand", NOTICE, "\"&\" starts no reference", "read as that character") \
    X(MENDED_BRACKET, "mended-bracket", NOTICE, "\"<\" starts no tag here", "read as that character") \
    X(MENDED_ENTITY, "mended-entity", NOTICE, "entity \"{}\" is not declared", "read as in HTML") \
    X(MENDED_CONTROL, "mended-control", NOTICE, "character {} is not allowed in XML 1.0", "kept") \
    X(MENDED_SURROGATE, "mended-surrogate", NOTICE, "{} is half of a surrogate pair", "read as the pair's character, or alone as U+FFFD") \
    X(MENDED_BYTE, "mended-byte", NOTICE, "byte {} is not valid UTF-8", "read as windows-1252") \
    X(MENDED_HYPHENS, "mended-hyphens", NOTICE, "\"--\" within a comment", "read as part of the comment") \
    X(MENDED_ATTRIBUTE, "mended-attribute", NOTICE, "the attribute {} is given twice", "read once") \
    X(MENDED_NAMESPACE, "mended-namespace", NOTICE, "{} declares nothing", "ignored") \
    X(MENDED_DECLARATION, "mended-declaration", NOTICE, "text or a comment before the XML declaration", "ignored") \
    X(MENDED_BAD_DECLARATION, "mended-bad-declaration", NOTICE, "the XML declaration is faulty ({})", "ignored, but for its encoding") \
    X(MENDED_ROOT_TAG, "mended-root-tag", NOTICE, "the start tag of the root lacks its \">\"", "read as if it had it") \
    X(MENDED_PREFIX_ENTITY, "mended-prefix-entity", NOTICE, "entity \"{}\" is not declared", "read as the namespace of that prefix") \
    X(MENDED_PROLOG, "mended-prolog", NOTICE, "text before the root element", "ignored") \
    X(MENDED_XML_PREFIX, "mended-xml-prefix", NOTICE, "xmlns:xml is not XML's own namespace", "ignored") \
    X(COLON_IN_NAME, "colon-in-name", REPAIR, "the name {} has a colon, which is not allowed in an instruction, entity or notation", "used as written") \
    X(ASSUMED_PREFIX, "assumed-prefix", NOTICE, "namespace prefix \"{}\" is not declared", "read as <{}>") \
    X(UNDECLARED_PREFIX, "undeclared-prefix", FAULT, "namespace prefix \"{}\" is not declared{}", "") \
    X(UNDECLARED_ENTITY, "undeclared-entity", FATAL, "entity \"{}\" is not declared in the document{}", "") \
    X(EXTERNAL_ENTITY, "external-entity", FATAL, "entity \"{}\" is external, and a document cannot make us open other files{}", "") \
    X(SKIPPED_ENTITY, "skipped-entity", NOTICE, "the parameter entity \"{}\" is external, and a document cannot make us open other files", "skipped") \
    X(ENTITY_LOOP, "entity-loop", FATAL, "entity \"{}\" refers to itself, or entities nest past the limit of 100", "") \
    /* Limits */ \
    X(TOO_DEEP, "too-deep", FATAL, "elements nest past the depth limit of {}", "") \
    X(TOO_LONG, "too-long", FATAL, "a literal, attribute or comment is past the size limit of 256 MiB, or is not closed", "") \
    X(TOO_MANY_ATTRIBUTES, "too-many-attributes", FATAL, "an element is past the limit of {} attributes", "") \
    X(TOO_MANY_NAMESPACES, "too-many-namespaces", FATAL, "past the limit of {} namespace declarations in scope", "") \
    X(TOO_MANY_NAMES, "too-many-names", FATAL, "past the limit of {} distinct names in or after a long prolog, or between two tags", "") \
    X(TOO_MANY_CHOICES, "too-many-choices", FATAL, "the lists in the DOCTYPE are past the limit of {} items", "") \
    X(BASE_TOO_LONG, "base-too-long", FATAL, "a namespace or base IRI is past the size limit of 64 KiB", "") \
    X(TOO_MUCH_SEARCH, "too-much-search", FATAL, "the search for more RDF is past its limit, as markup is left open again and again; the rest is not converted", "") \
    X(TOO_MUCH_EXPANSION, "too-much-expansion", FATAL, "entity expansion is past the limit of 8 MiB and 100 times the input", "") \
    X(TOO_MUCH_EACH, "too-much-each", FATAL, "aboutEach expansion is past the limit of 10 million triples and 1,000 times the document's own", "") \
    /* Names and values */ \
    X(BAD_IRI, "iri-character", REPAIR, "IRI \"{}\" holds white space or another forbidden character", "written as <{}>") \
    X(STAND_IN_BASE, "stand-in-base", NOTICE, "\"{}\" is relative and standard input or a pipe has no base IRI", "written as <{}>; give one with --base") \
    X(STAND_IN_GRAPH, "stand-in-graph", NOTICE, "standard input or a pipe has no base IRI to name its graph", "named <{}>; give one with --base") \
    X(MISSPELT_LANGUAGE, "misspelt-language", REPAIR, "xml:lang=\"{}\" is not a language tag", "read as {}") \
    X(BAD_LANGUAGE, "bad-language", REPAIR, "xml:lang=\"{}\" is nothing like a language tag", "its literals get no tag") \
    X(BAD_DIRECTION, "bad-direction", REPAIR, "its:dir=\"{}\" is neither ltr nor rtl", "its literals get no direction") \
    X(LANGUAGE_DATATYPE, "language-datatype", REPAIR, "rdf:datatype cannot be <{}>", "the literal takes its language from xml:lang") \
    X(BAD_ID, "bad-id", REPAIR, "the ID \"{}\" is not an XML name{}", "used as written") \
    X(REPEATED_ID, "repeated-id", REPAIR, "the ID \"{}\" is used twice", "used as written") \
    X(ODD_LOCAL_NAME, "odd-local-name", RESHAPE, "the local name of {} is empty or no XML name", "read as <{}>") \
    X(PREFIXED_IRI, "prefixed-iri", NOTICE, "the IRI \"{}\" starts with a namespace prefix, which XML does not expand in a value", "{}{}{}") \
    X(MALFORMED_IRI, "malformed-iri", NOTICE, "<{}> is a malformed IRI, which strict readers refuse: {}", "{}{}{}") \
    X(MALFORMED_LANGUAGE, "malformed-language", NOTICE, "\"{}\" is a malformed language tag (BCP 47), which strict readers refuse", "{}") \
    X(BLANK_AS_IRI, "blank-as-iri", NOTICE, "\"{}\" is the label of a blank node, not an IRI (rdf:nodeID was probably meant)", "read as <{}>") \
    X(NEAR_RDF_NAMESPACE, "near-rdf-namespace", NOTICE, "the namespace <{}> of {} is nearly RDF's", "read as an ordinary name") \
    X(LANGUAGE_ON_XML_LITERAL, "language-on-xml-literal", NOTICE, "xml:lang does not reach into the XML literal of {}", "dropped") \
    X(UNKNOWN_PARSE_TYPE, "unknown-parse-type", NOTICE, "no version of RDF knows parseType=\"{}\"", "read as an XML literal") \
    X(BARE_SYNTAX, "bare-syntax", REPAIR, "attribute {} needs the rdf: prefix", "read as if it had it") \
    X(BARE_ATTRIBUTE, "bare-attribute", RESHAPE, "attribute {} has no namespace", "read as <{}>") \
    X(BARE_ELEMENT, "bare-element", RESHAPE, "element {} has no namespace", "read as <{}>") \
    X(RELATIVE_NAMESPACE, "relative-namespace", RESHAPE, "{} has a relative namespace", "read as <{}>") \
    X(OLD_NAMESPACE, "old-namespace", RESHAPE, "<{}> is not RDF's namespace", "read as <{}>") \
    X(DRAFT_ATTRIBUTE, "draft-attribute", RESHAPE, "attribute {} is from a draft of 1998", "read as {}") \
    X(UNKNOWN_RDF_NAME, "unknown-rdf-name", NOTICE, "RDF does not define {}{}", "used as written") \
    X(FUTURE_NAME, "future-name", NOTICE, "{} is from a later version of RDF", "its element is left out, as the 1999 rules demand") \
    X(NEEDS_VERSION, "needs-version", NOTICE, "{} needs rdf:version=\"1.2\"", "left out") \
    X(NOT_IN_1999, "not-in-1999", NOTICE, "{} is not part of the 1999 dialect", "left out") \
    X(NOT_IN_MODERN, "not-in-modern", FAULT, "{} was withdrawn from RDF in 2004; convert without --dialect=modern", "") \
    /* Grammar */ \
    X(NOT_A_NODE, "not-a-node", FAULT, "{} is not allowed as a node element{}", "") \
    X(NOT_A_PROPERTY, "not-a-property", FAULT, "{} is not allowed as a property element", "") \
    X(RESOURCE_AS_PROPERTY, "resource-as-property", RESHAPE, "{} is not allowed as a property element", "read as an ordinary property") \
    X(MISPLACED_ATTRIBUTE, "misplaced-attribute", FAULT, "attribute {} is not allowed on {}{}", "") \
    X(RESOURCE_ON_NODE, "resource-on-node", FAULT, "{} is not allowed on a node element (rdf:about was probably meant){}", "") \
    X(ATTRIBUTE_ON_RDF, "attribute-on-rdf", REPAIR, "attribute {} is not allowed on rdf:RDF", "ignored") \
    X(CLASHING_ATTRIBUTES, "clashing-attributes", FAULT, "{} and {} cannot be on the same element", "") \
    X(STRAY_TEXT, "stray-text", FAULT, "text \"{}\" in {}, where only elements belong{}", "") \
    X(STRAY_PUNCTUATION, "stray-punctuation", RESHAPE, "text \"{}\" in {}, where only elements belong", "ignored") \
    X(TEXT_BESIDE_RESOURCE, "text-beside-resource", RESHAPE, "{} has both text and the attribute {}", "each gets a triple") \
    X(MARKUP_UNDER_DATATYPE, "markup-under-datatype", RESHAPE, "{} holds markup, but has rdf:datatype and not rdf:parseType=\"Literal\"", "read as an XML literal") \
    X(PARSE_TYPE_ON_NODE, "parse-type-on-node", RESHAPE, "attribute {} is not allowed on a node element", "ignored") \
    X(TEXT_BESIDE_ELEMENTS, "text-beside-elements", FAULT, "{} has text beside child elements; to keep markup as text, add rdf:parseType=\"Literal\"", "") \
    X(CONTENT_BESIDE_ATTRIBUTE, "content-beside-attribute", FAULT, "{} cannot have both {} and the attribute {}", "") \
    X(SPACE_IN_EMPTY_PROPERTY, "space-in-empty-property", RESHAPE, "white space in {}, which must be empty", "ignored") \
    X(SEVERAL_NODES, "several-nodes", RESHAPE, "{} holds more than one node", "each gets a triple") \
    X(SEVERAL_NODES_NAMED, "several-nodes-named", FAULT, "{} holds more than one node, so its ID names no single statement", "") \
    X(BAD_TRIPLE_TERM, "bad-triple-term", FAULT, "rdf:parseType=\"Triple\" must hold one node that states exactly one triple", "") \
    /* aboutEach */ \
    X(EACH_AS_VALUE, "each-as-value", FAULT, "a description with {} cannot be the value of a property", "") \
    X(ID_IN_EACH, "id-in-each", FAULT, "a property of an aboutEach description makes many statements, so it cannot have an ID", "") \
    X(EACH_CYCLE, "each-cycle", FAULT, "aboutEach ranges over <{}>, whose members come from a cycle of such descriptions", "") \
    X(EACH_WITHOUT_MEMBERS, "each-without-members", NOTICE, "aboutEach: the document gives <{}> no members", "nothing is stated") \
    X(EACH_LITERAL, "each-literal", NOTICE, "aboutEach: <{}> has a member that cannot be a subject, such as a literal", "that member is left out") \
    X(PREFIX_WITHOUT_MATCH, "prefix-without-match", NOTICE, "aboutEachPrefix: no known IRI starts with \"{}\"", "nothing is stated; list more with --resources") \
    /* --part */ \
    X(CANNOT_PART, "cannot-part", FATAL, "--part cannot convert this file: {}; convert it whole", "") \
    /* --canonical */ \
    X(TOO_SYMMETRIC, "too-symmetric", FATAL, "no canonical form within the work limit: too many blank nodes look alike{}", "") \
    X(BLANK_IN_TRIPLE_TERM, "blank-in-triple-term", FATAL, "no canonical form: RDFC-1.0 does not cover a triple term that holds a blank node", "") \
    /* --check */ \
    X(OUTSIDE_DOMAIN, "outside-domain", FAULT, "{}, a {}, is outside the domain {} of {}", "") \
    X(OUTSIDE_RANGE, "outside-range", FAULT, "{}, a {}, is outside the range {} of {}", "") \
    X(DOUBTFUL_DOMAIN, "doubtful-domain", NOTICE, "{}, a {}, is not known to be in the domain {} of {}", "") \
    X(DOUBTFUL_RANGE, "doubtful-range", NOTICE, "{}, a {}, is not known to be in the range {} of {}", "") \
    X(TOO_MUCH_HIERARCHY, "too-much-hierarchy", FATAL, "climbing the classes and properties is past the work limit; constraints are not checked from here on", "") \
    X(HIERARCHY_CYCLE, "hierarchy-cycle", FAULT, "{} {} {} is part of a cycle", "") \
    X(TWO_RANGES, "two-ranges", FAULT, "{} has two ranges, {} and {}", "") \
    X(UNKNOWN_CONSTRAINT, "unknown-constraint", NOTICE, "{} is a constraint of a kind that we do not know", "not checked") \
    X(UNDEFINED_TERM, "undefined-term", FAULT, "{} is undefined: neither the schema nor the document defines it{}{}", "") \
    X(ALT_WITHOUT_DEFAULT, "alt-without-default", FAULT, "the Alt {} has no rdf:_1, its default member", "") \
    X(MEMBER_GAP, "member-gap", FAULT, "the container {} has a gap: rdf:_{} but no rdf:_{}", "") \
    X(BAD_STATEMENT, "bad-statement", FAULT, "the Statement {} has {} {}; it needs exactly one", "") \
    X(ILL_TYPED, "ill-typed", FAULT, "\"{}\" is not a valid xsd:{}", "") \
    X(NOT_IN_STANDARD, "not-in-standard", NOTICE, "{} does not define {}", "{}{}") \
    X(CLASS_AS_PROPERTY, "class-as-property", NOTICE, "{} is a class, but is used as a property", "") \
    X(PROPERTY_AS_CLASS, "property-as-class", NOTICE, "{} is a property, but is used as a class", "") \
    X(LITERAL_AS_TERM, "literal-as-term", NOTICE, "the value of {} is the literal {}; rdf:resource would make it a resource", "") \
    X(ORDINAL_TWICE, "ordinal-twice", NOTICE, "the container {} has {} members that are rdf:_{}", "") \
    X(ILL_FORMED_LITERAL, "ill-formed-literal", NOTICE, "the XML literal \"{}\" is ill-formed: {}", "")

/* What an error meant for the rest of the input. */
#define SEQUELS(X) \
    X(NO_SEQUEL, "") \
    X(REST_UNREAD, "the rest of the document was not read") \
    X(TRY_KEEP_GOING, "the rest of the document was not read, and --keep-going would read it") \
    X(TRY_RECOVER, "the rest of the document was not read, and --recover would repair this and read it") \
    X(TRY_RECOVER_FOR_MORE, "the rest of the document was not read, and --recover would read more of it") \
    X(TRY_USUAL_PREFIX, "--recover would read it as <{}>") \
    X(TRY_NAMESPACE, "--namespace={}=IRI would declare it") \
    X(LINES_LEFT_OUT, "left out line {}{}{}") \
    X(MENDABLE_LEFT_OUT, "left out line {}{}{}, which --recover would repair") \
    X(NODE_LEFT_OUT, "left out line {}{}{}, but for any whole records there") \
    X(TAKEN_TO_END, "taken to end on line {}") \
    X(ELEMENT_LEFT_OUT, "left out the element that starts on line {}") \
    X(OPEN_LEFT_OUT, "left out the element that starts on line {}, but for any whole records in it")
/* clang-format on */

typedef enum {
#define X(name, text) name,
    SEQUELS(X)
#undef X
} Sequel;

typedef enum __attribute__((packed)) {
    NO_PROBLEM,
#define X(name, code, gravity, cause, outcome) name,
    PROBLEMS(X)
#undef X
        PROBLEM_COUNT
} Problem;
