# make            build/irls and build/irlsd
# make run        the demo
# make test       every test; SANITIZE=address or SANITIZE=thread runs them under sanitizers
# make bench      speed and memory, each beside its baseline; make accuracy: F1 of every method
# make billion    imports and serves a billion edges, beside 100 million; it needs 17 GB of disk
# make fit        fits the default method's numbers anew; FIT_FLAGS=--report scores them too
# make fuzz       libFuzzer on every reader, FUZZ_SECONDS each
# make install    under DESTDIR and PREFIX; make deb and make wheel build packages in build/
# make lint       formatters, linters and type checkers

BUILD ?= build$(if $(SANITIZE),/$(SANITIZE))
# Link-time optimisation gains nothing.
CFLAGS ?= $(if $(SANITIZE),-O2,-O3) -g
FUZZ_SECONDS ?= 30
PREFIX ?= /usr/local
SYSCONFDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),,$(PREFIX))/etc
UNITDIR ?= $(PREFIX)/lib/systemd/system
D3 ?= /usr/share/nodejs/d3/dist/d3.min.js
PYTHON ?= /usr/bin/python3

# No fused multiply-add: answers must not depend on the processor.
REQUIRED_FLAGS = -std=c11 -D_GNU_SOURCE -DD3_PATH='"$(D3)"' -Icore -pthread -fPIC -fno-semantic-interposition \
	-ffp-contract=off -fno-math-errno \
	-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
SANITIZE_address = -fsanitize=address,undefined -fno-sanitize-recover=all -DARENA_EXACT
SANITIZE_fuzz = $(SANITIZE_address) -fsanitize=fuzzer-no-link
SANITIZE_thread = -fsanitize=thread
$(if $(SANITIZE),$(if $(SANITIZE_$(SANITIZE)),,$(error SANITIZE must be address or thread)))
ALL_FLAGS = $(REQUIRED_FLAGS) $(CPPFLAGS) $(CFLAGS) $(SANITIZE_$(SANITIZE)) $(if $(CI),-Werror)

CORE_LIBS = -lcolamd -lcxsparse -lxxhash -larchive -lexpat -lz -lutf8proc -lm
CLI_LIBS = -ljansson -lgnutls $(CORE_LIBS)
SERVER_LIBS = -lmicrohttpd -linih -lsystemd $(CLI_LIBS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))
WIRE = $(call objects,core/wire/*.c core/wire/*/*.c core/operations/*.c)
CORE = $(filter-out $(WIRE),$(call objects,core/*/*.c core/*/*/*.c core/*/*/*/*.c)) $(BUILD)/lp_solve.a
SERVER = $(call objects,server/*.c server/*/*.c)
CLI = $(call objects,clients/cli/*.c)
UNIT_TESTS = $(patsubst tests/core/%.c,$(BUILD)/tests/%,$(wildcard tests/core/*/*.c))

.PHONY: all run test bench accuracy billion fit fuzz lint format install deb wheel clean build-packages
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/irls $(BUILD)/irlsd

build-packages:
	@scripts/packages build

$(BUILD)/obj/%.o: %.c Makefile | build-packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(ALL_FLAGS) -MMD -MP -c $< -o $@

# Only the daemon sees its own headers.
$(SERVER): ALL_FLAGS += -Iserver
$(BUILD)/obj/server/routes/assets.o: $(wildcard clients/web/*) server/openapi.json

# See core/paper/lp_memory.h.
$(BUILD)/lp_solve.a: Makefile | build-packages
	@mkdir -p $(@D)
	@objcopy $(foreach name,malloc calloc realloc free dlopen,--redefine-sym $(name)=lp_memory_$(name)) \
		$$($(CC) -print-file-name=liblpsolve55_pic.a) $@

# See core/import/formats/json/stream.h.
$(BUILD)/jansson.a: | build-packages
	@mkdir -p $(@D)
	@objcopy --redefine-sym stdin=jansson_stdin $$($(CC) -print-file-name=libjansson.a) $@

LINK = @mkdir -p $(@D) && echo "LD $@" && $(CC) $(ALL_FLAGS) $(LDFLAGS) $^ -o $@

$(BUILD)/irls: $(CLI) $(WIRE) $(CORE)
	$(LINK) $(CLI_LIBS)

$(BUILD)/irlsd: $(SERVER) $(WIRE) $(CORE)
	$(LINK) $(SERVER_LIBS)

$(BUILD)/tests/%: $(BUILD)/obj/tests/core/%.o $(BUILD)/obj/tests/core/support.o $(WIRE) $(CORE)
	$(LINK) -lcmocka $(CLI_LIBS)

# The fit's programs do without fitted.c, which does not build once a model's inputs change.
UNFITTED = $(filter-out %/groups/fitted.o,$(CORE)) $(call objects,scripts/fit/unfitted.c)

$(BUILD)/fit/irls: $(CLI) $(WIRE) $(UNFITTED)
	$(LINK) $(CLI_LIBS)

$(BUILD)/fit/study: $(call objects,scripts/fit/study.c) $(UNFITTED)
	$(LINK) -ljansson $(CORE_LIBS)

# The allocation test sees every call, CSparse's too.
$(BUILD)/tests/query/test_allocation: CLI_LIBS := $(subst -lcxsparse,-l:libcxsparse.a,$(CLI_LIBS)) \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

# One object in which only irls_* is global, so that no inner name can clash with a program's.
# It takes in jansson, so that a program need not link that, and may use another version.
$(BUILD)/libirls.a: $(CORE) $(BUILD)/jansson.a
	$(LD) -r -d $^ -o $(BUILD)/libirls.o
	objcopy --wildcard --keep-global-symbol='irls_*' $(BUILD)/libirls.o
	$(AR) rcs $@ $(BUILD)/libirls.o

install: all $(BUILD)/libirls.a
	@BUILD='$(BUILD)' DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' SYSCONFDIR='$(SYSCONFDIR)' \
		UNITDIR='$(UNITDIR)' LIBS='$(CORE_LIBS)' scripts/install

deb:
	@scripts/packages build deb
	@scripts/deb

wheel:
	@scripts/packages wheel
	@PYTHON=$(PYTHON) scripts/wheel build

run: all
	@scripts/packages run
	@scripts/demo $(BUILD)

test:
	@scripts/packages build test
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) \
		all $(UNIT_TESTS) $(if $(SANITIZE),,$(BUILD)/libirls.a)
	IRLS_BUILD=$(BUILD) IRLS_SANITIZE=$(SANITIZE) $(PYTHON) -m pytest -n auto $(PYTEST_FLAGS)

bench accuracy billion: all
	@scripts/packages bench
	PYTHONPATH=tests IRLS_BUILD=$(BUILD) $(PYTHON) tests/bench/$(subst bench,speed,$@).py $(BENCH_FLAGS)

fit: $(BUILD)/fit/irls $(BUILD)/fit/study
	@scripts/packages fit
	IRLS_BUILD=$(BUILD) $(PYTHON) scripts/fit/fit.py $(FIT_FLAGS)

FUZZERS = $(patsubst tests/fuzz/%.c,build/fuzz/%,$(wildcard tests/fuzz/fuzz_*.c))

build/fuzz/fuzz_%: build/fuzz/obj/tests/fuzz/fuzz_%.o $(WIRE) $(CORE)
	$(LINK) -fsanitize=fuzzer $(CLI_LIBS)

fuzz: all
	@scripts/packages test fuzz
	@$(MAKE) --no-print-directory CC=clang SANITIZE=fuzz $(FUZZERS)
	PYTHONPATH=tests $(PYTHON) tests/fuzz/run.py $(FUZZ_SECONDS)

lint:
	@scripts/packages build test lint
	@scripts/lint $(REQUIRED_FLAGS) -Iserver

format:
	clang-format -i $$(git ls-files -co --exclude-standard '*.[ch]')

clean:
	rm -rf build

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
