import csv
import io

import pytest

from harness import irls


class Importer:
    """Imports bytes under a name that says nothing about them."""

    def __init__(self, folder):
        self.folder, self.graph = folder, folder / "graph.irlg"

    def run(self, content, *flags, **options):
        (self.folder / "input").write_bytes(content.encode() if isinstance(content, str) else content)
        return irls("import", self.folder / "input", "-o", self.graph, *flags, **options).stderr

    def exported(self):
        rows = list(csv.reader(io.StringIO(irls("export", self.graph).stdout, newline="")))
        return {(a, b): float(weight) for a, b, weight in rows[1:]}

    def edges(self, content, *flags):
        self.report = self.run(content, *flags)
        return self.exported()

    def error(self, content, *flags, **options):
        return self.run(content, *flags, status=1, **options)


@pytest.fixture
def load(tmp_path):
    return Importer(tmp_path)
