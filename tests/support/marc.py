"""Invented MARC records, written as lines such as `100 1_ $a Name $0 URI`."""
from xml.sax.saxutils import escape


def field(line):
    tag, rest = line.split(" ", 1)
    if tag < "010":
        return f'<controlfield tag="{tag}">{escape(rest)}</controlfield>'
    indicators, *subfields = rest.split(" $")
    first, second = indicators.replace("_", " ")
    inside = "".join(f'<subfield code="{text[0]}">{escape(text[2:])}</subfield>' for text in subfields)
    return f'<datafield tag="{tag}" ind1="{first}" ind2="{second}">{inside}</datafield>'


def write(path, *records, kind="a"):
    """Each record is a list of lines. `kind` is leader/06: z for authority records."""
    body = "".join(f"<record><leader>00000n{kind}m a2200000 i 4500</leader>{''.join(map(field, lines))}</record>"
                   for lines in records)
    path.write_text(f'<collection xmlns="http://www.loc.gov/MARC21/slim">{body}</collection>')
    return path


def book(number, *lines, title=None):
    return [f"001 {number}", f"245 00 $a {title or f'Book {number}'}", *lines]
