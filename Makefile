# docs/development.md describes the targets.
VERSION := $(shell sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
RUNTIME ?= linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
PREFIX ?= /usr/local
export ISA ?=
QUIET = --nologo -v quiet
# Native builds keep their own intermediate files for each instruction set, so that none is mistaken for another.
NATIVE = -c Release -p:Native=true -p:Isa=$(ISA) --artifacts-path artifacts/native$(ISA) $(QUIET)
PUBLISHED = artifacts/publish
ARCHIVE = fastreach-$(VERSION)-$(RUNTIME)
CSHARP = src tests bench perf examples
PEERS = $(patsubst bench/peers/%.cpp,artifacts/peers/%,$(wildcard bench/peers/*.cpp))

.PHONY: test soak format lint typecheck native cli library pack install bench measure profile version clean
.NOTPARALLEL:

test: native artifacts/faults.so
	@.ci/install-tools test
	tests/native/run
	tests/native/sharing
	dotnet test FastReach.sln --nologo

SEED ?= 1
SCALE ?= 16
soak: cli artifacts/faults.so
	@: >artifacts/soak.txt
	SOAK_SEED=$(SEED) SOAK_SCALE=$(SCALE) SOAK_COUNTS=$(CURDIR)/artifacts/soak.txt \
		dotnet test tests/FastReach.Tests --nologo --filter 'FullyQualifiedName~.Soak.'; \
		status=$$?; echo 'Seed $(SEED), scale $(SCALE):'; \
		awk -F '\t' '{ sum[$$1] += $$2 } END { for (what in sum) printf "%9d  %s\n", sum[what], what }' artifacts/soak.txt | sort -k 2; \
		exit $$status

artifacts/faults.so: tests/faults/faults.c
	@.ci/install-tools build
	@mkdir -p $(@D)
	gcc -std=c11 -O1 -Wall -Wextra -Werror -shared -fPIC $< -o $@

format:
	@dotnet tool restore >/dev/null
	dotnet csharpier format $(CSHARP)

# CSharpier leaves comments and strings alone, so the width of every line is checked beside it.
lint:
	@dotnet tool restore >/dev/null
	dotnet csharpier check $(CSHARP)
	@LC_ALL=C.UTF-8 grep -rnE --include='*.cs' --include='*.[ch]' --include='*.cpp' --include='*.py' '^.{121}' $(CSHARP); \
		[ $$? = 1 ] || { echo 'Wrap these lines at 120 columns.'; exit 1; }
	dotnet format style FastReach.sln --verify-no-changes
	dotnet build FastReach.sln $(QUIET)

typecheck:
	@.ci/install-tools typecheck
	for project in src/*/*.csproj; do dotnet build $$project $(QUIET) || exit 1; done
	mypy --strict examples/python

native: cli library

cli:
	@.ci/install-tools build
	dotnet publish src/FastReach.Cli $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/cli
	install -D $(PUBLISHED)/cli/FastReach.Cli out/fastreach
	install -m 644 $(PUBLISHED)/cli/FastReach.Cli.dbg out/fastreach.dbg

library:
	@.ci/install-tools build
	dotnet publish src/FastReach.Native $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/library
	install -D $(PUBLISHED)/library/FastReach.Native.so out/libfastreach.so
	install -m 644 src/FastReach.Native/fastreach.h out/fastreach.h

# $(call lay-out,FOLDER,PREFIX) puts the native files in a folder that will be found at a prefix.
define lay-out
	install -D out/fastreach "$(1)/bin/fastreach"
	install -D out/libfastreach.so "$(1)/lib/libfastreach.so"
	install -D -m 644 out/fastreach.h "$(1)/include/fastreach.h"
	install -d "$(1)/lib/pkgconfig" "$(1)/share/bash-completion/completions" "$(1)/share/zsh/site-functions" "$(1)/share/fish/vendor_completions.d"
	out/fastreach completion bash >"$(1)/share/bash-completion/completions/fastreach"
	out/fastreach completion zsh >"$(1)/share/zsh/site-functions/_fastreach"
	out/fastreach completion fish >"$(1)/share/fish/vendor_completions.d/fastreach.fish"
	sed -e 's|@PREFIX@|$(2)|' -e 's|@VERSION@|$(VERSION)|' src/FastReach.Native/fastreach.pc.in >"$(1)/lib/pkgconfig/fastreach.pc"
endef

install: native
	$(call lay-out,$(DESTDIR)$(PREFIX),$(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX))

pack: native
	rm -rf out/packages artifacts/$(ARCHIVE)
	for project in FastReach FastReach.Import FastReach.Sql; do dotnet pack src/$$project -o out/packages $(QUIET) || exit 1; done
	dotnet pack src/FastReach.Cli $(NATIVE) -p:Tool=$(RUNTIME) -o out/packages
	dotnet pack src/FastReach.Cli $(NATIVE) -p:Tool=$(RUNTIME) -r $(RUNTIME) -o out/packages
	$(call lay-out,artifacts/$(ARCHIVE),$${pcfiledir}/../..)
	tar -czf out/packages/$(ARCHIVE).tar.gz -C artifacts $(ARCHIVE)

bench: measure
	$(if $(filter-out kernels,$(or $(SUITES),all)),$(PUBLISHED)/measure/FastReach.Measure $(filter-out kernels,$(SUITES)))
	$(if $(filter kernels,$(or $(SUITES),kernels)),dotnet run -c Release --project bench/FastReach.Benchmarks)

measure: native $(PEERS) artifacts/abi/calls
	@.ci/install-tools test bench
	dotnet publish bench/FastReach.Measure $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/measure

artifacts/peers/%: bench/peers/%.cpp bench/peers/peer.h
	@.ci/install-tools bench
	@mkdir -p $(@D)
	g++ -std=c++17 -O3 -march=native -DNDEBUG -Wall $< -o $@ $$(pkg-config --cflags --libs igraph)

artifacts/abi/calls: bench/abi/calls.cpp bench/peers/peer.h src/FastReach.Native/fastreach.h
	@mkdir -p $(@D)
	g++ -std=c++17 -O3 -Wall -Iout $< -o $@ -Lout -lfastreach -Wl,-rpath,'$$ORIGIN/../../out'

profile: $(if $(PID),,cli)
	dotnet run -c Release --project perf/FastReach.Profile -- out/profile $(if $(PID),attach $(PID) $(or $(SECONDS),10),start out/fastreach $(ARGS))

version:
	@echo $(VERSION)

clean:
	rm -rf artifacts out
