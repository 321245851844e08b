# Runs figures in shards, and uploads the merged results with their report. If a shard fails, all
# that finished is still uploaded and reported, and the workflow fails.
name: Figures

on:
  workflow_dispatch:
    inputs:
      target:
        description: A figure, or all
        type: string
        default: all
      engine:
        description: Simulated, or timed on the runner
        type: choice
        options: [sim, threads]
        default: sim
      quick:
        description: Fewer points and shorter trials, with no verdicts
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: node bin/repro.js "$TARGET" --engine "$ENGINE" --shard "$SHARD" ${QUICK:+--quick} --out part
        # Less than the 360 minutes that a job may take, to leave time for the upload.
        timeout-minutes: 340
        env:
          TARGET: ${{ inputs.target }}
          ENGINE: ${{ inputs.engine }}
          QUICK: ${{ inputs.quick && 'yes' || '' }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        if: ${{ always() }}
        with:
          name: shard-${{ matrix.shard }}
          path: part
          # The store of trials is hidden, and is all that an unfinished experiment leaves.
          include-hidden-files: true
          overwrite: true

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      - uses: actions/setup-node@v7
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with: { pattern: shard-*, path: shards }
      - run: node bin/repro.js merge shards --partial --out results
      - run: node bin/repro.js report results && cat results/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with: { name: report, path: results, overwrite: true }
