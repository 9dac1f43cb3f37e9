name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install # the one in rust-toolchain.toml, with its targets
      - run: bash .ci/run

  minimum-rust:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.85 --profile minimal
      - run: >-
          cargo +1.85 test --locked --all-features
          -p lcdkit-core -p lcdkit-sim -p sap1024b -p sbn6400 -p st7036i -p st7528
