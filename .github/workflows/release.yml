# For a tag, builds each target on its own system, so that all are compiled ahead of time. It publishes nothing: the
# packages are the run's artifact. The variable RELEASE_URL says where they will be served. It has not been run yet.
name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  build:
    strategy:
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm }
          - { target: linux-x64-musl, runner: ubuntu-24.04 }
          - { target: linux-arm64-musl, runner: ubuntu-24.04-arm }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - if: ${{ !endsWith(matrix.target, 'musl') }}
        run: npm run release -- "$TARGET"
      - if: endsWith(matrix.target, 'musl')
        run: |
          docker run --rm -v "$PWD:/src" -w /src node:22-alpine \
            sh -c "apk add git && git config --global safe.directory /src && npm run release -- $TARGET"
      - uses: actions/upload-artifact@v4
        with:
          name: target-${{ matrix.target }}
          path: dist/release/subline*
  index:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          pattern: target-*
          merge-multiple: true
          path: dist/release
      - run: npm run release -- --index --url "$RELEASE_URL"
        env:
          RELEASE_URL: ${{ vars.RELEASE_URL }}
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/release
