VERSION = 2.0.0

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
PKG_CONFIG ?= pkg-config

# Another kind of build gets its own BUILD and PROGRAM; see tests/tests.mk.
BUILD = build/release
PROGRAM = rdfxml2nt

# The default flags, where the toolchain has them: link-time optimization, and a larger allowance
# for inlining, which gcc otherwise spends on rare paths before it comes to the walker's loops.
if_known = $(shell echo 'int main(void){return 0;}' | \
	$(CC) -Werror $1 -x c -o /dev/null - 2>/dev/null && echo $1)
TUNING = $(eval TUNING := $(call if_known,-flto=auto) $(call if_known,--param=inline-unit-growth=100))$(TUNING)
CFLAGS ?= -O3 -g $(TUNING)

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla

# Homebrew keeps these two out of the usual paths, as macOS has older ones. On Linux a program that
# was linked with them would not find them when it starts.
BREW_PREFIX := $(shell test "$$(uname)" = Darwin && brew --prefix 2>/dev/null)
ifneq ($(BREW_PREFIX),)
export PKG_CONFIG_PATH := $(PKG_CONFIG_PATH):$(BREW_PREFIX)/opt/libxml2/lib/pkgconfig:$(BREW_PREFIX)/opt/libarchive/lib/pkgconfig
endif
FIND = PKG_CONFIG_PATH='$(PKG_CONFIG_PATH)' $(PKG_CONFIG)

# $(call library_for,PROGRAM,LIBRARY,FLAGS): the library, if the program links with it and not without.
links = $(shell echo '$1' | $(CC) $(CPPFLAGS) $(LIBRARY_CFLAGS) $(LDFLAGS) -include iconv.h \
	-x c -o /dev/null - $2 2>/dev/null && echo yes)
library_for = $(if $(call links,$1,$3),,$(if $(call links,$1,$3 $2),$2))
USES_ATOMICS = _Atomic long long n; int main(void){n++;}
USES_ICONV = int main(void){return iconv_close(0);}

# Asked for at first use, so that `make deps all` works on a bare machine. Some systems give libbz2
# no pkg-config file. Some systems keep iconv in a library, and some 32-bit machines their atomics.
# ISA-L is used where it is found, unless ISAL is set to nothing.
ISAL = $(eval ISAL := $(shell $(FIND) --exists libisal 2>/dev/null && echo libisal))$(ISAL)
LIBRARIES = libxml-2.0 libarchive nettle libxxhash zlib liblzma libzstd $(ISAL)
MISSING = $(strip $(foreach library,$(LIBRARIES),$(shell $(FIND) --exists $(library) 2>/dev/null || echo $(library))))
LIBRARY_CFLAGS = $(eval LIBRARY_CFLAGS := \
	$(if $(MISSING),$(error $(PKG_CONFIG) does not find $(MISSING); `make deps` installs what is missing)) \
	$(patsubst -I%,-isystem %,$(shell $(FIND) --cflags $(LIBRARIES))))$(LIBRARY_CFLAGS)
LIBRARY_LIBS = $(eval LIBRARY_LIBS := $(shell $(FIND) --libs $(LIBRARIES)) -lbz2 \
	$(call library_for,$(USES_ATOMICS),-latomic) \
	$(call library_for,$(USES_ICONV),-liconv,$(filter -L%,$(shell $(FIND) --libs $(LIBRARIES)))))$(LIBRARY_LIBS)

LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc \
	$(if $(ISAL),-DHAVE_ISAL) $(LIBRARY_CFLAGS)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

# A short line for each file. V=1 shows the commands, and -s nothing.
SILENT = $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(if $(filter 1,$(V))$(SILENT),,@printf '  %-5s %s\n' $1 $(patsubst $(BUILD)/%,%,$@) && )

SOURCES = $(sort $(wildcard src/*/*.c))
OBJECTS = $(SOURCES:%.c=$(BUILD)/%.o)

all: $(PROGRAM)

$(PROGRAM): $(OBJECTS)
	$(call brief,LINK)$(LINK) -o $@ $^ $(LIBRARY_LIBS) $(LDLIBS)

# This file changes only when the compiler or its flags do, and then all is built again.
$(BUILD)/flags: export FLAGS = $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS) $(PKG_CONFIG) $(ISAL)
$(BUILD)/flags: FORCE | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@test "$$FLAGS" = "$$(cat $@ 2>/dev/null)" || printf '%s\n' "$$FLAGS" >$@

$(BUILD)/%.o: %.c Makefile $(BUILD)/flags
	@mkdir -p $(@D)
	$(call brief,CC)$(COMPILE) -MMD -MP -c -o $@ $<

# The tools of the tests are installed only if some test is asked for too.
deps:
	@CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' tests/scripts/install-deps build \
		$(if $(filter check% coverage,$(MAKECMDGOALS)),check)
	@PKG_CONFIG='$(PKG_CONFIG)' tests/scripts/install-deps optional || \
		echo 'Without ISA-L the build uses zlib, which is slower.' >&2

demo: $(PROGRAM)
	./$(PROGRAM) --base=http://example.org/ examples/library.rdf

REFERENCE_PAGES = $(wildcard man/*.7)

install: $(PROGRAM)
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(MANDIR)/man1' '$(DESTDIR)$(MANDIR)/man7' \
		'$(DESTDIR)$(COMPLETIONDIR)'
	install -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)/rdfxml2nt'
	install -m 644 man/rdfxml2nt.1 '$(DESTDIR)$(MANDIR)/man1/rdfxml2nt.1'
	install -m 644 $(REFERENCE_PAGES) '$(DESTDIR)$(MANDIR)/man7'
	install -m 644 src/cli/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/rdfxml2nt'

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/rdfxml2nt' '$(DESTDIR)$(MANDIR)/man1/rdfxml2nt.1' \
		$(foreach page,$(notdir $(REFERENCE_PAGES)),'$(DESTDIR)$(MANDIR)/man7/$(page)') \
		'$(DESTDIR)$(COMPLETIONDIR)/rdfxml2nt'

# The tarball depends only on the content of the files and on this date. It takes GNU tar.
SOURCE_DATE_EPOCH ?= $(or $(shell git log -1 --format=%ct 2>/dev/null),0)
DIST = rdfxml2nt-$(VERSION)
dist:
	rm -rf build/$(DIST)
	mkdir -p build/$(DIST)
	cp -R src man tests examples Makefile README COPYING build/$(DIST)
	cd build && tar --sort=name --mtime=@$(SOURCE_DATE_EPOCH) --owner=0 --group=0 --numeric-owner \
		--mode=u=rwX,go=rX --format=ustar -cf $(DIST).tar $(DIST)
	gzip -9nf build/$(DIST).tar
	rm -rf build/$(DIST)

clean:
	rm -rf build rdfxml2nt

.PHONY: all deps demo install uninstall dist clean FORCE

include tests/tests.mk

-include $(wildcard $(BUILD)/*/*/*.d)
