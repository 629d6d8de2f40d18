"""Four invented works, written in five standards, give each example query one answer."""
import csv
import io
import re
from typing import NamedTuple

import pytest
import rdflib

from support.catalogs import BASE
from support.project import EXAMPLES


class Work(NamedTuple):
    title: str
    type: str
    start: str
    subject: str
    subtitle: str = ""
    is_running: bool = False
    authors: tuple = ()
    number: str = ""

    @property
    def full_title(self):
        return f"{self.title}: {self.subtitle}" if self.subtitle else self.title

    @property
    def date(self):
        return self.start + ("/.." if self.is_running else "")


WORKS = [Work("Deck repairs", "Text", "2004", "Bridge decks", "a field study",
              authors=("Zorn, Eva", "Roe, Jo", "Abel, Al"), number="EX-04-17"),
         Work("Toll notes", "Text", "1995", "Toll bridges", is_running=True),
         Work("Ferry at dusk", "StillImage", "1938", "Ferries", authors=("Poe, Ida",)),
         Work("Axle counts", "Dataset", "2009", "Bridge decks", authors=("Roe, Jo", "Zorn, Eva"))]


def each(template, values):
    return "".join(template.format(value) for value in ([values] if isinstance(values, str) else values) if value)


def ntl():
    out = io.StringIO()
    csv.writer(out).writerows([
        ["NTL Record ID", "Title", "Creator (Personal)", "General Subjects", "Publication Date", "Report Number",
         "Resource Type", "Resource Identifier"],
        *([n, w.full_title, "; ".join(w.authors), w.subject, w.date, w.number, w.type, f"https://example.org/{n}"]
          for n, w in enumerate(WORKS))])
    return out.getvalue()


def marc(n, w):
    kind = {"Text": "as" if w.is_running else "am", "StillImage": "km", "Dataset": "mm"}[w.type]
    dates = f"c{w.start}9999" if w.is_running else f"s{w.start}    "
    statement = ", ".join(" ".join(reversed(name.split(", "))) for name in w.authors)
    return (f"=LDR  00000n{kind} a2200000 i 4500\n=001  {n}\n=008  240102{dates}xx         a        eng d\n"
            + each("=088  \\\\$a{}\n", w.number) + each("=100  1\\$a{}.\n", w.authors[:1])
            + f"=245  10$a{w.title}{each(' :$b{}', w.subtitle)}{each(' /$c{}', statement)}.\n"
            + f"=650  \\0$a{w.subject}.\n" + each("=700  1\\$a{}.\n", sorted(w.authors[1:])))


def mods(n, w):
    dates = (f'<dateIssued point="start">{w.start}</dateIssued><dateIssued point="end">9999</dateIssued>'
             if w.is_running else f"<dateIssued>{w.start}</dateIssued>")
    return (f"<mods><titleInfo><title>{w.title}</title>{each('<subTitle>{}</subTitle>', w.subtitle)}</titleInfo>"
            + each('<name type="personal"><namePart>{}</namePart><role><roleTerm>author</roleTerm></role></name>',
                   w.authors)
            + f"<originInfo>{dates}</originInfo><subject><topic>{w.subject}</topic></subject>"
            + each('<identifier type="report number">{}</identifier>', w.number) + "</mods>")


def dc(n, w):
    return (f'<dc xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{w.full_title}</dc:title>'
            + each("<dc:creator>{}</dc:creator>", w.authors)
            + each("<dc:identifier.report>{}</dc:identifier.report>", w.number)
            + f"<dc:date>{w.date}</dc:date><dc:subject>{w.subject}</dc:subject><dc:type>{w.type}</dc:type></dc>")


def datacite(n, w):
    return (f'<resource><identifier identifierType="DOI">10.5555/{n}</identifier><creators>'
            + each('<creator><creatorName nameType="Personal">{}</creatorName></creator>', w.authors)
            + f"</creators><titles><title>{w.title}</title>"
            + each('<title titleType="Subtitle">{}</title>', w.subtitle)
            + f'</titles><publicationYear>{w.start}</publicationYear><dates>'
            f'<date dateType="Issued">{w.date}</date></dates>'
            + f"<subjects><subject>{w.subject}</subject></subjects><alternateIdentifiers>"
            + each('<alternateIdentifier alternateIdentifierType="Report number">{}</alternateIdentifier>', w.number)
            + "</alternateIdentifiers></resource>")


def harvested(write):
    return "<list>" + "".join(f"<record><header><identifier>{n}</identifier></header>"
                              f"<metadata>{write(n, w)}</metadata></record>"
                              for n, w in enumerate(WORKS)) + "</list>"


SOURCES = {"ntl": ntl(), "marc": "\n".join(marc(n, w) for n, w in enumerate(WORKS)),
           **{write.__name__: harvested(write) for write in (mods, dc, datacite)}}
# The columns that are compared, and the rows. A subject's IRI has its scheme, and a title may have its subtitle.
ANSWERS = {
    "01": ("title", ["Axle counts", "Deck repairs: a field study", "Ferry at dusk", "Toll notes"]),
    "02": ("resource subject", ["3|Bridge decks", "0|Bridge decks", "1|Toll bridges"]),
    "03": ("resource from to", ["1|1995|None", "0|2004|2004", "3|2009|2009"]),
    "04": ("position author", ["1|Roe, Jo", "2|Zorn, Eva", "1|Zorn, Eva", "2|Roe, Jo", "3|Abel, Al", "1|Poe, Ida"]),
    "05": ("number resource", ["EX-04-17|0"]),
    "06": ("resource", []),
    "07": ("resource", []),
    "09": ("label resources", ["Bridge decks|2", "Ferries|1", "Toll bridges|1"]),
    "10": ("author coauthor together", ["Roe, Jo|Zorn, Eva|2", "Abel, Al|Roe, Jo|1", "Abel, Al|Zorn, Eva|1"]),
}


@pytest.mark.parametrize("source", SOURCES)
def test_the_example_queries_have_one_answer(lodpress, tmp_path, source):
    (tmp_path / "in").write_text(SOURCES[source])
    result = lodpress("convert", tmp_path / "in", "--base", BASE, "--to", "ntriples", "--on-violation", "keep",
                      status=(0, 1))
    graph = rdflib.Graph().parse(data=result.stdout, format="nt")
    own = {name: f"{BASE}terms/{name}/" for name in ("lp", "nps", "ntl")}
    answers = {path.name[:2]: graph.query(path.read_text(), initNs=own) for path in (EXAMPLES / "queries").glob("*.rq")}
    for number, (columns, expected) in ANSWERS.items():
        rows = ["|".join(re.sub(".*/records/", "", str(row[name])) for name in columns.split())
                for row in answers[number]]
        assert rows == expected, number
    assert "EX-04-17" in [str(row.value) for row in answers["08"]]
    assert answers["11"].askAnswer is False
    assert sorted(str(name) for _, term, name in answers["12"] if term.endswith("author")) == sorted(
        name for work in WORKS for name in work.authors)
