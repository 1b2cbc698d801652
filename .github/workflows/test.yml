# SPDX-License-Identifier: GPL-2.0
name: test
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # User Mode Linux needs ptrace, and its memory in an executable tmpfs.
      options: --cap-add=SYS_PTRACE --tmpfs /dev/shm:exec,size=2g
    steps:
      - run: apt-get update && apt-get install -y make git ca-certificates
      - uses: actions/checkout@v4
        with:
          # The tests upgrade from the first release.
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD"
      - run: make test
