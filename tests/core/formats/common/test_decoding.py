import pytest

from ceqarg_core.formats import read
from tests.core.formats import examples
from tests.core.formats.examples import noted, refusal

TEXTS = {
    name: getattr(examples, name)
    for name in ("NATIVE", "BAG", "ARGUMENT_ROWS", "KIALO_ONE_LINE", "KIALO_TWO_LINES", "ARGLLM")
}


@pytest.mark.parametrize("name", TEXTS)
def test_encodings_and_line_ends_make_no_difference(name):
    text = TEXTS[name].replace("rain", "rosée").replace("baths", "“baths”")
    clean = read(text).qbaf
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        for end in ("\n", "\r\n", "\r", "\r\r\n", "  \n"):
            assert read((end + text.replace("\n", end)).encode(encoding)).qbaf == clean


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("Größe, déjà, ¿qué? €5 – œuvre", "cp1252"),
        ("Zażółć gęślą jaźń, była łąka", "cp1250"),
        ("Příliš drahé město", "cp1250"),
        ("Завтра будет сильный дождь, поэтому мы останемся дома", "cp1251"),
        ("Αύριο θα βρέχει πολύ και θα μείνουμε στο σπίτι", "cp1253"),
        ("明日は雨が降るので、ピクニックはやめましょう", "cp932"),
        ("明天会下大雨，所以我们不去公园野餐了", "gbk"),
        ("내일은 비가 많이 와서 집에 있겠습니다", "cp949"),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_noted(label, encoding):
    data = f'id,label\na,"{label}"\n'.encode(encoding)
    imported = read(data)
    assert imported.qbaf.labels == {"a": label}
    assert noted(imported, "code page", "line 2")
    assert not noted(read(data, encoding=encoding), "code page")


def test_a_named_encoding_beats_the_guess():
    assert read("arg(ş).".encode("cp1254"), encoding="cp1254").qbaf.base_scores.keys() == {"ş"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        ("arg(é).\narg(è).\narg(".encode() + b"\xff).", "Line 3: the byte 0xFF"),
        ("arg(a).".encode("utf-16")[:-1], "not valid"),
        ("arg(a).\narg(\ud800).", "Line 2"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xlsx"),
        (b"%PDF-1.7", "PDF"),
        (bytes(range(256)), "not a text file"),
        (b"\nJust some words\n", "Line 2: 'Just some words'"),
        (b"<html>a, b</html>", "HTML"),
        (None, "bytes or text"),
    ],
)
def test_what_is_no_framework(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize("encoding", ["klingon", "hex", "a\0b", 8])
def test_an_unknown_encoding(encoding):
    assert "encoding" in refusal(b"arg(a).", encoding=encoding)


@pytest.mark.parametrize("name", TEXTS)
def test_text_pasted_with_its_code_fence(name):
    assert read(f"```text\n{TEXTS[name]}```\n").qbaf == read(TEXTS[name]).qbaf


def test_slips_in_json_are_passed_over():
    imported = read('// mine\n{"arguments": ["a,]", /* or */ "//b",\n],}')
    assert list(imported.qbaf.base_scores) == ["a,]", "//b"]
    assert "Passed over comments (line 1)." in imported.notes
    assert "Passed over a comma before a closing bracket (line 2)." in imported.notes
