"""An invented authority file as large as the Library of Congress's file of names."""
import csv

SKOS = "http://www.w3.org/2004/02/skos/core#"
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"


def name(number):
    """Letters for digits, since real names differ in their letters."""
    word = str(number).translate(str.maketrans("0123456789", "aeioulmnrs")).title()
    return f"{word}son, {word[::-1].title()}"


def write_authorities(path, labels):
    with open(path, "w") as file:
        for number in range(labels // 2):
            entry, label = f"<https://names.example.org/n{number}>", name(number)
            file.write(f'{entry} {TYPE} <{SKOS}Concept> .\n{entry} <{SKOS}prefLabel> "{label}" .\n'
                       f'{entry} <{SKOS}altLabel> "{label}, {1800 + number % 200}-" .\n')


def write_authors(path, records, labels):
    """Each record has another of the file's names."""
    with open(path, "w", newline="") as file:
        rows = ((number, f"Title {number}", name(number * (labels // 2 // records))) for number in range(records))
        csv.writer(file).writerows([("id", "Title", "Creator"), *rows])
