# A job for each step of .ci/run. The gate runs for every change, and the long steps for a tag or on request.
name: CI

on:
  push:
    branches: [main]
    tags: ["*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  gate:
    name: ${{ matrix.step }}
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      # No test may be skipped, and one mounts a small disk of its own.
      options: --privileged
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        step:
          - format
          - includes
          - scripts
          - tests
          - docs
          - python
          - sanitizers
          - tidy
    steps:
      # Without git, the checkout would be no repository.
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run ${{ matrix.step }}

  long:
    if: github.event_name == 'workflow_dispatch' || github.ref_type == 'tag'
    name: ${{ matrix.step }}
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      # Several steps make namespaces and mounts.
      options: --privileged
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        step:
          - slow
          - package
          - slurm
          - libraries
          - threads
          - fuzz
          - unprivileged
          - platforms
          - posix
          - conda
          - release
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - if: matrix.step == 'conda'
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run ${{ matrix.step }}
