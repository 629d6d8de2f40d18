"""SHACL reports in a form that can be compared."""
import collections
import contextlib

import rdflib
from rdflib.namespace import RDF, SH


@contextlib.contextmanager
def literals_as_written():
    """rdflib would otherwise make "1" and "true", or "01" and "1", the same literal."""
    before, rdflib.NORMALIZE_LITERALS = rdflib.NORMALIZE_LITERALS, False
    try:
        yield
    finally:
        rdflib.NORMALIZE_LITERALS = before


def parse(*source, **named_source):
    with literals_as_written():
        return rdflib.Graph().parse(*source, format="turtle", **named_source)


def results(report):
    """Counts the results of a report by all but their messages. Blank nodes are all alike."""
    def term(result, name):
        value = report.value(result, name)
        return "blank" if isinstance(value, rdflib.BNode) else value

    names = (SH.focusNode, SH.value, SH.sourceShape, SH.sourceConstraintComponent, SH.resultSeverity,
             SH.resultPath)
    root = report.value(predicate=RDF.type, object=SH.ValidationReport)
    return collections.Counter(tuple(term(result, name) for name in names)
                               for result in report.objects(root, SH.result))
