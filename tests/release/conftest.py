"""Samples of the first release, commit fbce968. They are never made again: a test that fails here is a broken promise.

samples.tar.xz holds:

| definitions/ | its examples, the files in its manual, and each of its rule sets, both named and copied |
| fleet/, look/ | two hulls, and one-line report templates |
| output/, junit.xml | what `build fleet --templates look --pack --format json,csv` wrote, less the fonts in index.html |
| templates/ | its templates of the index and the pack |
"""

import tarfile
from pathlib import Path

import pytest


def unpacked(folder):
    with tarfile.open(Path(__file__).with_name("samples.tar.xz")) as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture
def samples(tmp_path):
    return unpacked(tmp_path)
