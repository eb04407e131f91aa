version: "2"

run:
  build-tags: [install]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [github.com/fleetplan/fleetplan]

linters:
  default: standard
  enable:
    - bidichk
    - bodyclose
    - containedctx
    - copyloopvar
    - depguard
    - dupl
    - durationcheck
    - errorlint
    - funlen
    - gocognit
    - gocritic
    - intrange
    - mirror
    - modernize
    - nilerr
    - nilnesserr
    - noctx
    - nolintlint
    - revive
    - sloglint
    - unconvert
    - usestdlibvars
    - usetesting
    - wastedassign

  settings:
    funlen:
      lines: 70
      statements: 45
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # Messages are shown to users, so they may be whole sentences.
      checks: [all, -ST1005]
    revive:
      enable-default-rules: true
      rules:
        - { name: error-strings, disabled: true }
        - { name: file-length-limit, arguments: [{ max: 400 }] }
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    depguard:
      rules:
        sql-stays-in-db:
          files: ["**/web/**", "**/views/**", "**/cmd/**", "!$test"]
          deny:
            - { pkg: github.com/jackc/pgx, desc: SQL belongs in package db }
            - { pkg: database/sql, desc: SQL belongs in package db }
        views-do-no-io:
          files: ["**/views/**", "!$test"]
          deny:
            - { pkg: os, desc: views get ready values }

  exclusions:
    presets: [std-error-handling]
    rules:
      - path: _test\.go
        linters: [dupl, funlen, gocognit, noctx]
      - text: 'Error return value of .*(Close|RemoveAll|Rollback). is not checked'
        source: '^\s*defer '
        linters: [errcheck]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
