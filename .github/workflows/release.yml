name: Release

# A tag such as v0.2.0 makes a draft release, with programs, wheels and the page.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  programs-and-wheels:
    name: ${{ matrix.target }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { system: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { system: macos-latest, target: aarch64-apple-darwin }
          - { system: macos-latest, target: x86_64-apple-darwin }
          - { system: windows-latest, target: x86_64-pc-windows-msvc, ending: .exe }
    runs-on: ${{ matrix.system }}
    env:
      TARGET: ${{ matrix.target }}
      ENDING: ${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.12"
      - name: Build the program
        run: |
          rustup target add "$TARGET"
          if [ "$RUNNER_OS" = Linux ]; then
            .ci/linux-program program
          else
            cargo build --locked --release --package curvecount --target "$TARGET" --target-dir program
          fi
          mkdir dist "curvecount-$TARGET"
          cp "program/$TARGET/release/curvecount$ENDING" README.md LICENSE-* "curvecount-$TARGET"
          tar -czf "dist/curvecount-$TARGET.tar.gz" "curvecount-$TARGET"
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --out dist
      - name: Run both
        # That one is built on another processor than its own.
        if: matrix.target != 'x86_64-apple-darwin'
        run: |
          test "$("curvecount-$TARGET/curvecount$ENDING" count aabbAAb 9)" = 16
          python -m pip install --no-index dist/*.whl
          python -c 'import curvecount; assert curvecount.Curve("aabbAAb").formula()(9) == 16'
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: dist

  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo xtask web
      - uses: actions/upload-artifact@v7
        with:
          name: page
          path: target/web/curvecount.html

  draft:
    if: github.ref_type == 'tag'
    needs: [programs-and-wheels, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
