# Builds the kernels for every platform, packs, checks, and publishes the same tarballs.
name: Release

on:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish to npm. Without this, the run is a rehearsal.
        type: boolean
        default: false

permissions:
  contents: read

concurrency: release

defaults:
  run:
    shell: bash

jobs:
  kernels:
    strategy:
      fail-fast: false
      matrix:
        # The targets of packages/tensors/scripts/platform-packages.mjs.
        include:
          - { target: aarch64-apple-darwin, runner: macos-latest }
          - { target: x86_64-apple-darwin, runner: macos-latest }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-latest, how: --use-napi-cross }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-latest, how: --cross-compile }
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-latest, how: --use-napi-cross }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-latest, how: --cross-compile }
          - { target: aarch64-pc-windows-msvc, runner: windows-latest }
          - { target: x86_64-pc-windows-msvc, runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: dtolnay/rust-toolchain@stable
        with:
          targets: ${{ matrix.target }}
      - if: matrix.how == '--cross-compile'
        uses: mlugg/setup-zig@v2
        with:
          version: 0.14.1
      - if: matrix.how == '--cross-compile'
        uses: taiki-e/install-action@v2
        with:
          tool: cargo-zigbuild
      - run: >-
          npx --yes --package @napi-rs/cli@3.12.0 napi build
          --cwd packages/tensors --manifest-path native/Cargo.toml
          --output-dir ../../out/binaries --platform --no-js --release
          --target ${{ matrix.target }} ${{ matrix.how }} -- --locked
      - uses: actions/upload-artifact@v5
        with:
          name: kernels-${{ matrix.target }}
          path: out/binaries/*.node
          if-no-files-found: error

  pack:
    needs: kernels
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: dtolnay/rust-toolchain@stable
      - uses: actions/download-artifact@v6
        with:
          pattern: kernels-*
          merge-multiple: true
          path: out/binaries
      - run: npm run pack -- --binaries out/binaries
      - run: npm run check:packages -- contents libraries --tarballs out/packages
      - uses: actions/upload-artifact@v5
        with:
          name: packages
          path: out/packages
          if-no-files-found: error

  # Each binary must train on its own platform before any is published.
  train:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-latest }
          - { runner: macos-15-intel }
          - { runner: ubuntu-24.04-arm }
          - { runner: ubuntu-24.04-arm, image: "node:24-alpine" }
          - { runner: ubuntu-latest }
          - { runner: ubuntu-latest, image: "node:24-alpine" }
          - { runner: windows-11-arm }
          - { runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      CHECK: npm run check:packages -- command --tarballs out/packages --node current
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/download-artifact@v6
        with:
          name: packages
          path: out/packages
      - if: ${{ !matrix.image }}
        run: bash -c "$CHECK"
      - if: matrix.image
        run: docker run --rm --volume "$PWD:/glossa" --workdir /glossa ${{ matrix.image }} sh -c "$CHECK"

  publish:
    if: inputs.publish && github.ref == 'refs/heads/main'
    needs: train
    runs-on: ubuntu-latest
    timeout-minutes: 20
    environment: npm
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          registry-url: https://registry.npmjs.org
      - uses: actions/download-artifact@v6
        with:
          name: packages
          path: out/packages
      - run: npm run release
        env:
          NODE_AUTH_TOKEN: ${{ secrets.NPM_TOKEN }}
          NPM_CONFIG_PROVENANCE: "true"
      - name: Tag the versions
        run: |
          git config user.name "github-actions[bot]"
          git config user.email "41898282+github-actions[bot]@users.noreply.github.com"
          npx --no changeset tag
          git push --tags
