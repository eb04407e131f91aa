# "make run" and "make test" do their own set-up. "make help" lists the rest.

export CGO_ENABLED := 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)
LDFLAGS := -X github.com/fleetplan/fleetplan/internal/version.release=$(VERSION)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

# Go starts packages in the order given. With the slowest first, the others run beside it and not before it.
TESTED := ./web ./cmd/... ./...

.PHONY: help run build generate leaflet test test-install test-race lint bench bench-quality dist clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile

run: build ## Start the application with the demo; pass more flags in ARGS
	@[ -n "$$DATABASE_URL" ] || scripts/need postgres || echo "Fleetplan will try to download Postgres instead."
	exec bin/fleetplan serve --demo $(ARGS)

build: leaflet ## Write bin/fleetplan
	go build -ldflags '$(LDFLAGS)' -o bin/fleetplan ./cmd/fleetplan

generate: ## Compile the templates
	go tool templ generate -path views

leaflet: ## Install the street map's library for embedding, if npm can
	@$(MAKE) --no-print-directory web/static/leaflet || echo "Going on without Leaflet: maps are drawn as SVG, without streets."

web/static/leaflet: node_modules
	@rm -rf $@ && mkdir -p $@
	cp -R $(addprefix node_modules/leaflet/,dist/leaflet.js dist/leaflet.css dist/images LICENSE) $@

node_modules: package-lock.json
	@command -v npm >/dev/null || { echo "npm is not installed."; exit 1; }
	npm ci --ignore-scripts
	@touch $@

test: ## Run the tests, on a real Postgres and a real Chromium
	@scripts/need postgres chromium npm curl jq gpsbabel pdftotext soffice xz
	@$(MAKE) --no-print-directory web/static/leaflet
	go test -timeout 30m $(TESTED)

test-race: web/static/leaflet ## Run the tests under the race detector, which needs a C compiler
	CGO_ENABLED=1 go test -race -timeout 30m $(TESTED)

test-install: PLATFORMS = $(sort $(shell go env GOOS)/$(shell go env GOARCH) darwin/arm64 windows/amd64)
test-install: dist ## Test the archive, "go install" and importing the planner
	go test -count=1 -timeout 30m -tags install -run Install ./internal/systemtest

lint: node_modules ## Check generated code, go.mod, Go and JavaScript
	go tool templ generate -check -path views
	go vet -tags install ./...
	go mod tidy -diff
	scripts/golangci-lint run
	npx eslint web/static/js
	npx tsc

bench: ## Run every benchmark
	go test -run '^$$' -bench . -timeout 60m -p 1 ./...

bench-quality: build ## Print the gaps to the references of the cases in the folder CASES; pass more flags in ARGS
	go run ./scripts/quality $(ARGS) '$(CASES)'

dist: web/static/leaflet ## Write release archives and their checksums to dist/
	scripts/dist '$(or $(VERSION),development)' '$(LDFLAGS)' $(PLATFORMS)

clean: ## Remove what the build made, but no data
	rm -rf bin dist node_modules web/static/leaflet .tools
