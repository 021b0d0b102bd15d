version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
  settings:
    # Imports point one way; docs/development.md has the picture. A rule lists all
    # that a layer may take from this module.
    depguard:
      rules:
        solver:
          list-mode: lax
          files: ["**/solver/*.go", "**/solver/internal/**", "!**/solver/internal/formula/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/solver/internal
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below solver"}
        nlp and examples:
          list-mode: lax
          files: ["**/solver/nlp/**", "**/solver/internal/formula/**", "**/examples/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/solver
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below nlp and examples"}
        term:
          list-mode: lax
          files: ["**/ui/internal/term/**", "**/ui/internal/safefile/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/ui/internal/term
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below term"}
        draw:
          list-mode: lax
          files: ["**/ui/internal/draw/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/ui/internal/term
            - github.com/penaltylab/penaltylab/ui/internal/draw
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below draw"}
        study and session:
          list-mode: lax
          files: ["**/ui/internal/study/**", "**/ui/internal/session/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/solver
            - github.com/penaltylab/penaltylab/examples
            - github.com/penaltylab/penaltylab/ui/internal/term/number
            - github.com/penaltylab/penaltylab/ui/internal/term/theme
            - github.com/penaltylab/penaltylab/ui/internal/draw
            - github.com/penaltylab/penaltylab/ui/internal/study
            - github.com/penaltylab/penaltylab/ui/internal/safefile
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below study and session"}
            - {pkg: github.com/charmbracelet/bubble, desc: "study and session know no terminal"}
        view and panels:
          list-mode: lax
          files: ["**/ui/internal/view/**", "**/ui/internal/panels/**", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/solver
            - github.com/penaltylab/penaltylab/examples
            - github.com/penaltylab/penaltylab/ui/internal/term
            - github.com/penaltylab/penaltylab/ui/internal/draw
            - github.com/penaltylab/penaltylab/ui/internal/study
            - github.com/penaltylab/penaltylab/ui/internal/safefile
            - github.com/penaltylab/penaltylab/ui/internal/session
            - github.com/penaltylab/penaltylab/ui/internal/view
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below view and panels"}
        a dialog or a screen:
          list-mode: lax
          files: ["**/ui/internal/dialogs/**", "**/ui/internal/screens/*/*.go", "!$test"]
          allow:
            - github.com/penaltylab/penaltylab/solver
            - github.com/penaltylab/penaltylab/examples
            - github.com/penaltylab/penaltylab/ui/internal/term
            - github.com/penaltylab/penaltylab/ui/internal/draw
            - github.com/penaltylab/penaltylab/ui/internal/study
            - github.com/penaltylab/penaltylab/ui/internal/safefile
            - github.com/penaltylab/penaltylab/ui/internal/session
            - github.com/penaltylab/penaltylab/ui/internal/view
            - github.com/penaltylab/penaltylab/ui/internal/panels
          deny:
            - {pkg: github.com/penaltylab/penaltylab, desc: "not a layer below a dialog or a screen"}
        root:
          files: ["**/ui/*.go", "**/ui/cli/*.go", "!$test"]
          deny:
            - {pkg: github.com/penaltylab/penaltylab/ui/internal/screens/, desc: "screens are known by their interface alone"}
  exclusions:
    presets:
      - std-error-handling
    rules:
      # The methods of a panel or a screen are documented once, in package view.
      - path: ui/internal/(view|panels|dialogs|uitest)/
        linters: [revive]
        text: exported method .* should have comment
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
