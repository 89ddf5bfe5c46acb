/* The table of everything that we may have to tell the user about a file. */
#pragma once

typedef enum {
    NOTICE,  /* always a warning */
    ALERT,   /* the same, but --quiet shows it, as the run may not have done what was meant */
    MENDING, /* a warning that only --recover gives, in place of an error */
    REPAIR,  /* a warning, but an error under --strict */
    RESHAPE, /* a REPAIR to structure or names, which only rdf:RDF earns */
    FAULT,   /* an error in one element or statement */
    FATAL,   /* an error that ends the document */
    FOREIGN, /* the file is not RDF/XML: an error, unless it was merely found under the name .xml */
} Gravity;

/* Name, code in the report (which scripts rely on), gravity, cause, what was done about a warning,
 * and advice. {1} to {4} stand for the message's arguments, and {line} for the line of its related
 * place. Neighbouring rows that word one problem in two ways share a code. */
/* clang-format off */
#define PROBLEMS(X) \
    /* Files */ \
    X(CANNOT_READ, "cannot-read", FATAL, "cannot read: {1}", "", "") \
    X(CANNOT_WRITE, "cannot-write", FATAL, "cannot write: {1}", "", "") \
    X(CANNOT_WRITE_TO, "cannot-write-to", FATAL, "cannot write {1}: {2}", "", "") \
    X(OUTPUT_KEPT, "output-kept", NOTICE, "not written, because of the errors", "", "--keep-going would write what is sound") \
    X(COMPLETE_OUTPUT_KEPT, "output-kept", NOTICE, "the input is cut off or corrupt, so it does not replace {1}", "", "remove that first to get what is left") \
    X(STALE_OUTPUTS, "stale-outputs", NOTICE, "no input gives {1} any longer{2}", "", "--delete would remove what is stale") \
    X(CHANGED_STALE_OUTPUTS, "stale-outputs", NOTICE, "no input gives {1} any longer{2}", "not deleted, as it is not what was written there", "") \
    X(CANNOT_DELETE, "cannot-delete", FATAL, "cannot delete {1}: {2}", "", "") \
    X(FILE_SHRANK, "file-shrank", FATAL, "the file shrank while it was being read", "", "convert it again") \
    X(FILE_CHANGED, "file-changed", FATAL, "the file was written to while it was being read, so the triples may mix two versions", "", "convert it again") \
    X(CORRUPT_DATA, "corrupt-data", FATAL, "the data is cut off or corrupt ({1})", "", "") \
    X(ENCRYPTED, "encrypted", FATAL, "the member is encrypted", "", "unpack it with its password first") \
    X(UNSUPPORTED_METHOD, "unsupported-method", FATAL, "the compression method is not supported ({1})", "", "unpack the archive first") \
    X(WINDOW_TOO_LARGE, "window-too-large", FATAL, "the window of the {1} stream is too large for the memory there is", "", "") \
    X(NO_TEMPORARY_FILE, "no-temporary-file", FATAL, "cannot keep a copy of the input in TMPDIR: {1}", "", "set TMPDIR to a directory that has room") \
    X(OLD_OUTPUTS_KEPT, "old-outputs-kept", NOTICE, "the archive is corrupt, so its members replace no earlier output", "{1} left as before", "") \
    X(PACKED_TOO_DEEP, "packed-too-deep", FATAL, "archives or compression nested past the limit of {1} layers", "", "") \
    X(CANNOT_REREAD, "cannot-reread", FATAL, "this document must be read twice, but {1}", "", "pass it as an uncompressed file") \
    X(LINK_MEMBER, "link-member", NOTICE, "the archive member is a link to {1}", "left out", "") \
    X(ESCAPING_MEMBER, "escaping-member", NOTICE, "the archive names this member \"{1}\", outside itself", "kept inside", "") \
    X(NO_DOCUMENTS, "no-documents", ALERT, "no file here has the name of an RDF/XML document", "", "--any-name or --include chooses other names") \
    X(NO_DOCUMENTS_BY_CONTENT, "no-documents", ALERT, "no file here holds RDF/XML", "", "") \
    X(NOTHING_FOUND, "nothing-found", FATAL, "no document was found, so nothing is written", "", "") \
    X(OUTPUT_IS_INPUT, "output-is-input", FATAL, "the output {1} is also an input, and inputs are never overwritten", "", "") \
    X(OUTPUT_IS_RDF, "output-is-rdf", FATAL, "the file {1}, so it is probably an input, and inputs are never overwritten", "", "remove it first to write there") \
    X(OUTPUT_IS_REPORT, "output-is-report", FATAL, "the file cannot be both the output and the report", "", "") \
    X(MISLEADING_SUFFIX, "misleading-suffix", NOTICE, "the suffix .{1} promises another format", "the file gets {2}", "") \
    X(WARNINGS_ARE_FATAL, "fatal-warnings", FATAL, "there were warnings, and --fatal-warnings is given", "", "") \
    X(OUTPUT_TAKEN, "output-taken", FATAL, "its output {1} already belongs to {2}", "", "rename one of them, or leave one out with --exclude") \
    X(BAD_RESOURCE, "bad-resource", FAULT, "\"{1}\" is not an absolute IRI", "", "give one IRI on each line, with its scheme") \
    /* Finding the documents */ \
    X(OTHER_FORMAT, "other-format", FOREIGN, "the file looks like {1}, not RDF/XML", "skipped", "") \
    X(EMPTY_FILE, "empty-file", FOREIGN, "the file is empty", "skipped", "") \
    X(ONLY_COMMENTS, "only-comments", FOREIGN, "the file holds only comments, and no element", "skipped", "") \
    X(OTHER_XML, "other-xml", FOREIGN, "the file looks like {1}, not RDF/XML: it has no rdf:RDF{2}", "", "") \
    X(BAD_LONE_NODE, "bad-lone-node", FATAL, "{1}; a document with no rdf:RDF around it must follow the grammar exactly", "", "") \
    X(WRONG_NAMESPACE, "wrong-namespace", FATAL, "the root {1} has the namespace \"{2}\", where RDF's is \"{3}\"", "", "declare that one instead") \
    X(PAGE_WITHOUT_RDF, "page-without-rdf", FOREIGN, "the file is an HTML page{1} with no RDF/XML in it", "skipped", "if it was downloaded, it may be an error page") \
    X(PAGE_LINKS_TO_RDF, "page-links-to-rdf", FOREIGN, "the file is an HTML page with no RDF/XML in it", "skipped", "it links to its RDF at {1}, so convert that") \
    X(FOREIGN_DOCUMENT, "foreign-document", FAULT, "the document before this one is not RDF/XML, and is left out", "", "") \
    X(OUTSIDE_RDF, "description-outside-rdf", FAULT, "this {1} lies outside every rdf:RDF element, and is left out", "", "move it into one") \
    X(MISNAMED_BLOCK, "misnamed-block", FAULT, "this {1} has the namespace <{2}>, so its content is left out", "", "RDF's is <http://www.w3.org/1999/02/22-rdf-syntax-ns#>") \
    X(QUOTED_RDF, "quoted-rdf", NOTICE, "this {1} is only text in the page, as in a textarea or a script that is not XML", "left out", "") \
    X(DAMAGED_LONE_NODE, "damaged-lone-node", FATAL, "a damaged document with no rdf:RDF around it is left out whole", "", "") \
    X(SPACE_BEFORE_DECLARATION, "space-before-declaration", REPAIR, "white space before the XML declaration", "ignored", "") \
    X(TEXT_BEFORE_DOCUMENT, "text-before-document", REPAIR, "text \"{1}\" before a document", "ignored", "") \
    X(DATA_BEFORE_DOCUMENT, "data-before-document", FAULT, "{2} that starts with \"{1}\" stands before a document, and is left out", "", "convert it separately, or remove it") \
    X(STRAY_MARK, "stray-mark", FATAL, "{1} \"{2}\" stands before the document", "", "") \
    X(PADDING, "padding", REPAIR, "padding after the end of the document", "ignored", "") \
    X(JOINED, "joined-document", REPAIR, "another document follows in the same file", "converted with its own blank nodes", "") \
    X(TEXT_AFTER_DOCUMENT, "text-after-document", FATAL, "text \"{1}\" after the end of the document", "", "") \
    X(LEFT_OVER_TEXT, "text-after-document", FATAL, "text \"{1}\" after the end of the document is left over from a longer one, which ends on {line}", "", "delete it, or else the end tag before it") \
    /* Encodings */ \
    X(UNKNOWN_ENCODING, "unknown-encoding", FATAL, "the encoding \"{1}\" is unknown", "", "name the right one with --encoding") \
    X(FALSE_ENCODING, "false-encoding", REPAIR, "the file declares {1} but is not in it", "read as UTF-8", "") \
    X(BAD_ENCODING, "bad-encoding", FATAL, "byte {1} is not valid {2}", "", "if the whole file is in another encoding, name that with --encoding") \
    X(STRAY_BYTE, "stray-byte", FATAL, "byte {1} is not valid UTF-8, though other characters of the file are", "", "") \
    /* XML */ \
    X(CUT_OFF, "cut-off", FATAL, "the file is cut off: the input ends before {1} is closed", "", "") \
    X(INTERRUPTED, "interrupted", FATAL, "ill-formed XML: a new document starts before {1} is closed", "", "") \
    X(ILL_FORMED, "ill-formed", FATAL, "ill-formed XML: {1}", "", "") \
    X(MISPLACED_COLON, "ill-formed", FATAL, "ill-formed XML: the name \"{1}\" has a second colon, or starts with one", "", "only its prefix may end in a colon") \
    X(STRAY_IN_DOCTYPE, "ill-formed", FATAL, "ill-formed XML: a stray \"{1}\" in the DOCTYPE, where a declaration belongs", "", "") \
    X(ZEROS, "zero-bytes", FATAL, "ill-formed XML: zero bytes, as where data was lost", "", "") \
    X(BAD_CHARACTER, "bad-character", FATAL, "character {1} is not allowed in XML 1.0", "", "remove it") \
    X(BARE_AMPERSAND, "bare-ampersand", FATAL, "ill-formed XML: \"&\" starts no reference", "", "write it as \"&amp;\"") \
    X(BARE_BRACKET, "bare-bracket", FATAL, "ill-formed XML: \"<\" starts no tag here", "", "write it as \"&lt;\"") \
    X(MERGE_CONFLICT, "merge-conflict", FATAL, "ill-formed XML: the markers of a merge conflict start here", "", "keep one side, and remove the markers") \
    X(HYPHENS, "hyphens-in-comment", FATAL, "ill-formed XML: \"--\" within a comment", "", "put a space between the two") \
    X(ATTRIBUTE_TWICE, "attribute-twice", FATAL, "ill-formed XML: the attribute {1} is given twice", "", "remove one, or make each a property element") \
    X(EMPTY_NAMESPACE, "empty-namespace", FATAL, "ill-formed XML: {1} declares nothing", "", "give it an IRI, or remove it") \
    X(LATE_DECLARATION, "late-declaration", FATAL, "ill-formed XML: the XML declaration is not at the start of the document", "", "move it there") \
    X(BAD_DECLARATION, "bad-declaration", FATAL, "ill-formed XML: the XML declaration is faulty ({1})", "", "") \
    X(UNCLOSED, "unclosed", FATAL, "ill-formed XML: {1} starts here and is not closed", "", "") \
    X(WRONG_END_TAG, "wrong-end-tag", FATAL, "ill-formed XML: expected </{1}> here, to close the element on {line}", "", "") \
    X(CLOSED_TOO_EARLY, "wrong-end-tag", FATAL, "ill-formed XML: this start tag of {1} ends in \"/>\", so its content and its end tag on {line} are left outside it", "", "remove the slash, unless another start tag is missing") \
    X(MISPLACED, "misplaced-element", FATAL, "after the damage above, there is no telling what {1} belongs to", "", "") \
    X(UNCOUNTED_MEMBER, "uncounted-member", FAULT, "after the damage above, the numbers of this {1} and the later ones are unknown, so they are left out, but for any whole records in them", "", "") \
    X(MENDED_AMPERSAND, "mended-ampersand", MENDING, "\"&\" starts no reference", "read as that character", "") \
    X(MENDED_BRACKET, "mended-bracket", MENDING, "\"<\" starts no tag here", "read as that character", "") \
    X(MENDED_ENTITY, "mended-entity", MENDING, "entity \"{1}\" is not declared", "read as in HTML", "") \
    X(MENDED_CONTROL, "mended-control", MENDING, "character {1} is not allowed in XML 1.0", "kept", "") \
    X(MENDED_SURROGATE, "mended-surrogate", MENDING, "{1} is half of a surrogate pair", "read as the pair's character, or alone as U+FFFD", "") \
    X(MENDED_BYTE, "mended-byte", MENDING, "byte {1} is not valid UTF-8", "read as windows-1252", "") \
    X(MENDED_HYPHENS, "mended-hyphens", MENDING, "\"--\" within a comment", "read as part of the comment", "") \
    X(MENDED_ATTRIBUTE, "mended-attribute", MENDING, "the attribute {1} is given twice", "read once", "") \
    X(MENDED_NAMESPACE, "mended-namespace", MENDING, "{1} declares nothing", "ignored", "") \
    X(MENDED_DECLARATION, "mended-declaration", MENDING, "text or a comment before the XML declaration", "ignored", "") \
    X(MENDED_BAD_DECLARATION, "mended-bad-declaration", MENDING, "the XML declaration is faulty ({1})", "ignored, but for its encoding", "") \
    X(MENDED_ROOT_TAG, "mended-root-tag", MENDING, "the start tag of the root lacks its \">\"", "read as if it had it", "") \
    X(MENDED_PREFIX_ENTITY, "mended-prefix-entity", MENDING, "entity \"{1}\" is not declared", "read as the namespace of that prefix", "") \
    X(MENDED_PROLOG, "mended-prolog", MENDING, "text before the root element", "ignored", "") \
    X(MENDED_XML_PREFIX, "mended-xml-prefix", MENDING, "xmlns:xml is not XML's own namespace", "ignored", "") \
    X(COLON_IN_NAME, "colon-in-name", REPAIR, "the name {1} has a colon, which is not allowed in an instruction, entity or notation", "used as written", "") \
    X(ASSUMED_PREFIX, "assumed-prefix", MENDING, "namespace prefix \"{1}\" is not declared", "read as <{2}>", "") \
    X(UNDECLARED_PREFIX, "undeclared-prefix", FAULT, "namespace prefix \"{1}\" is not declared", "", "") \
    X(MISSPELT_XMLNS, "undeclared-prefix", FAULT, "namespace prefix \"{1}\" is not declared", "", "xmlns:{2} was probably meant") \
    X(UNDECLARED_ENTITY, "undeclared-entity", FATAL, "entity \"{1}\" is not declared in the document", "", "declare it in the DOCTYPE, or write its text instead") \
    X(ENTITY_OF_EXTERNAL_DTD, "undeclared-entity", FATAL, "entity \"{1}\" is not declared in the document, whose external DTD is not read", "", "if you trust it, pipe it through xmllint --noent --loaddtd --nonet, which reads the files that it names") \
    X(EXTERNAL_ENTITY, "external-entity", FATAL, "entity \"{1}\" is external, and a document cannot make us open other files", "", "if you trust it, pipe it through xmllint --noent --loaddtd --nonet, which reads the files that it names") \
    X(SKIPPED_ENTITY, "skipped-entity", NOTICE, "the parameter entity \"{1}\" is external, and a document cannot make us open other files", "skipped", "") \
    X(OVERRIDABLE_ENTITY, "overridable-entity", FATAL, "entity \"{1}\" is declared after an external parameter entity, which is not read and may give it another value", "", "move its declaration before that") \
    X(ENTITY_LOOP, "entity-loop", FATAL, "entity \"{1}\" refers to itself, or entities nest past the limit of 100", "", "") \
    X(ENTITIES_TOO_DEEP, "entity-loop", FATAL, "entities that hold markup nest past the limit of 39, which libxml2 has from 2.11 on", "", "") \
    /* Limits */ \
    X(TOO_DEEP, "too-deep", FATAL, "elements nest past the depth limit of {1}", "", "") \
    X(TOO_LONG, "too-long", FATAL, "a literal, attribute or comment is past the size limit of 256 MiB, or is not closed", "", "") \
    X(TOO_MANY_ATTRIBUTES, "too-many-attributes", FATAL, "an element is past the limit of {1} attributes", "", "") \
    X(TOO_MANY_NAMESPACES, "too-many-namespaces", FATAL, "past the limit of {1} namespace declarations in scope", "", "") \
    X(TOO_MANY_NAMES, "too-many-names", FATAL, "past the limit of {1} distinct names in or after a long prolog, or between two tags", "", "") \
    X(TOO_MANY_CHOICES, "too-many-choices", FATAL, "the lists in the DOCTYPE are past the limit of {1} items", "", "") \
    X(BASE_TOO_LONG, "base-too-long", FATAL, "a namespace or base IRI is past the size limit of 64 KiB", "", "") \
    X(TOO_MUCH_SEARCH, "too-much-search", FATAL, "the search for sound XML is past its limit, as markup is broken again and again, so the rest is not converted", "", "") \
    X(TOO_MUCH_EXPANSION, "too-much-expansion", FATAL, "entity expansion is past the limit of 8 MiB and 100 times the input", "", "") \
    X(TOO_MUCH_EACH, "too-much-each", FATAL, "aboutEach expansion is past the limit of 10 million triples and 1,000 times the document's own", "", "") \
    /* Names and values */ \
    X(BAD_IRI, "iri-character", REPAIR, "IRI \"{1}\" holds white space or another forbidden character", "written as <{2}>", "") \
    X(STAND_IN_BASE, "stand-in-base", NOTICE, "\"{1}\" is relative and standard input or a pipe has no base IRI", "written as <{2}>", "give one with --base") \
    X(STAND_IN_GRAPH, "stand-in-graph", NOTICE, "standard input or a pipe has no base IRI to name its graph", "named <{1}>", "give one with --base, or name the graph with --graph") \
    X(BASE_TAKEN, "base-taken", FATAL, "\"{1}\" is relative to <{2}>, which an earlier input has got from its name too, so their resources would merge", "", "convert them as members of one directory, or give --shared-base if they are meant to merge") \
    X(GRAPH_TAKEN, "graph-taken", FATAL, "an earlier input has got the graph <{1}> from its name too", "", "convert them as members of one directory, or give --graph with no slash at its end if they are meant to merge") \
    X(MISSPELT_LANGUAGE, "misspelt-language", REPAIR, "xml:lang=\"{1}\" is not a language tag", "read as {2}", "") \
    X(BAD_LANGUAGE, "bad-language", REPAIR, "xml:lang=\"{1}\" is nothing like a language tag", "written as {2}", "") \
    X(BAD_DIRECTION, "bad-direction", REPAIR, "its:dir=\"{1}\" is neither ltr nor rtl", "its literals get no direction", "") \
    X(LANGUAGE_DATATYPE, "language-datatype", REPAIR, "rdf:datatype cannot be <{1}>", "the literal takes its language from xml:lang", "remove rdf:datatype") \
    X(BAD_ID, "bad-id", REPAIR, "the ID \"{1}\" is not an XML name", "used as written", "start it with a letter or \"_\", and use no space, colon or slash") \
    X(IRI_AS_ID, "bad-id", REPAIR, "the ID \"{1}\" is not an XML name but an IRI", "used as written", "rdf:about was probably meant") \
    X(HASH_IN_ID, "bad-id", REPAIR, "the ID \"{1}\" starts with \"#\"", "read without it", "") \
    X(REPEATED_ID, "repeated-id", REPAIR, "the ID \"{1}\" is used twice", "used as written", "to say more about one resource, use rdf:about=\"#{1}\"") \
    X(ODD_LOCAL_NAME, "odd-local-name", RESHAPE, "the local name of {1} is empty or no XML name", "read as <{2}>", "") \
    X(PREFIXED_IRI, "prefixed-iri", NOTICE, "the IRI \"{1}\" starts with a namespace prefix, which XML does not expand in a value", "used as written", "--fix-terms would expand it") \
    X(FIXED_PREFIXED_IRI, "prefixed-iri", NOTICE, "the IRI \"{1}\" starts with a namespace prefix, which XML does not expand in a value", "written as <{2}>", "") \
    X(MALFORMED_IRI, "malformed-iri", REPAIR, "<{1}> is a malformed IRI, which strict readers refuse: {2}", "written as <{3}>", "") \
    X(MALFORMED_LANGUAGE, "malformed-language", REPAIR, "\"{1}\" is a malformed language tag (BCP 47), which strict readers refuse", "written as {2}", "") \
    X(BLANK_AS_IRI, "blank-as-iri", NOTICE, "\"{1}\" is the label of a blank node, not an IRI", "read as <{2}>", "rdf:nodeID was probably meant") \
    X(MISSING_SCHEME, "missing-scheme", NOTICE, "\"{1}\" has no scheme, so it is relative", "read as <{2}>", "put https:// before it") \
    X(NEAR_RDF_NAMESPACE, "near-rdf-namespace", NOTICE, "the namespace <{1}> of {2} is nearly RDF's", "read as an ordinary name", "RDF's is <http://www.w3.org/1999/02/22-rdf-syntax-ns#>") \
    X(LANGUAGE_ON_XML_LITERAL, "language-on-xml-literal", NOTICE, "xml:lang does not reach into the XML literal of {1}", "dropped", "put it on an element within the literal") \
    X(UNKNOWN_PARSE_TYPE, "unknown-parse-type", NOTICE, "no version of RDF knows parseType=\"{1}\"", "read as an XML literal", "") \
    X(BARE_SYNTAX, "bare-syntax", REPAIR, "attribute {1} needs the rdf: prefix", "read as if it had it", "") \
    X(BARE_ATTRIBUTE, "bare-attribute", RESHAPE, "attribute {1} has no namespace", "read as <{2}>", "") \
    X(BARE_ELEMENT, "bare-element", RESHAPE, "element {1} has no namespace", "read as <{2}>", "give it a prefix, or declare xmlns") \
    X(RELATIVE_NAMESPACE, "relative-namespace", RESHAPE, "{1} has a relative namespace", "read as <{2}>", "") \
    X(OLD_NAMESPACE, "old-namespace", RESHAPE, "<{1}> is not RDF's namespace", "read as <{2}>", "") \
    X(DRAFT_ATTRIBUTE, "draft-attribute", RESHAPE, "attribute {1} is from a draft of 1998", "read as {2}", "") \
    X(UNKNOWN_RDF_NAME, "unknown-rdf-name", NOTICE, "RDF does not define {1}", "used as written", "") \
    X(FUTURE_NAME, "future-name", NOTICE, "{1} is from a later version of RDF", "its element is left out, as the 1999 rules demand", "") \
    X(NEEDS_VERSION, "needs-version", NOTICE, "{1} needs rdf:version=\"1.2\"", "left out", "") \
    X(NOT_IN_1999, "not-in-1999", NOTICE, "{1} is not part of the 1999 dialect", "left out", "") \
    X(NOT_IN_MODERN, "not-in-modern", FAULT, "{1} was withdrawn from RDF in 2004", "", "convert without --dialect=modern") \
    /* Grammar */ \
    X(NOT_A_NODE, "not-a-node", FAULT, "{1} is not allowed as a node element", "", "") \
    X(NOT_A_PROPERTY, "not-a-property", FAULT, "{1} is not allowed as a property element", "", "") \
    X(DESCRIPTION_IN_NODE, "not-a-property", FAULT, "the node {1} stands directly in {2}, where only properties belong", "", "") \
    X(RESOURCE_AS_PROPERTY, "resource-as-property", RESHAPE, "{1} is not allowed as a property element", "read as an ordinary property", "") \
    X(MISPLACED_ATTRIBUTE, "misplaced-attribute", FAULT, "attribute {1} is not allowed on {2}", "", "") \
    X(NODE_IN_NODE, "misplaced-attribute", FAULT, "{1}, which {3} makes a node, stands directly in {2}, where only properties belong", "", "") \
    X(RESOURCE_ON_NODE, "resource-on-node", FAULT, "{1} is not allowed on a node element", "", "rdf:about was probably meant") \
    X(ATTRIBUTE_ON_RDF, "attribute-on-rdf", REPAIR, "attribute {1} is not allowed on rdf:RDF", "ignored", "") \
    X(CLASHING_ATTRIBUTES, "clashing-attributes", FAULT, "{1} and {2} cannot be on the same element", "", "remove one of them") \
    X(STRAY_TEXT, "stray-text", FAULT, "text \"{1}\" in {2}, where only elements belong", "", "") \
    X(STRAY_PUNCTUATION, "stray-punctuation", RESHAPE, "text \"{1}\" in {2}, where only elements belong", "ignored", "") \
    X(TEXT_BESIDE_RESOURCE, "text-beside-resource", RESHAPE, "{1} has both text and the attribute {2}", "each gets a triple", "") \
    X(MARKUP_UNDER_DATATYPE, "markup-under-datatype", RESHAPE, "{1} holds markup, but has rdf:datatype and not rdf:parseType=\"Literal\"", "read as an XML literal", "") \
    X(PARSE_TYPE_ON_NODE, "parse-type-on-node", RESHAPE, "attribute {1} is not allowed on a node element", "ignored", "") \
    X(TEXT_BESIDE_ELEMENTS, "text-beside-elements", FAULT, "{1} has text beside child elements", "", "to keep markup as text, add rdf:parseType=\"Literal\"") \
    X(CONTENT_BESIDE_ATTRIBUTE, "content-beside-attribute", FAULT, "{1} cannot have both {2} and the attribute {3}", "", "") \
    X(SPACE_IN_EMPTY_PROPERTY, "space-in-empty-property", RESHAPE, "white space in {1}, which must be empty", "ignored", "") \
    X(SEVERAL_NODES, "several-nodes", RESHAPE, "{1} holds more than one node", "each gets a triple", "repeat {1} for each") \
    X(SEVERAL_NODES_NAMED, "several-nodes-named", FAULT, "{1} holds more than one node, so its ID names no single statement", "", "repeat {1} for each") \
    X(BAD_TRIPLE_TERM, "bad-triple-term", FAULT, "rdf:parseType=\"Triple\" must hold one node that states exactly one triple", "", "") \
    /* aboutEach */ \
    X(EACH_AS_VALUE, "each-as-value", FAULT, "a description with {1} cannot be the value of a property", "", "move it to the top level") \
    X(ID_IN_EACH, "id-in-each", FAULT, "a property of an aboutEach description makes many statements, so it cannot have an ID", "", "a bagID on the description names them all") \
    X(EACH_CYCLE, "each-cycle", FAULT, "aboutEach ranges over <{1}>, whose members come from a cycle of such descriptions", "", "") \
    X(EACH_WITHOUT_MEMBERS, "each-without-members", NOTICE, "aboutEach: the document gives <{1}> no members", "nothing is stated", "") \
    X(EACH_LITERAL, "each-literal", NOTICE, "aboutEach: <{1}> has a member that cannot be a subject, such as a literal", "that member is left out", "") \
    X(PREFIX_WITHOUT_MATCH, "prefix-without-match", NOTICE, "aboutEachPrefix: no known IRI starts with \"{1}\"", "nothing is stated", "list more with --resources") \
    /* --part */ \
    X(CANNOT_PART, "cannot-part", FATAL, "--part cannot convert this file: {1}", "", "convert it whole") \
    /* --canonical */ \
    X(TOO_SYMMETRIC, "too-symmetric", FATAL, "no canonical form within the work limit: too many blank nodes look alike", "", "") \
    X(BLANK_IN_TRIPLE_TERM, "blank-in-triple-term", FATAL, "no canonical form: RDFC-1.0 does not cover a triple term that holds a blank node", "", "") \
    /* --check */ \
    X(OUTSIDE_DOMAIN, "outside-domain", FAULT, "{1}, a {2}, is outside the domain {3} of {4}", "", "") \
    X(OUTSIDE_RANGE, "outside-range", FAULT, "{1}, a {2}, is outside the range {3} of {4}", "", "") \
    X(DOUBTFUL_DOMAIN, "doubtful-domain", NOTICE, "{1}, a {2}, is not known to be in the domain {3} of {4}", "", "") \
    X(DOUBTFUL_RANGE, "doubtful-range", NOTICE, "{1}, a {2}, is not known to be in the range {3} of {4}", "", "") \
    X(TOO_MUCH_HIERARCHY, "too-much-hierarchy", FATAL, "climbing the classes and properties is past the work limit, so constraints are not checked from here on", "", "") \
    X(HIERARCHY_CYCLE, "hierarchy-cycle", FAULT, "{1} {2} {3} is part of a cycle", "", "") \
    X(TWO_RANGES, "two-ranges", FAULT, "{1} has two ranges, {2} and {3}", "", "the schema language of 1999 allows one, so give their common superclass") \
    X(UNKNOWN_CONSTRAINT, "unknown-constraint", NOTICE, "{1} is a constraint of a kind that we do not know", "not checked", "") \
    X(UNDEFINED_TERM, "undefined-term", FAULT, "{1} is undefined: neither the schema nor the document defines it", "", "") \
    X(ALT_WITHOUT_DEFAULT, "alt-without-default", FAULT, "the Alt {1} has no rdf:_1, its default member", "", "") \
    X(MEMBER_GAP, "member-gap", FAULT, "the container {1} has a gap: rdf:_{2} but no rdf:_{3}", "", "") \
    X(BAD_STATEMENT, "bad-statement", FAULT, "the Statement {1} has {2} {3}; it needs exactly one", "", "") \
    X(ILL_TYPED, "ill-typed", FAULT, "\"{1}\" is not a valid xsd:{2}", "", "") \
    X(NOT_IN_STANDARD, "not-in-standard", NOTICE, "{1} does not define {2}", "", "") \
    X(CLASS_AS_PROPERTY, "class-as-property", NOTICE, "{1} is a class, but is used as a property", "", "") \
    X(PROPERTY_AS_CLASS, "property-as-class", NOTICE, "{1} is a property, but is used as a class", "", "") \
    X(LITERAL_AS_TERM, "literal-as-term", NOTICE, "the value of {1} is the literal {2}", "", "rdf:resource would make it a resource") \
    X(ORDINAL_TWICE, "ordinal-twice", NOTICE, "the container {1} has {2} members that are rdf:_{3}, the first on {line}", "", "") \
    X(ILL_FORMED_LITERAL, "ill-formed-literal", NOTICE, "the XML literal \"{1}\" is ill-formed: {2}", "", "")

/* What an error meant for the rest of the input. {lines} stands for those that were left out, and
 * {first line} for the first of them. */
#define SEQUELS(X) \
    X(NO_SEQUEL, "") \
    X(REFUSED_BY_STRICT, "--strict refuses to repair this") \
    X(REST_UNREAD, "the rest of the document was not read") \
    X(TRY_KEEP_GOING, "the rest of the document was not read; --keep-going would read it") \
    X(TRY_RECOVER, "the rest of the document was not read; --recover would repair this and read it") \
    X(TRY_RECOVER_FOR_MORE, "the rest of the document was not read; --recover would read more of it") \
    X(LINES_LEFT_OUT, "left out {lines}") \
    X(MENDABLE_LEFT_OUT, "left out {lines}, which --recover would repair") \
    X(NODE_LEFT_OUT, "left out {lines}, but for any whole records there") \
    X(TAKEN_TO_END, "taken to end on {first line}") \
    X(ELEMENT_LEFT_OUT, "left out the element that starts on {first line}") \
    X(OPEN_LEFT_OUT, "left out the element that starts on {first line}, but for any whole records in it")
/* clang-format on */

typedef enum {
#define X(name, text) name,
    SEQUELS(X)
#undef X
} Sequel;

typedef enum __attribute__((packed)) {
    NO_PROBLEM,
#define X(name, code, gravity, cause, outcome, advice) name,
    PROBLEMS(X)
#undef X
        PROBLEM_COUNT
} Problem;
