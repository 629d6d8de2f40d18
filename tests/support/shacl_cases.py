"""Seeded random shapes and data. Each case has a namespace of its own, so that many fit in one file.

They avoid what Jena 4.5 does differently from the specification: it lacks the flags q and x, orders
strings that have a language, and applies sh:closed on a property shape to the focus node, as it does
sh:property on a property shape that was not itself reached by sh:property. When it follows a path
backwards, it takes equal values such as 1 and 1.0 for one node.
"""
import random

PREFIXES = """
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""

NODES = [f":n{i}" for i in range(6)]
CLASSES = [":A", ":B", ":C"]
PROPERTIES = [":p", ":q", ":r"]
NUMBERS = ["0", "1", "-7", "1.5", "2.50", "12345678901234567890123", '"1.0"^^xsd:double', '"2.5"^^xsd:float',
           '"-INF"^^xsd:double', '"3"^^xsd:byte', '"40000"^^xsd:unsignedShort']
MOMENTS = ['"2020-02-29"^^xsd:date', '"1999-12-31"^^xsd:date', '"2020-01-01T00:00:00Z"^^xsd:dateTime',
           '"2020-01-01T00:30:00+01:00"^^xsd:dateTime', '"2020-01-01T05:00:00"^^xsd:dateTime',
           '"2019-12-30T23:59:59.5-05:00"^^xsd:dateTime']
STRINGS = ['""', '"a"', '"Ab"', '"abc 12"', '"éa"']
TAGGED = ['"a"@en', '"b"@en', '"a"@en-GB', '"c"@de']
ILL_TYPED = ['"x"^^xsd:integer', '"300"^^xsd:byte', '"2021-02-29"^^xsd:date', '"yes"^^xsd:boolean']
ORDERED = NUMBERS + MOMENTS + STRINGS + ["true", "false"]
LITERALS = ORDERED + TAGGED + ILL_TYPED
DATATYPES = ["xsd:string", "xsd:integer", "xsd:decimal", "xsd:byte", "xsd:date", "xsd:dateTime",
             "xsd:boolean", "rdf:langString"]
KINDS = ["IRI", "BlankNode", "Literal", "BlankNodeOrIRI", "BlankNodeOrLiteral", "IRIOrLiteral"]
PATTERNS = ['"^a"', '"^a"; sh:flags "i"', '"[0-9]{2}$"', '"^(.|..)$"', '"n[0-2]$"',
            r'"^\\p{Ll}+$"']


class Case:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.header = f"@prefix : <http://example.org/{seed}/> .\n"
        self.blank = f"_:b{seed}"
        self.definitions = []

    def some(self, make, least, most):
        return [make() for _ in range(self.random.randint(least, most))]

    def list_of(self, make, least, most):
        return f"({' '.join(self.some(make, least, most))})"

    def value(self):
        return self.pick(self.pick([NODES, NODES, LITERALS, NUMBERS, TAGGED, TAGGED[:2]]))

    def data(self):
        def node():
            return self.pick(NODES + [self.blank])

        lines = self.some(lambda: f"{node()} {self.pick(PROPERTIES)} {self.value()} .", 15, 30)
        lines += self.some(lambda: f"{node()} {self.pick(PROPERTIES)} {self.blank} .", 0, 2)
        lines += self.some(lambda: f"{node()} :bound {self.pick(ORDERED)} .", 3, 8)
        lines += self.some(lambda: f"{node()} a {self.pick(CLASSES)} .", 3, 6)
        lines += self.some(lambda: f"{self.pick(CLASSES)} rdfs:subClassOf {self.pick(CLASSES)} .", 0, 2)
        return self.header + "\n".join(lines) + "\n"

    def shapes(self):
        for _ in range(2):
            shape = self.pick([self.node_shape, self.property_shape])(2)
            self.definitions += [f"{shape} {target} ." for target in self.some(self.target, 1, 2)]
        return self.header + "\n".join(self.definitions) + "\n"

    def target(self):
        return self.pick([f"sh:targetClass {self.pick(CLASSES)}", f"sh:targetNode {self.value()}",
                          f"sh:targetSubjectsOf {self.pick(PROPERTIES)}",
                          f"sh:targetObjectsOf {self.pick(PROPERTIES)}"])

    def path(self, depth=2):
        if depth == 0 or self.random.random() < 0.6:
            return self.pick(PROPERTIES)
        paths = self.list_of(lambda: self.path(depth - 1), 2, 3)
        operator = self.pick(["inverse", "zeroOrMore", "oneOrMore", "zeroOrOne"])
        unary = f"[ sh:{operator}Path {self.path(depth - 1)} ]"
        return self.pick([paths, f"[ sh:alternativePath {paths} ]", unary, unary])

    def node_shape(self, depth):
        choices = {
            **self.constraints(depth),
            "closed": lambda: f"true; sh:ignoredProperties (rdf:type {self.pick(PROPERTIES)})",
        }
        return self.define(choices, ["a sh:NodeShape"])

    def property_shape(self, depth, is_member=False):
        choices = {
            **self.constraints(depth),
            "minCount": lambda: self.pick("0123"),
            "maxCount": lambda: self.pick("0123"),
            "uniqueLang": lambda: "true",
            self.pick(["lessThan", "lessThanOrEquals"]): lambda: ":bound",
        }
        if not is_member:
            choices.pop("property", None)
        return self.define(choices, [f"sh:path {self.path()}"])

    def qualified_shape(self, depth):
        bounds = self.pick([["Min"], ["Max"], ["Min", "Max"]])
        return self.name([f"sh:path {self.path()}", f"sh:qualifiedValueShape {self.node_shape(depth)}",
                          f"sh:qualifiedValueShapesDisjoint {self.pick(['true', 'false'])}",
                          *(f"sh:qualified{bound}Count {self.pick('012')}" for bound in bounds)])

    def constraints(self, depth):
        choices = {
            "class": lambda: self.pick(CLASSES),
            "datatype": lambda: self.pick(DATATYPES),
            "nodeKind": lambda: "sh:" + self.pick(KINDS),
            self.pick(["minInclusive", "minExclusive"]): lambda: self.pick(ORDERED),
            self.pick(["maxInclusive", "maxExclusive"]): lambda: self.pick(ORDERED),
            self.pick(["minLength", "maxLength"]): lambda: self.pick("0125"),
            "pattern": lambda: self.pick(PATTERNS),
            "languageIn": lambda: self.list_of(lambda: self.pick(['"en"', '"en-GB"', '"de"']), 1, 2),
            self.pick(["equals", "disjoint"]): lambda: self.pick(PROPERTIES),
            "hasValue": self.value,
            "in": lambda: self.list_of(self.value, 0, 8),
        }
        if depth > 0:
            def inner():
                return self.pick([self.node_shape, self.property_shape])(depth - 1)

            def member():
                is_plain = self.random.random() < 0.6
                return self.property_shape(depth - 1, True) if is_plain else self.qualified_shape(depth - 1)

            choices.update({name: lambda: self.list_of(inner, 1, 3) for name in ("and", "or", "xone")})
            choices.update({"not": inner, "node": lambda: self.node_shape(depth - 1),
                            "property": lambda: ", ".join(self.some(member, 1, 4))})
        return choices

    def define(self, choices, statements):
        names = self.random.sample(sorted(choices), self.random.randint(1, 3))
        statements += [f"sh:{name} {choices[name]()}" for name in names]
        extras = ["sh:severity sh:Warning", "sh:severity sh:Info", "sh:deactivated true"] + [""] * 20
        return self.name(statements + [self.pick(extras)])

    def name(self, statements):
        name = f":S{len(self.definitions)}"
        self.definitions.append(f"{name} {'; '.join(statements)} .")
        return name


def write_cases(seeds, folder):
    """Returns the shapes file and the data file."""
    cases = [Case(seed) for seed in seeds]
    shapes, data = folder / "shapes.ttl", folder / "data.ttl"
    shapes.write_text(PREFIXES + "".join(case.shapes() for case in cases), encoding="utf-8")
    data.write_text(PREFIXES + "".join(case.data() for case in cases), encoding="utf-8")
    return shapes, data
