"""Pages in a real browser."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

_QUIET = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"


def seen_by(driver, folder):
    """The JSON that a page's script writes into its last <pre>. The test is skipped if there is no Chromium."""
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("Chromium is not installed")
    (folder / "test.html").write_text('<meta charset="utf-8">' + driver, "utf-8")
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    flags = ["--headless", "--disable-gpu", *_QUIET.split(), *as_root, f"--user-data-dir={folder / 'profile'}"]
    arguments = [browser, *flags, "--dump-dom", (folder / "test.html").as_uri()]
    shown = subprocess.run(arguments, capture_output=True, timeout=180, check=True).stdout.decode()
    return json.loads(html.unescape(re.findall("<pre>(.*?)</pre>", shown)[-1]))
