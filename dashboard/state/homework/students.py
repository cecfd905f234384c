"""Students' names."""

import unicodedata
from dataclasses import dataclass, field

import ceqarg_core as cq

LONGEST_NAME = 80


@dataclass(frozen=True)
class Student:
    name: str = field(compare=False)
    #: The same for names that differ only by case, spacing or Unicode form.
    key: str


def student(typed: str) -> Student:
    name = unicodedata.normalize("NFC", " ".join(typed.split()))
    if len(name) > LONGEST_NAME:
        raise cq.QBAFError(f"The name is longer than {LONGEST_NAME} characters.")
    if any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name):
        raise cq.QBAFError("The name has a character that is not text.")
    # Going through upper case, and dropping the dot of İ, joins the Turkish forms of i.
    folded = unicodedata.normalize("NFKD", name).upper().casefold().replace("i\u0307", "i")
    # Phones type a curly apostrophe where a keyboard types a straight one.
    letters = unicodedata.normalize("NFKD", folded).replace("’", "'")
    key = "".join(letter for letter in letters if unicodedata.category(letter) not in ("Zs", "Cf"))
    if not any(letter.isalnum() for letter in key):
        raise cq.QBAFError("The name needs a letter or a digit.")
    return Student(name, key)
