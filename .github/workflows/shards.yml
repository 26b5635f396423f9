# Shares `xtask reproduce` or `offcut compare` out among many runners, and merges their records.
# docs/cluster.md describes it.
name: Shards

on:
  workflow_dispatch:
    inputs:
      command:
        description: What to run
        type: choice
        options: [xtask reproduce, offcut compare]
      arguments:
        description: Its arguments, without quotes. The ESICUP instances are under ../esicup
        default: --budget standard
      shards:
        description: How many runners, up to 256
        default: "8"

permissions:
  contents: read

env:
  COMMAND: ${{ inputs.command }}
  ARGUMENTS: ${{ inputs.arguments }}
  SHARDS: ${{ inputs.shards }}
  OFFCUT_DATA: ${{ github.workspace }}/esicup

jobs:
  build:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.list.outputs.shards }}
    steps:
      - id: list
        run: echo "shards=[$(seq --separator=, "$SHARDS")]" >>"$GITHUB_OUTPUT"
      - uses: actions/checkout@v4
        with:
          path: offcut
      - uses: actions/checkout@v4
        with:
          repository: ESICUP/datasets
          ref: 5fba5c4f676807df0ff3db22271450b15a0741b2
          sparse-checkout: 2d_irregular
          path: esicup
      - name: Build once, so that every shard runs the same program
        working-directory: offcut
        run: |
          rustup toolchain install
          cargo build --locked --release --package offcut --package xtask
          mkdir ../bin
          mv target/release/offcut target/release/xtask ../bin
      - run: tar --create --zstd --file kit.tar.zst --exclude=offcut/target --exclude=esicup/.git bin offcut esicup
      - uses: actions/upload-artifact@v4
        with:
          name: kit
          path: kit.tar.zst

  shard:
    needs: build
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.build.outputs.shards) }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: kit
      - run: tar --extract --file kit.tar.zst
      - name: Take up the records of an earlier attempt
        if: github.run_attempt > 1
        continue-on-error: true
        uses: actions/download-artifact@v4
        with:
          name: records-${{ matrix.shard }}
          path: records
      # It stops short of a job's six hours, so that its records are kept.
      - name: Make this shard's runs
        timeout-minutes: 345
        working-directory: offcut
        env:
          SHARD: ${{ matrix.shard }}
        run: |
          # shellcheck disable=SC2086
          ../bin/$COMMAND $ARGUMENTS --records ../records --shard "$SHARD/$SHARDS"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: records-${{ matrix.shard }}
          path: records
          overwrite: true

  merge:
    needs: [build, shard]
    if: ${{ !cancelled() && needs.build.result == 'success' }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: kit
      - run: tar --extract --file kit.tar.zst
      - uses: actions/download-artifact@v4
        with:
          pattern: records-*
          path: shards
      - name: Name missing and doubled runs, and make the tables
        working-directory: offcut
        run: |
          # shellcheck disable=SC2086
          ../bin/$COMMAND $ARGUMENTS --out ../tables --records ../tables/records --merge ../shards/*
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: tables
          path: tables
          overwrite: true
