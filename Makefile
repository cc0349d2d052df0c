# make test | lint | native [ISA=native] | bench
RUNTIME ?= linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
ISA ?=
DOTNET = dotnet
QUIET = --nologo -v quiet
# Native builds keep their own intermediate files for each instruction set, so that none is mistaken for another.
AOT = -c Release -r $(RUNTIME) -p:Native=true -p:Isa=$(ISA) --artifacts-path artifacts/native$(ISA) $(QUIET)

.PHONY: test lint typecheck native cli bench measure tools clean

test: tools
	@.ci/install-tools test
	$(DOTNET) test FastReach.sln --nologo

lint:
	$(DOTNET) format FastReach.sln --verify-no-changes
	$(DOTNET) build FastReach.sln $(QUIET)

typecheck:
	for project in src/*/*.csproj; do $(DOTNET) build $$project $(QUIET) || exit 1; done

native: cli

cli: tools
	$(DOTNET) publish src/FastReach.Cli $(AOT) -o artifacts/publish/cli
	install -D artifacts/publish/cli/FastReach.Cli out/fastreach
	install -m 644 artifacts/publish/cli/FastReach.Cli.dbg out/fastreach.dbg

bench: measure
	artifacts/publish/measure/FastReach.Measure $(SUITES)

measure: cli $(patsubst bench/peers/%.cpp,artifacts/peers/%,$(wildcard bench/peers/*.cpp))
	$(DOTNET) publish bench/FastReach.Measure $(AOT) -o artifacts/publish/measure

artifacts/peers/%: bench/peers/%.cpp bench/peers/peer.h
	@.ci/install-tools bench
	@mkdir -p $(@D)
	g++ -std=c++17 -O3 -march=native -DNDEBUG -Wall $< -o $@ $$(pkg-config --cflags --libs igraph)

tools:
	@.ci/install-tools build

clean:
	rm -rf artifacts out
