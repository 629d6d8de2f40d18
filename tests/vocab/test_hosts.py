"""URLs whose host stores refuse. Only their text is tested; the records are invented."""
import pytest
import rdflib

from support.catalogs import BASE


def links(conversion):
    return {str(node) for node in conversion.graph.all_nodes() if isinstance(node, rdflib.URIRef)}


@pytest.mark.parametrize("column", ["Identifier", "Relation", "Rights"])
def test_a_host_that_is_no_name_and_no_address_stays_text(convert, column):
    urls = [f"http://{host}/s123-4" for host in ("10.1007", "999.1.1.1", "1.2.3.4.5", "192.0.2.01", "a@12345:80")]
    result = convert([{"id": str(n), "Title": "T", column: url} for n, url in enumerate(urls)], "--profile", "dc")
    assert not links(result) & set(urls)
    assert all(f'"{url}"' in result.text for url in urls)
    assert result.rules("warning").count(("url", column)) == len(urls)


def test_addresses_and_names_with_digits_are_links(convert):
    urls = [f"http://{host}/x" for host in ("192.0.2.1", "192.0.2.255:8080", "10.1007.example", "[2001:db8::1]")]
    result = convert([{"id": str(n), "Title": "T", "Relation": url} for n, url in enumerate(urls)], "--profile", "dc")
    assert links(result) >= set(urls)


def test_a_record_that_such_a_url_names_keeps_its_iri(convert):
    by_url = convert([{"Title": "T", "Identifier": "http://999.1.1.1/x"}], "--profile", "dc")
    assert any(str(node).startswith(f"{BASE}records/http-999-1-1-1-x_") for node in by_url.graph.subjects())
