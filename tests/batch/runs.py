"""Small hulls for real runs, and ways to watch them."""

import json
import time
from dataclasses import replace

import psutil

from reportgen.batch import execute
from reportgen.batch.jobs import Done, Failed, HullJob, PackJob
from reportgen.report.fleet.digest import Digest
from tests.helpers import SMALL_BOX

DIGEST = Digest("a", None, 1, 1, 1, 1, None, None, None, "", 3, (), (), (), "", 0)
SECTION = 'geometry = { shape = "box", breadth = 5, depth = 4 }\n'
SLOW = 'geometry = { shape = "wigley", length = 90, breadth = 9, draft = 5, depth = 9 }\ntables.drafts = { from = 2, to = 6.9, step = 0.01 }\n'
# A one-line template keeps the PDFs of these tests quick to lay out. By calling `parts`, it gets no supplement.
BRIEF = '{% extends "base.html" %}{% block name %}{{ results.name }}{% endblock %}{% block body %}<h1>{{ results.name }}</h1><a href="#end">End</a><h2 id="end" style="break-before: page">End</h2><p>é</p>{% set _ = parts("booklet") %}{% endblock %}'


class InThisProcess:
    """A pool for tests of what is built, and not of who builds it: starting a worker for each run is slow."""

    def __init__(self, width):
        self.width = 1

    def run(self, job, timeout, watch):
        return execute.attempt(job)

    def close(self):
        pass


class Prompt(InThisProcess):
    """For tests of a run's bookkeeping: a hull's one file is its definition, and a line `# fails` fails it."""

    def run(self, job, timeout, watch):
        if not isinstance(job, HullJob):
            return Done({"review-pack.pdf": b"pack"}) if isinstance(job, PackJob) else Done({})
        source = job.files[job.name]
        if isinstance(source, str) or b"# fails" in source:
            return Failed("it fails")
        return Done({"results.json": source}, replace(DIGEST, name=source.decode().partition("\n")[0].strip("# ")))


def ship(name):
    return f"# {name}\n{SECTION}"


def loaded(kg):
    return f'{SMALL_BOX}conditions = [{{ name = "Full", draft = 2, kg = {kg} }}]\n'


def summary_in(output):
    return {hull["id"]: hull for hull in json.loads((output / "summary.json").read_text("utf-8"))["hulls"]}


def statuses(summary):
    return {hull.id: hull.status for hull in summary.hulls}


def until(found, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := found()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def workers_of(process):
    return psutil.Process(process.pid).children(recursive=True)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
