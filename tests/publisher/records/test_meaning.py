"""What MARC, MODS, DataCite and Dublin Core records mean, through `convert`. All records are invented."""
import json
import re

import pytest
import rdflib

from support.catalogs import BASE, PREFIXES

NAMESPACES = {**PREFIXES, "lp": f"{BASE}terms/lp/", "rdau": "http://rdaregistry.info/Elements/u/",
              "dcat": "http://www.w3.org/ns/dcat#", "ct": "http://www.ct.iopdl.org/1.1/",
              **{f"ct-{group}": f"http://www.ct.iopdl.org/1.1/{group}/"
                 for group in "contributor date description publisher relation subject title".split()}}
LEADER = "00000nam a2200000 i 4500"
FIELDS = ["001  1", "100  1\\$aPérez, Inés.", "245  10$aPonds at {dollar}5 :$ba guide.", "541  0\\$aSECRET"]


@pytest.fixture
def convert(lodpress, tmp_path):
    def run(text, *options, name="in", status=0):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        result = lodpress("convert", tmp_path / name, "--base", BASE, "--to", "ntriples", "--summary",
                          tmp_path / "summary.json", *options, status=status)
        result.summary = json.loads((tmp_path / "summary.json").read_text())
        return result
    return run


def found(result, path):
    """The values at the end of a property path from the record, with a node's label for the node."""
    graph = rdflib.Graph().parse(data=result.stdout, format="nt")
    query = f"SELECT ?v {{ ?r a dcterms:BibliographicResource ; {path} ?v }}"
    used = {name: iri for name, iri in NAMESPACES.items() if re.search(rf"(?<![\w-]){name}:", query)}
    return sorted({str(graph.value(row.v, rdflib.RDFS.label) or row.v) for row in graph.query(query, initNs=used)})


def mrk(*fields, leader=LEADER):
    return "".join(f"={line}\n" for line in (f"LDR  {leader}", *fields))


def dated(code):
    return f"008  240102{code}xx" + "\\" * 18 + "eng\\d"


def mods(content):
    return (f'<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>T</title></titleInfo>{content}'
            "<recordInfo><recordIdentifier>1</recordIdentifier></recordInfo></mods>")


def dc(content):
    return (f'<record xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">'
            f"<dc:title>T</dc:title><dc:identifier>https://example.org/1</dc:identifier>{content}</record>")


def datacite(content):
    return ('<resource xmlns="http://datacite.org/schema/kernel-4"><titles><title>T</title></titles>'
            f'<identifier identifierType="DOI">10.5555/1</identifier>{content}</resource>')


def marc(*fields, **options):
    return mrk("001  1", *([] if any(line.startswith("245") for line in fields) else ["245  00$aT"]), *fields,
               **options)


AUTHORS = ["100  1\\$aRoe, Jo.", "700  1\\$aAbel, Al.", "700  1\\$aZorn, Eva."]
NOTE = "ct-description:descriptionOther"
CASES = {
    "authors in the order of the title page": (
        marc("245  10$aT /$cJo Roe, Eva Zorn and Al Abel.", *AUTHORS),
        {"bibo:authorList/rdf:_2": ["Zorn, Eva"], "bibo:authorList/rdf:_3": ["Abel, Al"], "dcterms:contributor": []}),
    "a translator is no co-author": (
        marc("245  10$aT /$cby Jo Roe, translated by Eva Zorn ; Al Abel.", *AUTHORS),
        {"dcterms:creator": ["Roe, Jo"], "dcterms:contributor": ["Abel, Al", "Zorn, Eva"]}),
    "editors are no authors": (marc("245  00$aT /$cEva Zorn and Al Abel, editors.", *AUTHORS[1:]),
                               {"dcterms:creator": []}),
    "an owner and two roles": (
        marc("700  1\\$aRoe, Jo,$edonor.", "700  1\\$aPoe, Al,$eeditor and translator."),
        {"dcterms:contributor": ["Poe, Al"], "relators:trl": ["Poe, Al"], "relators:dnr": ["Roe, Jo"]}),
    "a seller in the imprint": (
        marc("260  \\\\$aTown :$bExample Agency; for sale by the Shop,$c1990$f(Ink Works)"),
        {"ct:publisher": ["Example Agency"]}),
    "the imprint corrects the 008": (marc(dated("s1919    "), "260  \\\\$c1991."), {"lp:yearStart": ["1991"]}),
    "a copyright does not": (marc(dated("s2001    "), "260  \\\\$cc1991."), {"lp:yearStart": ["2001"]}),
    "nor another calendar": (marc(dated("s1970    "), "260  \\\\$c1390."), {"lp:yearStart": ["1970"]}),
    "nor the imprint that a reprint keeps": (marc(dated("r19821977"), "260  \\\\$c1977."), {"lp:yearStart": ["1982"]}),
    "an end that is not known": (marc(dated("u1970uuuu")), {"lp:yearStart": ["1970"], "lp:yearEnd": []}),
    "a manuscript": (marc(dated("s1750    "), leader="00000ntm a2200000 i 4500"),
                     {"dcterms:created": ["1750"], "dcterms:issued": []}),
    "codes": (marc("041  1\\$aeng$hfre", "043  \\\\$an-us-md$azz-----", "044  \\\\$agw", "045  \\\\$aw2w5",
                   "338  \\\\$bsd"),
              {"dcterms:spatial": ["Maryland"], "ct-publisher:place": ["Germany"], "dcterms:temporal": ["1820/1859"],
               "dcterms:medium": ["audio disc"],
               "ct-description:descriptionOther": ["Language of the original: French"]}),
    "labels": (marc("020  \\\\$a0306406152$qpbk.", "521  0\\$a3.1.", "536  \\\\$aExample Fund$c12-3"),
               {"ct-description:descriptionOther": ["Number with its qualifier: 0306406152 (pbk.)"],
                "dcterms:audience": ["Reading grade level: 3.1."],
                "dcterms:description": ["Example Fund; Grant: 12-3"]}),
    "titles": (marc("245  14$a<<The>> ponds :$ba guide = Les mares."),
               {"dcterms:title": ["The ponds"], "rdau:P60493": ["a guide"], "dcterms:alternative": ["Les mares"]}),
    "no punctuation": (marc("100  1\\$aRoe, Jo$d1801-1870", "711  2\\$aTagung$n3$d1999$cUlm",
                            leader="00000nam a2200000 c 4500"),
                       {"dcterms:creator": ["Roe, Jo, 1801-1870"], "dcterms:contributor": ["Tagung (3 : 1999 : Ulm)"]}),
    "class numbers": (marc("050  00$aQH98$b.S26", "082  04$a577.63/6", "082  04$a[Fic]"),
                      {"dcterms:subject": ["577.636", "QH98"]}),
    "a serial that goes on": (marc("785  01$tOther notes"), {"dcterms:isReplacedBy": []}),
    "a cover": (marc("856  40$3Cover image$uhttps://example.org/c.jpg$qimage/jpeg"),
                {"foaf:page": [], "dcterms:format": [], "dcterms:relation": ["Cover image"]}),
    "a heading for a part": (
        marc("700  1\\$3Preface$aRoe, Jo.", "650  \\0$3Letters:$aPonds$edepicted.", "347  \\\\$3Disc 2$bPDF"),
        {"dcterms:contributor": ["Roe, Jo"], "dcterms:subject": ["Ponds"],
         NOTE: ["Applies to a part: Disc 2: PDF", "Applies to a part: Letters: Ponds",
                "Applies to a part: Preface: Roe, Jo", "Role of a subject: depicted: Ponds"]}),
    "music": (marc("031  \\\\$a1$b2$gG-2$p4CDE$s+$2pe", "047  \\\\$asn$azz", "048  \\\\$bva01$asa02$aca04$aqq"),
              {NOTE: ["Musical incipit: work: 1; movement: 2; clef: G-2; notation: 4CDE"],
               "dcterms:type": ["Sonatas", "http://purl.org/dc/dcmitype/Text"],
               "ct:format": ["solo soprano, violin (2), mixed chorus (4 parts)"]}),
    "a map's class and a first issue": (
        marc("052  \\\\$a3804$bN4$bB2$dPort", "363  00$a15$b2$i1999$j03$xzq", "055  \\8$aCA1 X", "050  00$aQA76.73."),
        {"ct-subject:classification": ["CA1 X", "G3804.N4, G3804.B2 (Port)", "QA76.73"], "dcterms:subject": ["QA76.73"],
         "dcterms:description": ["First issue: 15:2, 1999-03"]}),
    "codes beside their terms": (
        marc("334  \\\\$asingle unit$bmo", "377  \\\\$afre", "385  \\\\$mAge group$nage$aChildren$bchi",
             "365  \\\\$a01$b9.50$cUSD", "852  \\\\$aTown Library$ndcu"),
        {"ct-description:issuance": ["monographic", "single unit"], "dcterms:audience": ["Age group: Children"],
         NOTE: ["Associated language: French", "Availability: price: 9.50; currency: USD", "Location: Town Library"]}),
    "places with other roles": (
        marc("751  \\\\$aUlm$4uvp", "751  \\\\$aBonn$4pup", "370  \\\\$gPeru"),
        {"ct-publisher:place": ["Bonn"], NOTE: ["Other place: university place: Ulm"], "ct-subject:spatial": [],
         "dcterms:description": ["Place of origin: Peru"]}),
    "old habits": (
        marc("700  1\\$aRoe, Jo,$d1801-1870. [from old catalog]$etr. [and] ed.", "510  1\\$aPond index$x0000-0019"),
        {"relators:trl": ["Roe, Jo, 1801-1870"], "dcterms:isReferencedBy": ["Pond index, ISSN: 0000-0019"]}),
    "MODS made from MARC": (
        mods('<identifier type="isbn">0306406152 (pbk.)</identifier><relatedItem type="series"><titleInfo>'
             "<title>Pond papers</title><partNumber>no. 4</partNumber></titleInfo></relatedItem><location>"
             '<url displayLabel="Table of contents">https://example.org/toc</url></location>'
             '<physicalDescription><form type="media">unmediated</form></physicalDescription>'),
        {"bibo:isbn": ["0306406152"], "dcterms:isPartOf": ["Pond papers"], "foaf:page": [], "dcterms:medium": [],
         "dcterms:relation": ["Table of contents"], NOTE: ["Number with its qualifier: 0306406152 (pbk.)"]}),
    "MODS with the marks of MARC": (
        mods('<originInfo altRepGroup="1"><place><placeTerm>Ulm]</placeTerm></place><dateIssued encoding="marc">1967'
             '</dateIssued></originInfo><originInfo altRepGroup="1"><place><placeTerm>النجف،</placeTerm></place>'
             '<dateIssued>1966 [i.e. 1967]</dateIssued></originInfo><genre>Maps.</genre><relatedItem type="series">'
             '<titleInfo><title>Pond papers ; 12</title></titleInfo></relatedItem>'
             '<titleInfo type="abbreviated"><title>Pond pap.</title></titleInfo>'),
        {"ct-publisher:place": ["Ulm", "النجف"], "dcterms:issued": ["1967"], "dcterms:type": ["Maps"],
         "dcterms:isPartOf": ["Pond papers"], "dcterms:alternative": ["Pond pap."]}),
    "words around an imprint": (
        marc("100  1\\$aRoe, Ed.", "260  \\\\$bPublished by Ink & Co. [and 2 others],$c[s.d.]", "740  01$aOld ponds."),
        {"ct:publisher": ["Ink & Co."], "dcterms:issued": [], "dcterms:creator": ["Roe, Ed"],
         "dcterms:alternative": ["Old ponds"]}),
    "a series with its number in $a": (marc("490  0\\$aPond papers ; 37"), {"dcterms:isPartOf": ["Pond papers"]}),
    "an abbreviated title": (marc("210  0\\$aPond pap."), {"dcterms:alternative": ["Pond pap."]}),
    "MODS agent of another event": (
        mods('<originInfo eventType="distribution"><agent><namePart>Shop</namePart></agent></originInfo>'),
        {"ct:publisher": [], NOTE: ["Other event: Distribution: Shop"]}),
    "MODS dates": (mods('<originInfo><dateCreated point="end">1938</dateCreated>'
                        '<dateIssued calendar="hebrew">5760</dateIssued></originInfo>'),
                   {"lp:yearStart": [], "lp:yearEnd": ["1938"], "dcterms:issued": []}),
    "MODS printer": (mods('<originInfo eventType="manufacture"><publisher>Ink Works</publisher>'
                          "<dateIssued>2003</dateIssued></originInfo>"),
                     {"ct:publisher": [], "lp:yearStart": [],
                      "ct-description:descriptionOther": ["Other event: Manufacture: Ink Works, 2003"]}),
    "MODS codes and labels": (
        mods('<originInfo><place><placeTerm type="code" authority="marccountry">nyu</placeTerm></place></originInfo>'
             '<note displayLabel="Binding">Calf</note><language objectPart="summary">'
             '<languageTerm>ger</languageTerm></language>'),
        {"ct-publisher:place": ["New York (State)"], "dcterms:description": ["Binding: Calf"], "dcterms:language": []}),
    "DC habits": (dc("<dc:publisher>Town, Md. : Example Press</dc:publisher>"
                     "<dc:publisher>Press (Town : Md.)</dc:publisher>"
                     "<dc:contributor>Jo Roe, Editor; Poe, Al B. Illustrator; Singer, Painter</dc:contributor>"),
                  {"dcterms:publisher": ["Example Press", "Press (Town : Md.)"], "ct-publisher:place": ["Town, Md."],
                   "dcterms:contributor": ["Jo Roe", "Poe, Al B.", "Singer, Painter"], "relators:edt": ["Jo Roe"]}),
    "DCMI Period": (dc("<dcterms:temporal>name=The Thaw; start=1953; end=1964-10;</dcterms:temporal>"),
                    {"dcterms:temporal": ["The Thaw"], "dcterms:temporal/dcat:endDate": ["1964-10"]}),
    "before our era": (dc("<dc:date>ca. 700-300 B.C.</dc:date>"), {"lp:yearStart": ["-699"], "lp:yearEnd": ["-299"]}),
    "CT": ('<CT><title>T</title><title type="subtitle">S</title>'
           '<contributor type="corporate" role="editor">B</contributor></CT>',
           {"ct-title:subtitle": ["S"], "relators:edt": ["B"]}),
    "DataCite": (
        datacite('<contributors><contributor contributorType="Editor"><contributorName>Jo Roe</contributorName>'
                 "<givenName>Jo</givenName><familyName>Roe</familyName></contributor></contributors>"
                 '<resourceType resourceTypeGeneral="JournalArticle"/><publicationYear>2018</publicationYear>'
                 '<dates><date dateType="Collected">2010/2012</date></dates>'
                 '<rightsList><rights rightsURI="https://example.org/licence">Free</rights></rightsList>'),
        {"relators:edt": ["Roe, Jo"], "dcterms:type": ["http://purl.org/dc/dcmitype/Text", "journal article"],
         "lp:yearStart": ["2018"], "dcterms:temporal": ["2010/2012"], "bibo:doi": ["10.5555/1"],
         "ct:rights": ["Free", "https://example.org/licence"]}),
}


@pytest.mark.parametrize("name", CASES)
def test_a_record_says_what_it_means(convert, name):
    text, expected = CASES[name]
    result = convert(text)
    assert {path: found(result, path) for path in expected} == expected


@pytest.mark.parametrize("option", ["700=private", "700$3=private"])
def test_a_note_on_a_part_does_not_quote_what_is_private(convert, option):
    assert "Preface" not in convert(marc("700  1\\$3Preface$aRoe, Jo."), "--column", option).stdout


def test_a_contradicted_008_is_a_warning(convert):
    result = convert(CASES["the imprint corrects the 008"][0])
    assert "The 008 has the year 1919 and the imprint has 1991" in result.stderr


def iso2709(fields, size=len):
    """With `size` as the directory's idea of a field's length."""
    directory, start = "", 0
    for tag, text in fields:
        directory += f"{tag}{size(text) + 1:04}{start:05}"
        start += size(text) + 1
    data = "".join(text + "\x1e" for _, text in fields)
    return f"{26 + len(directory) + start:05}nam a22{25 + len(directory):05} i 4500{directory}\x1e{data}\x1d"


RAW = [("001", "1"), ("100", "1 \x1faPérez, Inés."), ("245", "10\x1faPonds at $5 :\x1fba guide."),
       ("541", "0 \x1faSECRET")]
SYNTAXES = {
    "mrk": mrk(*FIELDS).replace("\n", "\r\n"),
    "mnemonics": mrk(*FIELDS).replace("Pérez, Inés", "P{eacute}rez, In{acute}es"),
    "aleph": "".join(f"000000007 {line}\n" for line in (
        f"LDR   L {LEADER.replace(' ', '^')}", "001   L 1", "1001  L $$aPérez, Inés.",
        "24510 L $$aPonds at $5 :$$ba guide.", "5410  L $$aSECRET")),
    "json": json.dumps([{"leader": LEADER, "fields": [
        {tag: text if tag == "001" else {"ind1": text[0], "ind2": text[1],
                                         "subfields": [{part[0]: part[1:]} for part in text.split("\x1f")[1:]]}}
        for tag, text in RAW]}]),
    "encoded again": iso2709(RAW),
}


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_each_syntax_of_marc_gives_the_same_graph(convert, syntax):
    expected = convert(iso2709(RAW, lambda text: len(text.encode()))).stdout
    result = convert(SYNTAXES[syntax])
    assert "Ponds at $5" in expected and "SECRET" not in expected
    assert result.stdout == expected
    assert ("paired with its tags" in result.stderr) == (syntax == "encoded again")


@pytest.mark.parametrize("text", [
    mrk(*FIELDS).replace("=541", "541"), mrk(*FIELDS) + mrk(*FIELDS).split("\n", 1)[1],
    SYNTAXES["aleph"].replace("000000007 5410", "7 5410"), SYNTAXES["json"].replace('"subfields"', '"x"', 1),
    mrk(*FIELDS).replace("=541", "stray text=541"), mrk(*FIELDS, leader="nam a22000"),
    iso2709(RAW).replace("a guide", "a gu")])
def test_a_damaged_record_is_held_in_each_syntax(convert, text):
    result = convert(text, status=1)
    assert "The record is damaged" in result.stderr and result.summary["records"]["held"] == 1


def test_what_is_said_of_a_path_holds_for_its_refinements(convert, lodpress, tmp_path):
    text = marc("700  1\\$aHidden, Jo,$eauthor.")
    for option in ("700=private", "700=ignore", "Contributor (person)=private"):
        assert "Hidden" not in convert(text, "--column", option).stdout
    (tmp_path / "own.csv").write_text("shapeID,propertyLabel,propertyID,kind,source\n"
                                      "own,Title,dcterms:title,prose,245$a\n,Name,dcterms:contributor,person,700\n")
    assert found(convert(text, "--profile", tmp_path / "own.csv"), "dcterms:contributor") == ["Hidden, Jo"]


@pytest.mark.parametrize("field, option", [("856  40$zCopy$uhttps://example.org/hidden", "URL"),
                                           ("246  1\\$iAlso:$ahidden", "246$a"),
                                           ("264  \\1$32001-$bhidden", "Publisher")])
def test_a_note_that_quotes_a_private_value_is_private(convert, field, option):
    assert convert(marc(field)).stdout.count("hidden") > 1
    assert "hidden" not in convert(marc(field), "--column", f"{option}=private").stdout


def test_the_closing_lines_say_what_the_rate_does_not(convert):
    result = convert(marc("AVA  \\\\$aMain$bStacks", "590  \\\\$aSigned.", "074  \\\\$a0247"))
    assert result.summary["conversion"] == {"rate": 1, "technical": 2, "catch_all": 1, "recordinfo": 0}
    assert "33.4% of the mapped values reached only a catch-all term" in result.stderr
    assert "Local MARC fields, which count as private: 590." in result.stderr


def test_a_shared_url_gets_advice_that_works(convert):
    text = "<modsCollection>" + "".join(
        f'<mods><titleInfo><title>T</title></titleInfo><identifier type="local">x{number}</identifier>'
        "<location><url>https://example.org/</url></location></mods>" for number in (1, 2)) + "</modsCollection>"
    path = re.search("--id-column '(.*?)'", convert(text, status=1).stderr)[1]
    assert convert(text, "--id-column", path).summary["records"]["published"] == 2


def test_a_dspace_item_is_one_record_from_all_its_files(lodpress, tmp_path):
    (tmp_path / "dublin_core.xml").write_text('<dublin_core><dcvalue element="title">T</dcvalue></dublin_core>')
    (tmp_path / "metadata_dcterms.xml").write_text(
        '<dublin_core schema="dcterms"><dcvalue element="abstract">A</dcvalue></dublin_core>')
    for inputs in ([tmp_path], [tmp_path / "dublin_core.xml"], sorted(tmp_path.iterdir())):
        result = lodpress("convert", *inputs, "--to", "ntriples")
        assert "1 record read" in result.stderr
        assert (found(result, "dcterms:title"), found(result, "dcterms:abstract")) == (["T"], ["A"])
