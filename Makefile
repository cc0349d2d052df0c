# docs/development.md describes the targets.
VERSION := $(shell sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
HOST := linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
RUNTIME ?= $(HOST)
export PYTHON ?= python3
# The Python that sees Debian's packages: the checkers, pytest, NumPy and the peers.
SYSTEM_PYTHON = /usr/bin/python3
PREFIX ?= /usr/local
# Of the usual shells, only bash expands the tilde in PREFIX=~/.local.
override PREFIX := $(if $(filter ~/%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX)),$(PREFIX))
export ISA ?=
QUIET = --nologo -v quiet
# The analyzers take longer than the compiler, and `make lint` runs them.
RELEASE = -c Release -p:RunAnalyzers=false $(QUIET)
# Native builds keep their own intermediate files for each instruction set, so that none is mistaken for another.
NATIVE = $(RELEASE) -p:Native=true -p:Isa=$(ISA) --artifacts-path artifacts/native$(ISA) $(CROSS)
PORTABLE = $(RELEASE) --artifacts-path artifacts/portable

ifeq ($(RUNTIME),$(HOST))
OUT = out
PUBLISHED = artifacts/publish
PYTHON_HEADERS = -I"$$($(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')"
else ifeq ($(RUNTIME),linux-arm64)
OUT = out/$(RUNTIME)
PUBLISHED = artifacts/publish/$(RUNTIME)
ARM_ROOT = artifacts/arm64
CC = aarch64-linux-gnu-gcc
CROSS = -p:CrossTools=aarch64-linux-gnu- -p:CrossLibraries="$(CURDIR)/$(ARM_ROOT)/usr/lib/aarch64-linux-gnu"
PYTHON_HEADERS = -I$$(echo $(ARM_ROOT)/usr/include/python3.*) -idirafter $(ARM_ROOT)/usr/include
EMULATOR = qemu-aarch64 -L /usr/aarch64-linux-gnu
else
$(error RUNTIME is $(HOST) or linux-arm64. Other systems run the portable tool, which `make pack` also leaves)
endif

ARCHIVE = fastreach-$(VERSION)-$(RUNTIME)
SOURCES = src tests bench perf examples
files-in = $(shell find $(1) -type f ! -name '*.pyc' | LC_ALL=C sort)
BUILD_FILES := Makefile global.json $(wildcard Directory.*.props Directory.*.targets src/*.props)
LIBRARY_FILES := $(BUILD_FILES) $(call files-in,src/FastReach src/FastReach.Import src/FastReach.Native)
CLI_FILES := $(LIBRARY_FILES) $(call files-in,src/FastReach.Sql src/FastReach.Cli)
PYTHON_FILES := pyproject.toml README.md $(call files-in,src/python)
PEERS = $(patsubst bench/peers/%.cpp,artifacts/peers/%,$(wildcard bench/peers/*.cpp))

.PHONY: test test-platforms soak format lint typecheck native cli library extension wheel pack install bench measure profile version runtime clean always
.NOTPARALLEL:

test: wheel artifacts/faults.so
	@.ci/install-tools test
	tests/native/run
	tests/native/sharing
	tests/python/run
	dotnet test FastReach.sln --nologo

test-platforms: cli
	@.ci/install-tools windows arm
	dotnet publish src/FastReach.Cli -c Release -r win-x64 --self-contained --artifacts-path artifacts/windows -o $(PUBLISHED)/win-x64 $(QUIET)
	tests/platforms/windows $(PUBLISHED)/win-x64/FastReach.Cli.exe
	$(MAKE) wheel RUNTIME=linux-arm64
	tests/platforms/arm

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
	dotnet csharpier format $(SOURCES)

# CSharpier leaves comments and strings alone, so the width of every line is checked beside it.
lint:
	@.ci/install-tools lint
	$(SYSTEM_PYTHON) -m flake8 $(SOURCES)
	@dotnet tool restore >/dev/null
	dotnet csharpier check $(SOURCES)
	@LC_ALL=C.UTF-8 grep -rnE --include='*.cs' --include='*.[ch]' --include='*.cpp' '^.{121}' $(SOURCES); \
		[ $$? = 1 ] || { echo 'Wrap these lines at 120 columns.'; exit 1; }
	dotnet format style FastReach.sln --verify-no-changes
	dotnet build FastReach.sln $(QUIET)

typecheck:
	@.ci/install-tools typecheck
	for project in src/*/*.csproj; do dotnet build $$project $(QUIET) || exit 1; done
	$(SYSTEM_PYTHON) -m mypy --strict src/python/fastreach src/python/packaging examples/python bench/python

native: cli library

cli: $(OUT)/fastreach

library: $(OUT)/libfastreach.so

extension: native $(OUT)/_native.abi3.so

wheel: $(PUBLISHED)/wheel-written

# Another instruction set or a removed file changes no source's time, so this list of them stands in.
$(PUBLISHED)/inputs: always
	@mkdir -p $(@D)
	@inputs='ISA=$(ISA) $(CLI_FILES) $(PYTHON_FILES)'; [ "$$inputs" = "$$(cat $@ 2>/dev/null)" ] || echo "$$inputs" >$@

$(OUT)/fastreach: $(CLI_FILES) $(PUBLISHED)/inputs | $(ARM_ROOT)
	@.ci/install-tools build
	dotnet publish src/FastReach.Cli $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/cli
	install -D $(PUBLISHED)/cli/FastReach.Cli $(OUT)/fastreach
	install -m 644 $(PUBLISHED)/cli/FastReach.Cli.dbg $(OUT)/fastreach.dbg

$(OUT)/libfastreach.so: $(LIBRARY_FILES) $(PUBLISHED)/inputs | $(ARM_ROOT)
	@.ci/install-tools build
	dotnet publish src/FastReach.Native $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/library
	install -D $(PUBLISHED)/library/FastReach.Native.so $(OUT)/libfastreach.so
	install -m 644 src/FastReach.Native/fastreach.h $(OUT)/fastreach.h

$(OUT)/_native.abi3.so: $(OUT)/libfastreach.so $(PYTHON_FILES)
	@.ci/install-tools wheel
	$(CC) -std=c11 -O2 -flto -Wall -Wextra -Werror -shared -fPIC -fvisibility=hidden -s $(PYTHON_HEADERS) -I$(OUT) \
		src/python/extension/*.c -L$(OUT) -lfastreach -Wl,-rpath,'$$ORIGIN' -o $(OUT)/_native.abi3.so

# The wheel's own name is known only once its binaries are.
$(PUBLISHED)/wheel-written: $(OUT)/fastreach $(OUT)/_native.abi3.so $(if $(wildcard out/packages/*.whl),,always)
	$(PYTHON) src/python/packaging/wheel_file.py $(OUT) out/packages
	@touch $@

artifacts/arm64:
	@.ci/install-tools arm
	.ci/fetch-arm $@

# $(call lay-out,FOLDER,PREFIX) puts the native files in a folder that will be found at a prefix.
define lay-out
	install -D $(OUT)/fastreach "$(1)/bin/fastreach"
	install -D $(OUT)/libfastreach.so "$(1)/lib/libfastreach.so"
	install -D -m 644 $(OUT)/fastreach.h "$(1)/include/fastreach.h"
	install -d "$(1)/lib/pkgconfig" "$(1)/share/bash-completion/completions" "$(1)/share/zsh/site-functions" "$(1)/share/fish/vendor_completions.d"
	$(EMULATOR) $(OUT)/fastreach completion bash >"$(1)/share/bash-completion/completions/fastreach"
	$(EMULATOR) $(OUT)/fastreach completion zsh >"$(1)/share/zsh/site-functions/_fastreach"
	$(EMULATOR) $(OUT)/fastreach completion fish >"$(1)/share/fish/vendor_completions.d/fastreach.fish"
	sed -e 's|@PREFIX@|$(2)|' -e 's|@VERSION@|$(VERSION)|' src/FastReach.Native/fastreach.pc.in >"$(1)/lib/pkgconfig/fastreach.pc"
endef

install: native
	$(call lay-out,$(DESTDIR)$(PREFIX),$(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX))

# The tool's own package only points to the others, so it lists each runtime that has been packed here.
pack: wheel
	rm -rf artifacts/$(ARCHIVE)
	find out/packages -type f ! -name '*[-.]$(VERSION)[-.]*' -delete
	for project in FastReach FastReach.Import FastReach.Sql; do dotnet pack src/$$project $(PORTABLE) -o out/packages || exit 1; done
	dotnet pack src/FastReach.Cli $(NATIVE) -p:Tool=$(RUNTIME) -r $(RUNTIME) -o out/packages
	dotnet pack src/FastReach.Cli $(PORTABLE) -p:Tool=$(RUNTIME) -r any -p:UseAppHost=false -o out/packages
	runtimes=$$(ls out/packages | sed -n 's/^FastReach.Cli.\(linux-.*\).$(VERSION).nupkg/\1/p' | xargs); \
		dotnet pack src/FastReach.Cli $(NATIVE) -p:Tool="$$runtimes" -o out/packages
	$(call lay-out,artifacts/$(ARCHIVE),$${pcfiledir}/../..)
	tar -czf out/packages/$(ARCHIVE).tar.gz -C artifacts $(ARCHIVE)

bench: measure
	$(if $(filter-out kernels,$(or $(SUITES),all)),$(PUBLISHED)/measure/FastReach.Measure $(filter-out kernels,$(SUITES)))
	$(if $(filter kernels,$(or $(SUITES),kernels)),dotnet run -c Release --project bench/FastReach.Benchmarks)

measure: wheel $(PEERS) artifacts/abi/calls artifacts/abi/baseline.so
	@.ci/install-tools test bench
	dotnet publish bench/FastReach.Measure $(NATIVE) -r $(RUNTIME) -o $(PUBLISHED)/measure

artifacts/peers/%: bench/peers/%.cpp bench/peers/peer.h
	@.ci/install-tools bench
	@mkdir -p $(@D)
	g++ -std=c++17 -O3 -march=native -DNDEBUG -Wall $< -o $@ $$(pkg-config --cflags --libs igraph)

artifacts/abi/calls: bench/abi/calls.cpp bench/peers/peer.h src/FastReach.Native/fastreach.h
	@mkdir -p $(@D)
	g++ -std=c++17 -O3 -Wall -Iout $< -o $@ -Lout -lfastreach -Wl,-rpath,'$$ORIGIN/../../out'

artifacts/abi/baseline.so: bench/python/baseline.c src/FastReach.Native/fastreach.h
	@mkdir -p $(@D)
	gcc -std=c11 -O3 -Wall -shared -fPIC -Iout $< -o $@ -Lout -lfastreach

profile: $(if $(PID),,cli)
	dotnet run -c Release --project perf/FastReach.Profile -- out/profile $(if $(PID),attach $(PID) $(or $(SECONDS),10),start out/fastreach $(ARGS))

version:
	@echo $(VERSION)

runtime:
	@echo $(RUNTIME)

clean:
	rm -rf artifacts out
