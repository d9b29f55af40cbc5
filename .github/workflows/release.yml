name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"
  CELGRAPH_PACKAGES: target/packages

jobs:
  version:
    runs-on: ubuntu-latest
    outputs:
      tag: ${{ steps.read.outputs.tag }}
    steps:
      - uses: actions/checkout@v5
      - name: Compare the tag with the crate's version
        id: read
        run: |
          tag=v$(python3 -c 'import tomllib; print(tomllib.load(open("Cargo.toml", "rb"))["package"]["version"])')
          if [[ $GITHUB_REF_TYPE == tag && $GITHUB_REF_NAME != "$tag" ]]; then
            echo "The tag is $GITHUB_REF_NAME, but Cargo.toml says $tag." >&2
            exit 1
          fi
          echo "tag=$tag" >>"$GITHUB_OUTPUT"

  linux:
    needs: version
    runs-on: ubuntu-latest
    # A program needs at least the C library that it was built with, so it is built on an old one.
    container: ubuntu:22.04
    env:
      DEBIAN_FRONTEND: noninteractive
      DEBFULLNAME: ${{ vars.DEBFULLNAME }}
      DEBEMAIL: ${{ vars.DEBEMAIL }}
    steps:
      - name: Install git and Rust
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          curl --proto '=https' -fsSL https://sh.rustup.rs | sh -s -- -y --profile minimal --default-toolchain "$RUSTUP_TOOLCHAIN"
          echo "$HOME/.cargo/bin" >>"$GITHUB_PATH"
      - uses: actions/checkout@v5
      - run: tools/package linux
      - name: Try the .deb and the archive
        run: |
          apt-get install -y -qq --no-install-recommends ./target/packages/*.deb mesa-vulkan-drivers
          tools/check-program /usr/bin/celgraph
          tar -xzf target/packages/*.tar.gz -C "$RUNNER_TEMP"
          sh "$RUNNER_TEMP"/celgraph-*/install.sh
          tools/check-program "$HOME/.local/bin/celgraph"
          source tools/common.sh
          source tools/window.sh
          trap stop_display EXIT
          start_display
          check_editor deb /usr/bin/celgraph
      - uses: actions/upload-artifact@v5
        with:
          name: linux
          path: target/packages/*
          if-no-files-found: error

  windows:
    needs: version
    runs-on: windows-latest
    env:
      # wgpu needs v1.8.2502 or later, which also needs no dxil.dll.
      DXC_RELEASE: v1.8.2505.1/dxc_2025_07_14.zip
      DXC_SHA256: 9ad895a6b039e3a8f8c22a1009f866800b840a74b50db9218d13319e215ea8a4
      CELGRAPH_DXC: target/dxc
    steps:
      # The program embeds text files, which must be the same on every system.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - name: Fetch Microsoft's shader compiler
        run: |
          mkdir -p target
          curl -fsSL --retry 3 -o target/dxc.zip "https://github.com/microsoft/DirectXShaderCompiler/releases/download/$DXC_RELEASE"
          echo "$DXC_SHA256 *target/dxc.zip" | sha256sum --check
          7z e target/dxc.zip "-o$CELGRAPH_DXC" bin/x64/dxcompiler.dll 'LICENSE*'
      - run: tools/package windows
      - name: Try the zip
        run: |
          python -m zipfile --extract target/packages/*.zip target/unpacked
          tools/check-program target/unpacked/celgraph-*/celgraph.exe
      - uses: actions/upload-artifact@v5
        with:
          name: windows
          path: target/packages/*
          if-no-files-found: error

  macos:
    needs: version
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v5
      - run: >-
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
          --target aarch64-apple-darwin,x86_64-apple-darwin
      - run: tools/package macos
      - name: Try the app
        run: |
          ditto -x -k target/packages/*.zip "$RUNNER_TEMP"
          app=$RUNNER_TEMP/celgraph.app
          plutil -lint "$app/Contents/Info.plist"
          codesign --verify --strict "$app"
          lipo "$app/Contents/MacOS/celgraph" -verify_arch arm64 x86_64
          tools/check-program "$app/Contents/MacOS/celgraph"
      - uses: actions/upload-artifact@v5
        with:
          name: macos
          path: target/packages/*
          if-no-files-found: error

  draft:
    needs: [version, linux, windows, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ needs.version.outputs.tag }}
    steps:
      - uses: actions/download-artifact@v6
        with:
          path: packages
          merge-multiple: true
      - name: Attach the packages to a draft release
        working-directory: packages
        run: |
          sha256sum -- celgraph* >SHA256SUMS
          case $(gh release view "$TAG" --json isDraft --jq .isDraft 2>/dev/null) in
          true)
            gh release edit "$TAG" --target "$GITHUB_SHA"
            gh release upload "$TAG" --clobber ./*
            ;;
          false)
            echo "$TAG is already published, so its files are left alone. Raise the version in Cargo.toml." >&2
            exit 1
            ;;
          *)
            gh release create "$TAG" --draft --target "$GITHUB_SHA" --title "celgraph ${TAG#v}" \
              --notes "To choose a file and start it, see $GITHUB_SERVER_URL/$GH_REPO/blob/$TAG/docs/install.md" ./*
            ;;
          esac
