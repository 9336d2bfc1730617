# Builds and self-tests the installers of all three systems. A version tag also drafts a release that holds them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu on offer, because the program needs a C library as new as the builder's.
        os: [windows-2022, ubuntu-22.04, macos-14]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      # python.org's own installers on Windows and macOS, and a build of its sources on Linux.
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        shell: bash
        run: grep --fixed-strings "\"${GITHUB_REF_NAME#v}\"" fishgui/core/version.py

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      - name: Install Qt's system libraries
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends xvfb xauth fonts-liberation libegl1 libgl1 \
            libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-render-util0 libxcb-shape0 \
            libxkbcommon-x11-0

      - name: Freeze, self-test and pack
        run: python packaging/build.py

      - name: Install, test and remove on Windows
        if: runner.os == 'Windows'
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\FishGUI"
          $setup = Start-Process (Get-Item dist\*-setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer failed" }
          $test = Start-Process "$folder\FishGUI.exe" self-test -Wait -PassThru
          if ($test.ExitCode) { Get-Content "$env:LOCALAPPDATA\FishGUI\fishgui.log"; throw "The self-test failed" }
          Start-Process "$folder\Uninstall FishGUI.exe" /S -Wait
          if (Test-Path "$folder\FishGUI.exe") { throw "The program was not removed" }

      - name: Install, open and remove on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install --yes ./dist/fishgui_*.deb
          # Status 124 says that the window was still open when its time was up.
          xvfb-run --auto-servernum sh -c 'timeout 20 fishgui; test $? = 124'
          sudo apt-get remove --yes fishgui

      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.zip
            dist/*.deb
            dist/*.tar.gz
            dist/*.dmg
            dist/SHA256SUMS.txt

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: self-test-${{ runner.os }}
          path: build/self-test

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: installers-*

      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          mkdir release
          cat installers-*/SHA256SUMS.txt > release/SHA256SUMS.txt
          rm installers-*/SHA256SUMS.txt
          mv installers-*/* release/
          cd release
          sha256sum --check SHA256SUMS.txt
          gh release create "$GITHUB_REF_NAME" --draft --title "FishGUI ${GITHUB_REF_NAME#v}" --generate-notes ./*
