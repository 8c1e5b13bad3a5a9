name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
        with:
          # The install test clones this checkout, and the upgrade test builds an old commit.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          # The oldest that users may have. The workspace brings its own Node 24.
          node-version: 20
      - uses: actions/setup-go@v6
        with:
          go-version-file: packages/controller-runtime/control-plane/go.mod
          cache: false
      - name: Keep Kubernetes and Helm between runs
        uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/cache/gnmic-ts
          key: go-tools-${{ runner.arch }}-${{ hashFiles('**/go.mod', '**/go.sum') }}
      - name: Run every check, as root for the image and the nodes
        run: |
          sudo chown -R root: .
          sudo env "PATH=$PATH" CI=true "XDG_CACHE_HOME=$RUNNER_TEMP/cache" bash .ci/run
      - name: Hand the files back
        if: always()
        run: sudo chown -R "$USER:" . "$RUNNER_TEMP"
