"""Importing a workbook through the pages."""

import html
import io
import re

import openpyxl
import pytest

from specengine.workspace import Workspace

pytestmark = pytest.mark.xdist_group("web")


@pytest.fixture
def book(markup):
    made = openpyxl.Workbook()
    for row in (["Mass", 2], ["Tare", "0.5"], ["Total", "=SUM(B1:B2)"], [markup, "=RAND()*B1"]):
        made.active.append(row)
    made.save(content := io.BytesIO())
    return content.getvalue()


def drop(client, content, name="my book.xlsx"):
    return client.post("/import", files={"file": (name, content)})


def test_the_page_and_the_editor_show_what_the_workspace_gives(client, book, tmp_path):
    (path := tmp_path / "my book.xlsx").write_bytes(book)
    first = drop(client, book)
    assert re.search(r"Sheet!B2<.*held as text", first.text)
    assert re.search(r"Sheet!B4<.*RAND", first.text)
    again = client.get(first.url, params={"input": "B4, B1"}).text
    opened = client.get(html.unescape(re.search(r'href="(/editor\?.*?)"', again)[1])).text
    report = Workspace().import_workbook(path, None, {"input": ["B4", "B1"]})
    assert report.spec in html.unescape(opened)
    assert "<img" not in first.text + again + opened


def test_a_wrong_cell_can_be_corrected(client, book):
    reply = client.get(drop(client, book).url, params={"input": "Z99"})
    assert (reply.status_code, 'value="Z99"' in reply.text) == (422, True)


@pytest.mark.parametrize("content", [b"", b"\xd0\xcf\x11\xe0", b"a,b\n" * 1_000_000], ids=len)
def test_a_refusal_has_the_name_of_the_file_and_no_path(client, content):
    reply = drop(client, content)
    problem = re.search(r'role="alert">(.*?)</pre>', reply.text)[1]
    assert (reply.status_code, "my book.xlsx" in problem, "/" in problem) == (422, True, False)


def test_the_size_of_a_workbook_is_limited(client):
    assert drop(client, bytes(20_000_001)).status_code == 413
