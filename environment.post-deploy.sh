#!/usr/bin/env bash
# Snakemake runs this in a new conda environment. It lets that Python import the very library that
# the running workflow has fingerprinted, whose folder the workflow puts in JACKETRISK_LIBRARY.
set -eu
packages=$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')
echo 'import os, sys; sys.path += filter(None, [os.environ.get("JACKETRISK_LIBRARY")])' \
    >"$packages/jacketrisk.pth"
