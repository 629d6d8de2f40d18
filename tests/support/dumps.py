"""A site with no ledger, whose dumps a test writes."""
import gzip
import json
import uuid


class Dumps:
    """As much of a publication as `push` and `query` read, with any triples at all."""

    def __init__(self, folder):
        self.folder = folder
        self.base = f"https://{uuid.uuid4().hex}.example/"
        self.graph = f"{self.base}dataset"
        (folder / "site" / "dumps").mkdir(parents=True)
        manifest = {"format": 1, "base": self.base, "prefixes": {"e": "http://e.example/"}}
        (folder / "site" / "publication.json").write_text(json.dumps(manifest))
        (folder / "site" / "dumps" / "vocabulary.ttl").write_text("<http://e.example/p> a <http://e.example/Term> .")
        self.fill(range(100))

    def write(self, lines):
        (self.folder / "site" / "dumps" / "catalog.nt.gz").write_bytes(gzip.compress("".join(lines).encode(), 1))

    def fill(self, numbers):
        self.numbers = numbers
        self.write(f'<{self.base}{n // 10}> <http://e.example/p> "é {n}" .\n' for n in numbers)

    @property
    def triples(self):
        return {(f"{self.base}{n // 10}", "http://e.example/p", f"é {n}") for n in self.numbers}
