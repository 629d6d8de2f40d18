"""Generates the benchmark's inputs. Every record of the NTL catalog is invented."""
import csv
import itertools
import random

HEADERS = [
    "NTL Record ID", "Title", "Creator (Personal)", "Corporate Creator", "Corporate Publisher",
    "TRT Keywords", "Abstract", "Publication Date", "Resource Type", "Format", "Resource Identifier",
    "Report Number", "Digital Object Identifier", "Language", "Geographical Coverage", "Copyright Info",
    "Collection", "Staff Notes"]
SYLLABLES = ("ba ber cal con da del fen for gan har in ka lin lo ma mer na nor o pa per qui ra ren sa son ta "
             "ter u val ver wen ya zo").split()
COMMON_WORDS = (
    "the of and to in a for with on was were is that by from as study results data traffic bridge "
    "pavement safety design transit freight highway model cost test vehicle").split()
MONTHS = "January February March April May June July August September October November December".split()
GPO_FILES = ["gpo_nistir_utf8.mrc", "gpo_covid19_utf8.mrc", "gpo_transportation_utf8.mrc"]


class LongTail:
    """Draws by Zipf's law: a few items often, and most of them seldom."""

    def __init__(self, chance, items, offset=3):
        self.chance, self.items = chance, items
        self.weights = list(itertools.accumulate(1 / (rank + offset) for rank in range(len(items))))

    def several(self, count):
        return self.chance.choices(self.items, cum_weights=self.weights, k=count)

    def one(self):
        return self.several(1)[0]

    def cell(self, least, most):
        return "; ".join(dict.fromkeys(self.several(self.chance.randint(least, most))))


class Catalog:
    """About 1 KB a record. The numbers of people and subjects grow with the catalog."""

    def __init__(self, size, seed):
        self.chance = chance = random.Random(seed)
        self.words = LongTail(chance, COMMON_WORDS + [self.word() for _ in range(20_000)])
        self.people = LongTail(chance, [self.person() for _ in range(size // 2 + 10)], offset=100)
        self.bodies = LongTail(chance, [f"{self.word().title()} State. Department of {self.word().title()}"
                                        for _ in range(size // 100 + 10)])
        self.subjects = LongTail(chance, [f"{self.word().title()} {self.word()}"
                                          for _ in range(min(size // 5 + 20, 12_000))], offset=10)
        self.places = LongTail(chance,
                               [f"{self.word().title()} County" for _ in range(min(size // 50 + 5, 3000))])

    def word(self):
        return "".join(self.chance.choices(SYLLABLES, k=self.chance.randint(2, 4)))

    def person(self):
        surname = self.word().title() + ("ñez" if self.chance.random() < 0.04 else "")
        initial = f" {self.chance.choice('ABCDEJLMRS')}." if self.chance.random() < 0.5 else ""
        return f"{surname}, {self.word().title()}{initial}"

    def sentence(self, least, most):
        return " ".join(self.words.several(self.chance.randint(least, most))).capitalize()

    def date(self):
        year, month = self.chance.randint(1960, 2024), self.chance.randint(1, 12)
        return self.chance.choices([
            f"{year}-{month:02}-{self.chance.randint(1, 28):02}", f"{year}-{month:02}", f"{year}",
            f"{MONTHS[month - 1]} {year}"], [50, 30, 18, 2])[0]

    def sometimes(self, share, text):
        return text if self.chance.random() < share else ""

    def record(self, number):
        """One in 500 has no title, and a few in 100 lack something that gets a warning."""
        abstract = ". ".join(self.sentence(12, 24) for _ in range(self.chance.randint(3, 6))) + "."
        return [
            number,
            self.sometimes(0.998, self.sentence(5, 12)),
            self.people.cell(1, 4) + self.sometimes(0.03, " (Editor)"),
            self.sometimes(0.5, self.bodies.one()),
            self.bodies.one(),
            self.subjects.cell(3, 7),
            self.sometimes(0.98, abstract),
            self.date(),
            self.chance.choices(["Text", "Tech Report", "Dataset"], [60, 35, 5])[0], "PDF",
            f"https://example.org/reports/{number}.pdf", f"EX-{number % 97:02}-{number}",
            self.sometimes(0.3, f"10.5555/{number}"),
            self.chance.choices(["English", "spa"], [97, 3])[0],
            self.sometimes(0.95, self.places.one()), "Public domain",
            self.chance.choice(["STATE", "UTC", "FED"]),
            self.sometimes(0.05, self.sentence(3, 8))]


def write_catalog(path, size, seed, revised_share=0.0):
    """The same size and seed give the same records; `revised_share` of them then get another title."""
    catalog = Catalog(size, seed)
    revised = set(random.Random(seed).sample(range(1, size + 1), round(size * revised_share)))
    with open(path, "w", newline="", encoding="utf-8") as file:
        sheet = csv.writer(file)
        sheet.writerow(HEADERS)
        for number in range(1, size + 1):
            record = catalog.record(number)
            if number in revised:
                record[1] += " revisited"
            sheet.writerow(record)


def with_control_number(record, number):
    """An ISO 2709 record with other digits in its 001, which is its first field."""
    assert record[24:27] == b"001"
    start = int(record[12:17]) + int(record[31:36])
    length = int(record[27:31]) - 1
    return record[:start] + str(number).zfill(length).encode() + record[start + length:]


def write_marc(path, size, folder):
    """The US Government Publishing Office's records, over and over."""
    records = [
        record + b"\x1d" for name in GPO_FILES for record in (folder / name).read_bytes().split(b"\x1d")[:-1]]
    with open(path, "wb") as file:
        for number, record in zip(range(1, size + 1), itertools.cycle(records)):
            file.write(with_control_number(record, number))
