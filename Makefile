# Run `make` to list the targets.

STAGE    ?= production
CONTEXT  ?=
FUZZTIME ?= 20s

GOLANGCI_VERSION := v2.12.2
OASDIFF_VERSION  := v1.39.0
S3_VERSION       := v1.8.0

GOLANGCI_SOURCE := github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
OASDIFF_SOURCE  := github.com/oasdiff/oasdiff@$(OASDIFF_VERSION)
S3_SOURCE       := github.com/versity/versitygw/cmd/versitygw@$(S3_VERSION)

NODE_MODULES := .tools/node_modules/.package-lock.json
NPM_BIN      := .tools/node_modules/.bin
GOLANGCI     := .tools/bin/golangci-lint-$(GOLANGCI_VERSION)
OASDIFF      := .tools/bin/oasdiff-$(OASDIFF_VERSION)
S3_SERVER    := .tools/bin/versitygw-$(S3_VERSION)
WEB          := internal/web
WEB_MODULES  := $(WEB)/node_modules/.package-lock.json
WEB_APP      := $(WEB)/dist/app/index.html
OPENAPI      := internal/api/meta/openapi.json
RELEASED     := testdata/released
LEFT_OUT     := .build/left-out.txt
CDK          := $(NPM_BIN)/cdk -c stage=$(STAGE) $(CONTEXT)

# Lint runs vet. Every test run keeps the compiler's defaults, so that all but
# the one with the race detector share their compiled packages.
GOTEST := go test -count=1 -vet=off -timeout=30m
RACED  := ./internal/local/... ./internal/test/stress/...

# The tools spend less time running than compiling, so their own code and their
# libraries from GitHub are not optimized. That halves the time to build them.
INSTALL := GOBIN="$(CURDIR)/.tools/bin" GOGC=400 go install -ldflags='-s -w' -gcflags='github.com/...=-N -l -dwarf=false'

NO_NODE := $(shell command -v node >/dev/null && command -v npm >/dev/null || echo 'Node.js 20.19 or later, with npm')
NO_JAVA := $(shell java -version >/dev/null 2>&1 || echo 'Java 17 or later')
MISSING := $(NO_NODE)$(if $(and $(NO_NODE),$(NO_JAVA)), and )$(NO_JAVA)
NO_BROWSER := $(shell for b in "$$SIGNOFF_CHROMIUM" chromium chromium-browser google-chrome; do command -v "$$b" >/dev/null && exit; done; echo Chromium)
HAS_MAMBA := $(shell command -v micromamba)
CAN_RACE := $(filter 1 darwin,$(shell go env CGO_ENABLED GOOS))

export CDK_DISABLE_CLI_TELEMETRY := true
export CDK_DISABLE_VERSION_CHECK := 1
export JSII_SILENCE_WARNING_END_OF_LIFE_NODE_VERSION := 20

.DEFAULT_GOAL := help
.PHONY: help run web screenshots test lint compat baseline build generate soak bench rehearse synth bootstrap sender diff deploy destroy
.PHONY: test-packages test-race test-engines test-release-1 test-browser go-tools go-downloads npm-packages

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  make %-10s %s\n", $$1, $$2 }' Makefile
	@echo "  Those for AWS take STAGE=name, and CONTEXT='-c setting=value'. See docs/deploy.md."

run: ## Serve the whole product with a demo team; needs only Go, and Node.js for the web app
ifeq ($(NO_NODE),)
	@$(MAKE) --silent web || echo 'The web app could not be built. The API runs without it.' >&2
endif
	@go build -o .build/signoff ./cmd/signoff
	@.build/signoff serve --demo

web: $(WEB_APP) ## Build the web app, which the next Go build embeds

screenshots: web ## Take the README's picture, and one of every screen into .build/screenshots
	go build -o .build/signoff ./cmd/signoff
	cd $(WEB) && npx playwright test --project=screenshots

test rehearse synth soak baseline: export AWS_EC2_METADATA_DISABLED := true
test soak: export SIGNOFF_TEST_TOOLS := 1
# Trades memory for time in the compiler, the linker and the linter.
test lint: export GOGC := 300

test: $(if $(NO_NODE),,$(NODE_MODULES) web) $(S3_SERVER) ## Run all tests: the scenarios on bbolt, DynamoDB Local and the rehearsal, and the web app in a browser
ifneq ($(and $(MISSING)$(NO_BROWSER),$(filter true,$(CI))),)
	@echo 'CI=true, so every test must run. Install $(or $(MISSING),$(NO_BROWSER)).' >&2; exit 1
endif
ifeq ($(MISSING),)
	go build -ldflags='-s -w' ./cmd/... ./infra/... ./internal/...
	$(MAKE) --no-print-directory -j2 test-engines test-packages test-race test-browser test-release-1
else
	$(MAKE) --no-print-directory test-packages test-race test-browser
	@echo 'NOT RUN: all tests on DynamoDB Local, and the rehearsal$(if $(NO_NODE),; the tests of the CDK template and the web app, and all others that use an npm package).' >&2
	@echo 'To run them, install $(MISSING).' >&2
endif
ifneq ($(NO_BROWSER),)
	@echo 'NOT RUN: the tests in a browser. To run them, install Chromium, or set SIGNOFF_CHROMIUM.' >&2
endif

# The parts of test. Each often waits on an emulator, so two run at a time, once
# what they share has been compiled. The long ones start first, so that none runs
# alone for long. The rehearsal builds the functions.
test-packages:
	$(GOTEST) ./...

test-race:
ifneq ($(CAN_RACE)$(filter true,$(CI)),)
	$(GOTEST) -race $(RACED)
else
	@echo 'NOT RUN: the tests with the race detector. To run them, install a C compiler.' >&2
endif

# The rehearsal's table is DynamoDB Local too. So the scenarios that it cannot run in full
# are the only ones to run there again, under the local server. Soak runs them all.
test-engines:
	mkdir -p .build && rm -f $(LEFT_OUT)
	SIGNOFF_TEST_ENGINE=rehearsal SIGNOFF_TEST_LEFT_OUT="$(CURDIR)/$(LEFT_OUT)" $(GOTEST) ./internal/test/scenario
	test -s $(LEFT_OUT)
	SIGNOFF_TEST_ENGINE=dynamo $(GOTEST) -run "^($$(sort -u $(LEFT_OUT) | paste -sd '|' -))\$$" ./internal/test/scenario

test-release-1:
	SIGNOFF_TEST_ENGINE=rehearsal SIGNOFF_TEST_SETTINGS=release-1 $(GOTEST) ./internal/test/scenario

test-browser:
ifeq ($(NO_NODE)$(NO_BROWSER),)
	go build -ldflags='-s -w' -o .build/signoff ./cmd/signoff
	$(if $(NO_JAVA),,go build -ldflags='-s -w' -o .build/rehearse ./internal/test/rehearsal/cmd)
	cd $(WEB) && npx playwright test --project=local --project=roles $(if $(NO_JAVA),,--project=rehearsal)
endif

lint: compat $(GOLANGCI) $(NODE_MODULES) $(WEB_MODULES) ## Check the API's compatibility, the format, the Go code, and the TypeScript with its types
	$(GOLANGCI) run ./...
	$(NPM_BIN)/oxlint --deny-warnings --deny correctness --deny suspicious --ignore-pattern $(WEB) .
	$(NPM_BIN)/tsc --project internal/test/rehearsal/iam
	cd $(WEB) && npm run --silent lint

compat: $(OASDIFF) ## Refuse changes to the API that would break a client of any release
	set -e; for released in $(RELEASED)/*/openapi.json; do \
		$(OASDIFF) breaking --fail-on WARN --allow-external-refs=false --severity-levels .tools/oasdiff-levels.txt $$released $(OPENAPI); \
	done

baseline: $(NODE_MODULES) ## At a release: record its API, events, flags, settings and stack; takes RELEASE=number
	$(if $(RELEASE),,$(error Give the new release's number, as in make baseline RELEASE=3))
	mkdir $(RELEASED)/$(RELEASE)
	cp $(OPENAPI) $(RELEASED)/$(RELEASE)
	SIGNOFF_TEST_TOOLS=1 SIGNOFF_RECORD_RELEASE=$(RELEASE) $(GOTEST) -run '^TestReleased' ./cmd/signoff ./infra/... ./internal/test/compat

build: $(if $(NO_NODE),,web) ## Build .build/signoff with the web app inside, and the functions for AWS into .build/lambda
ifneq ($(NO_NODE),)
	@echo 'NOT BUILT: the web app. To have it, install $(NO_NODE).' >&2
endif
	go build -o .build/signoff ./cmd/signoff
	go run ./internal/tools/bundle/cmd .build/lambda

generate: ## Rewrite the generated files
	go generate ./...

soak: $(if $(NO_NODE),,$(NODE_MODULES) web) $(S3_SERVER) ## Run the race, model, crash, upgrade and browser tests at length, and each fuzz target for FUZZTIME
	cd internal/test/stress && SIGNOFF_SOAK=1 $(GOTEST) -timeout=2h
	SIGNOFF_SOAK=1 $(GOTEST) -timeout=2h -v ./internal/test/model
	SIGNOFF_SOAK=1 $(GOTEST) -timeout=2h -v -run Killing ./cmd/signoff
	SIGNOFF_SOAK=1 $(GOTEST) -v ./internal/test/upgrade
	SIGNOFF_SOAK=1 $(MAKE) --no-print-directory test-browser
	@set -e; for file in $$(grep -rl --include='*_test.go' '^func Fuzz' cmd infra internal); do \
		for target in $$(sed -n 's/^func \(Fuzz[A-Za-z0-9_]*\).*/\1/p' $$file); do \
			echo "$$target in $$file"; \
			go test -vet=off -run='^$$' -fuzz="^$$target\$$" -fuzztime=$(FUZZTIME) -fuzzminimizetime=20x ./$$(dirname $$file); \
		done; \
	done
ifeq ($(MISSING),)
	SIGNOFF_TEST_ENGINE=dynamo $(GOTEST) ./internal/test/scenario
else
	@echo 'NOT RUN: the tests on DynamoDB Local. To run them, install $(MISSING).' >&2
endif

bench: ## Measure round trips, cost, start time and latency
	go run ./internal/tools/bench/cmd

rehearse: $(NODE_MODULES) $(S3_SERVER) web ## Run the synthesized stack on this machine until Ctrl-C
	go build -o .build/rehearse ./internal/test/rehearsal/cmd
	.build/rehearse

synth: $(NODE_MODULES) ## Build the functions and write the templates to cdk.out, offline
	$(CDK) synth --quiet

bootstrap: $(NODE_MODULES) ## Prepare an AWS account and region for CDK, once
	$(CDK) bootstrap

sender: $(NODE_MODULES) ## Ask SES to verify the sender, once
	$(CDK) -c deploying=true deploy SignoffSender

diff: $(NODE_MODULES) ## Show what deploy would change
	$(CDK) -c deploying=true diff Signoff-$(STAGE)

deploy: $(NODE_MODULES) ## Build and deploy a stage
	$(CDK) -c deploying=true deploy Signoff-$(STAGE) --outputs-file .build/$(STAGE).outputs.json

destroy: $(NODE_MODULES) ## Remove a stage; production keeps its table, bucket and user pool
	$(CDK) destroy Signoff-$(STAGE)

# .ci/run makes these three side by side, so that the processor is busy during the downloads.
go-tools: $(OASDIFF) $(S3_SERVER) $(GOLANGCI)

npm-packages: $(NODE_MODULES) $(WEB_MODULES)

# Go fetches only as many modules at a time as GOMAXPROCS. With -n, install compiles
# nothing and prints every step. If it fails, so does go-tools, which says why.
go-downloads: export GOMAXPROCS := 16
go-downloads:
	for tool in $(OASDIFF_SOURCE) $(S3_SOURCE) $(if $(HAS_MAMBA),,$(GOLANGCI_SOURCE)); do go install -n $$tool 2>/dev/null || true; done
	go mod download

$(NODE_MODULES) $(WEB_MODULES): %/node_modules/.package-lock.json: %/package.json %/package-lock.json
	$(if $(NO_NODE),$(error Install $(NO_NODE)))
	cd $* && npm ci
	@touch $@

# The folders are listed too, since one changes when a file in it is deleted.
$(WEB_APP): $(WEB_MODULES) $(WEB)/index.html $(WEB)/vite.config.ts $(shell find $(WEB)/src $(WEB)/public ! -name schema.d.ts)
	cd $(WEB) && npm run --silent build

# conda-forge's build, where micromamba can fetch it, saves two minutes of compiling.
$(GOLANGCI):
	mkdir -p .tools/bin
	$(if $(HAS_MAMBA),micromamba create --quiet --yes --prefix "$(CURDIR)/.build/conda" --override-channels --channel conda-forge \
		golangci-lint=$(GOLANGCI_VERSION:v%=%) && cp .build/conda/bin/golangci-lint .tools/bin ||) $(INSTALL) $(GOLANGCI_SOURCE)
	mv .tools/bin/golangci-lint $@

$(OASDIFF):
	$(INSTALL) $(OASDIFF_SOURCE)
	mv .tools/bin/oasdiff $@

# The tests find it under its plain name.
$(S3_SERVER):
	$(INSTALL) $(S3_SOURCE)
	ln -f .tools/bin/versitygw $@
