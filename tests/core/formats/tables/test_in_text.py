import pytest

from tests.core.formats.examples import lines, refusal, told

BOTH = "a + Go; b - Go"
TABLE = "| Pros | Cons |\n|---|:-:|\n| {} | {} |\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"# Go\n\nSome words.\n\n{TABLE.format('a', 'b')}\nMore words.", BOTH),
        (f"# Go\n## Pros and cons\n{TABLE.format('**a**<br>c', 'b')}", f"{BOTH}; c + Go"),
        (
            f"# Which?\n## Go\n{TABLE.format('a', 'b')}\n## Stay\n{TABLE.format('c', '')}",
            f"{BOTH}; c + Stay",
        ),
        (
            "# Go\n## Pros\nReason | Score\n-|-\na | 0.8\n## Cons\nReason | Score\n-|-\nb | 0.3",
            "a 0.8 + Go; b 0.3 - Go",
        ),
        ("Go\n\n|Reason|Side|Score|\n|-|-|-|\n|a \\| c|pro|8|\n\nScale: 0-10", "a | c 0.8 + Go"),
        (
            "Go\nPROS      CONS\n----      ----\n- a c     - b\n          d",
            "a c + Go; b - Go; d - Go",
        ),
        ("Go\nPros   Score  Cons  Score\na      0.8    b     0.3", "a 0.8 + Go; b 0.3 - Go"),
    ],
)
def test_opens(text, expected):
    assert told(text) == lines(expected)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{TABLE.format('a', 'b')}\n- Con: c", "Line 5: '- Con: c' is a reason outside"),
        (f"{TABLE.format('a', 'b')}\n## More cons\n- c", "is a reason outside"),
        ("Pros   Cons\na  b  c", "Line 2: 'c' stands under no header"),
    ],
)
def test_no_reason_is_dropped(text, words):
    assert words in refusal(text)
