"""Identity and links in real files. docs/linking.md states what the first test measures."""
import re
import subprocess
import unicodedata
import xml.etree.ElementTree as ET
from collections import Counter, defaultdict

from rdflib import DCTERMS, RDF, RDFS, SKOS, Graph, Literal, URIRef

from support.catalogs import term

MARC = "{http://www.loc.gov/MARC21/slim}"
KINDS = {"00": "PersonalName", "10": "CorporateName", "11": "ConferenceName", "47": "Topic", "50": "Topic",
         "51": "Geographic", "55": "GenreForm"}


def plain(text):
    return re.sub(r"\W", "", unicodedata.normalize("NFC", text).lower())


def take_heading(field):
    """Takes the authority ids out of a field. Gives its URI, label and kind if it names one thing by one id."""
    subfields = [(each.get("code"), each.text or "") for each in field]
    for each in [each for each in field if each.get("code") in "01"]:
        field.remove(each)
    ids = [re.sub(r"^\(OCoLC\)fst0*", "http://id.worldcat.org/fast/", text).replace("https:", "http:").rstrip(".")
           for code, text in subfields if code == "0"]
    tag, codes = field.get("tag"), "".join(code for code, _ in subfields)
    if tag[0] not in "167" or tag[1:] not in KINDS or len(ids) != 1 or not ids[0].startswith("http") or "t" in codes:
        return None
    if set(codes[codes.index("0"):]) & set("vxyz"):  # the id is that of the first part alone
        return None
    label = "".join(("--" if code in "vxyz" else " ") + text for code, text in subfields if code in "abcdnqvxyz")
    return ids[0], label.strip(" ,"), "Topic" if set(codes) & set("vxy") else KINDS[tag[1:]]


def test_the_ids_taken_out_of_a_catalog_are_found_again(convert, shared, tmp_path):
    collection = ET.Element(f"{MARC}collection")
    for name in ("covid19", "transportation"):
        dump = subprocess.run(["yaz-marcdump", "-o", "marcxml", shared / f"records/marc/gpo_{name}_utf8.mrc"],
                              capture_output=True)
        collection.extend(ET.fromstring(re.sub(rb"[\x00-\x08\x0b-\x1f]", b"", dump.stdout)))
    truth, authority = [], Graph()
    for record in collection:
        number = record.find(f"{MARC}controlfield[@tag='001']").text
        for uri, label, kind in filter(None, map(take_heading, record.findall(f"{MARC}datafield"))):
            truth.append((number, plain(label), uri))
            authority.add((URIRef(uri), SKOS.prefLabel, Literal(label)))
            authority.add((URIRef(uri), RDF.type, term(f"madsrdf:{kind}")))
    ET.ElementTree(collection).write(tmp_path / "stripped.xml", encoding="utf-8")
    authority.serialize(tmp_path / "authority.nt", format="nt", encoding="utf-8")
    graph = convert(tmp_path / "stripped.xml", "--authority", tmp_path / "authority.nt", "--terms", "dcterms").graph

    outcomes, links = Counter(), {}
    for number, label, uri in truth:
        if number not in links:
            links[number] = defaultdict(set)
            for node in graph.objects(graph.value(None, DCTERMS.identifier, Literal(number))):
                ids = {str(each) for link in (SKOS.exactMatch, term("madsrdf:isIdentifiedByAuthority"))
                       for each in graph.objects(node, link)}
                for name in [*graph.objects(node, RDFS.label), *graph.objects(node, SKOS.altLabel)]:
                    links[number][plain(name)] |= ids
        found = links[number][label]
        rivals = {each for each in found if each.rsplit("/", 1)[0] == uri.rsplit("/", 1)[0]}
        outcomes["right" if uri in found else "wrong" if rivals else "missed"] += 1
    print(outcomes)
    assert len(truth) > 2500
    assert outcomes["right"] >= 0.95 * len(truth) and outcomes["wrong"] <= 0.01 * len(truth), outcomes
