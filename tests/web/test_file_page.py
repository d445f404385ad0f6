"""A dropped file: its mappings, its rows by reason, its comparisons and its downloads."""

import html
import io
import json
import re
from zipfile import ZipFile

import pytest
from openpyxl import Workbook
from support import ROOT, cli

HEAD = "id,gcv,ash,sulfur,moisture\n"
GOOD = "A,13021,9.65,1.21,0\n"
WITH_BASES = {
    "one basis in the headers": "id,GCV (dry),Ash (dry),Sulfur (dry)\nA,13021,9.65,1.21\n",
    "a second basis that disagrees": (
        "id,GCV ar,GCV dry,Ash ar,Ash dry,Sulfur ar,Total moisture\n"
        "A,11700,13000,9,10,1,10\nB,11700,13000,9,14,1,10\n"
    ),
    "two moistures": (
        "id,GCV (ar) MJ/kg,Ash (ad),Sulfur (dry),Total moisture,Moisture (ad)\nA,27,9,1,10,2\n"
    ),
    "a column of bases": (
        "id,Basis,GCV,Ash,Sulfur,Total moisture\nA,dry,13000,10,1,10\nB,as received,11700,9,1,10\n"
    ),
    "a basis in the title": "Results on the dry basis\n\nid,GCV,Ash,Sulfur\nA,13021,9.65,1.21\n",
    "a basis that is assumed": "id,GCV,Ash (dry),Sulfur,Moisture\nA,11700,10,1,10\n",
    "a column of units": (
        "id,GCV,GCV unit,Ash,Sulfur,Basis\nA,30,MJ/kg,9,1,dry\nB,13000,Btu/lb,9,1,dry\n"
    ),
}


class FilePage:
    def __init__(self, client, text, spec="coal.parr", name="day.csv"):
        self.client = client
        self.opened = client.post("/run", data={"spec": spec}, files={"file": (name, text)})
        self.answers = untouched_form(self.opened.text)

    def get(self, more=(), path=""):
        return self.client.get(self.opened.url.path + path, params=self.answers | dict(more))

    def computed(self, more=()):
        return self.get({"confirmed": 1, **dict(more)}).text


def untouched_form(page):
    """What a browser would send."""
    answers = dict(re.findall(r'<input (?:type="hidden" )?name="([^"]+)" value="([^"]*)"', page))
    for name, options in re.findall(r'<select name="([^"]+)"(.*?)</select>', page, re.DOTALL):
        picked = re.search(r'value="([^"]*)" selected', options)
        answers[name] = (picked or re.search(r'value="([^"]*)"', options))[1]
    return answers


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup)).split())


def reasons(page):
    return list(map(words, re.findall(r'class="reason".*?>\s*<summary>(.*?)</summary>', page)))


def beside(page, name):
    return words(re.search(rf'data-follows="{name}">(.*?)</div>', page, re.DOTALL)[1])


@pytest.mark.parametrize("case", WITH_BASES)
def test_an_untouched_form_gives_what_the_command_gives(client, tmp_path, case):
    (source := tmp_path / "day.csv").write_text(WITH_BASES[case])
    assert cli("run", "coal.parr", source, "-o", tmp_path / "out.csv").code == 0
    page = FilePage(client, WITH_BASES[case])
    found, expected = page.get(path="/results.csv").text, (tmp_path / "out.csv").read_text("utf-8")
    assert re.sub('; choose [^"]*', "", found) == re.sub('; use --[^"]*', "", expected)
    assert not re.search(r"--[a-z]", page.computed())


def test_values_and_basis_follow_the_column_that_is_picked(client):
    page = FilePage(client, WITH_BASES["a second basis that disagrees"])
    assert (
        beside(page.get({"column.ash": 4}).text, "ash") == "9 9 assumed to be in wt%; as received"
    )
    assert beside(page.get({"column.ash": 5}).text, "ash") == "10 14 assumed to be in wt%; dry"


def test_a_doubt_is_shown_before_computing_and_hides_no_other_column(client):
    page = FilePage(client, "id,gcv,ash,ash,sulfur,moisture\nA,13021,9,10,1.21,0\n")
    assert "choose 3 as the column of ash" in page.opened.text
    assert beside(page.opened.text, "sulfur") == "1.21"
    assert reasons(page.computed({"column.ash": 3})) == ["ok 1 row"]


def test_rows_are_grouped_by_reason_with_the_worst_first(client):
    marked = "B,13021,,1,0\n" * 150 + "C,13021,lost,1,0\nD,13021,spilt,1,0\nLAST,13021,900,1,0\n"
    page = FilePage(client, HEAD + GOOD * 250 + marked)
    found = reasons(whole := page.computed())
    counts = ["refused 2", "refused 1", "incomplete 150", "ok 250"]
    assert [" ".join(each.split()[:2]) for each in found] == counts
    assert all(text in whole for text in ("LAST", "lost", "spilt"))
    assert reasons(page.computed({"status": "refused"})) == found[:2]
    last_page = page.computed({"reason": 3, "start": 200})
    assert ("Showing 201 to 250 of 250" in last_page, ">Next<" in last_page) == (True, False)


def test_a_file_of_headers_alone_has_no_rows(client):
    assert "There are no such rows" in FilePage(client, HEAD).computed()


def test_reported_values_are_compared(client):
    # (13021 - 50 * 1.21) / (1 - 1.08 * 0.0965 - 0.55 * 0.0121) is 14576.69.
    rows = "".join(GOOD.replace("\n", f",{reported}\n") for reported in (14577, 14600))
    page = FilePage(client, HEAD.replace("\n", ",theirs\n") + rows)
    shown = words(page.computed({"compare.unit_gcv": 6}))
    assert "1 of 2 agree" in shown
    assert 'sample 2 (A): "14600", and the method gives 14576.6' in shown
    assert "2 of 2 agree" in page.computed({"compare.unit_gcv": 6, "within.unit_gcv": 25})
    assert "“Within”" in page.computed({"compare.unit_gcv": 6, "within.unit_gcv": -1})


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("case", ["a basis that is assumed", "a basis in the title"])
def test_a_download_with_its_record_verifies(client, tmp_path, suffix, case):
    page = FilePage(client, WITH_BASES[case], name="../day: 1.csv")
    saved = page.get({"column.gcv": 2, "operator": "the day shift"}, f"/results.{suffix}.zip")
    ZipFile(io.BytesIO(saved.content)).extractall(tmp_path)
    done = cli("verify", tmp_path / f".._day_ 1-results.{suffix}")
    assert (done.code, "which is unchanged since the run" in done.out) == (0, True)


def test_a_record_tells_no_path_of_the_server(client, lab, tmp_path):
    saved = FilePage(client, "id,x\nA,0.5\n", "lab.test").get(path="/results.csv.zip")
    ZipFile(io.BytesIO(saved.content)).extractall(tmp_path)
    record = json.loads((tmp_path / "day-results.csv.run.json").read_text())
    assert (record["method_file"], record["input"]["file"]) == (None, "day.csv")
    assert cli("verify", tmp_path / "day-results.csv", "--specs", lab).code == 0


def test_a_summary_of_series_verifies(client, tmp_path):
    log = (ROOT / "examples/lab_day/sample_log.csv").read_text()
    page = FilePage(client, log, "d5865.temperature_rise")
    saved = page.get({"group": 1, "summary": "on"}, "/results.csv.zip")
    ZipFile(io.BytesIO(saved.content)).extractall(tmp_path)
    assert cli("verify", tmp_path / "day-results.csv").code == 0


@pytest.mark.runtimes
def test_in_a_browser_the_values_follow_and_the_counts_filter(browser, client):
    page = FilePage(client, WITH_BASES["a second basis that disagrees"] + "C,1,1,900,900,1,10\n")
    browser.open(page.opened.url.raw_path.decode())
    for number, shown in ((5, "; dry"), (4, "; as received")):
        browser.find(f"[name='column.ash'] [value^='{number}-']").click()
        browser.find("[data-follows=ash]", shown)
    browser.find("button", "Compute").click()
    browser.find(".filters a", "refused").click()
    browser.find(".filters [aria-current]", "refused")
    assert browser.all("tr.refused") == browser.all("#results tbody tr") != []
    browser.assert_sound()


def test_saved_options_read_the_next_file(client):
    first = FilePage(client, "id,Q,ash,sulfur,moisture\nA,30.238,10,1,0\n")
    saved = first.get({"column.gcv": "2", "unit.gcv": "MJ/kg"}, "/options.yaml").text
    moved = FilePage(client, "id,ash,sulfur,moisture,Q\nB,10,1,0,30.238\n")
    assert ",14608,ok," in moved.get({"saved": saved}, "/results.csv").text
    renamed = FilePage(client, "id,Heat,ash,sulfur,moisture\nB,30.238,10,1,0\n")
    assert "which the saved options name" in renamed.computed({"saved": saved})


def test_the_page_saves_the_options_that_the_command_saves(client, tmp_path):
    (source := tmp_path / "day.csv").write_text("id,Q,ash,sulfur\nA,30.238,10,1\n")
    flags = ["--map", "gcv=Q", "--unit", "gcv=MJ/kg", "--basis", "dry", "-o", tmp_path / "out.csv"]
    assert cli("run", "coal.parr", source, *flags, "--save-options", tmp_path / "o.yaml").code == 0
    answers = {"column.gcv": 2, "unit.gcv": "MJ/kg", "basis": "dry"}
    saved = FilePage(client, source.read_text()).get(answers, "/options.yaml")
    assert saved.content == (tmp_path / "o.yaml").read_bytes()


@pytest.mark.parametrize("key", ["options", "save_options"])
def test_a_request_names_no_file_of_options(client, tmp_path, key):
    (file := tmp_path / "o.yaml").write_text("unit: {gcv: MJ/kg}\n")
    page = FilePage(client, HEAD + GOOD)
    assert page.get({"saved": f"{key}: {file}"}, "/results.csv").status_code == 422
    assert ",14577,ok," in page.get({key: str(file)}, "/results.csv").text
    assert file.read_text() == "unit: {gcv: MJ/kg}\n"


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(content := io.BytesIO())
    return content.getvalue()


def two_sheets(client, second):
    """With `Q` picked for gcv on the first."""
    first = "id,Q,R,ash,sulfur,moisture\nA,13021,12000,9.65,1.21,0"
    page = FilePage(client, workbook(May=first, June=second), name="book.xlsx")
    may = page.get({"sheet": "May"}).text
    page.answers = untouched_form(may) | {"column.gcv": re.search(r'"([^"]+)">Q<', may)[1]}
    return page


def test_a_picked_column_follows_its_header_to_another_sheet(client):
    page = two_sheets(client, "id,R,Q,ash,sulfur,moisture\nB,12000,13021,9.65,1.21,0")
    page.answers = untouched_form(page.computed({"sheet": "Juen"}))  # a slip loses nothing
    june = page.computed({"sheet": "June"})
    assert (beside(june, "gcv").split()[0], reasons(june)) == ("13021", [])
    page.answers = untouched_form(june)
    assert ",14577,ok," in page.get(path="/results.csv").text


@pytest.mark.parametrize("headers", ["R,S", "Q,Q"])
def test_a_picked_column_that_another_sheet_lacks_is_told_of(client, headers):
    page = two_sheets(client, f"id,{headers},ash,sulfur,moisture\nB,12000,13021,9.65,1.21,0")
    june = page.computed({"sheet": "June"})
    assert "lacks the column that you chose for gcv" in june
    assert (untouched_form(june)["column.gcv"], reasons(june)) == ("found", [])


def test_a_download_is_refused_if_the_method_has_changed(client):
    page = FilePage(client, HEAD + GOOD)
    link = html.unescape(re.search(r'href="([^"]+)">Download CSV', page.computed())[1])
    assert ",14577,ok," in client.get(link).text
    assert "has changed since" in client.get(link.replace("fingerprint=", "fingerprint=0")).text


def test_every_row_that_disagrees_can_be_listed(client):
    rows = "".join(GOOD.replace("\n", f",{15000 - at}\n") for at in range(130))
    page, compared = FilePage(client, HEAD[:-1] + ",theirs\n" + rows), {"compare.unit_gcv": 6}
    assert "List all that disagree" in page.computed(compared)
    last = words(page.computed(compared | {"differing": "unit_gcv", "start": 100}))
    assert re.findall(r"sample (\d+) \(A\)", last) == [str(n) for n in range(101, 131)]


def test_the_suggestions_take_a_sheet_and_pass_it_on(client):
    page = FilePage(client, workbook(May=HEAD + GOOD, June=HEAD + GOOD), "", "book.xlsx")
    assert ("“Sheet”" in page.opened.text, "sheet" in page.answers) == (True, True)
    link = re.search(r'href="([^"]+coal.parr%40[^"]+)"', page.get({"sheet": "June"}).text)[1]
    assert '/methods?sheet=June">Try another method' in client.get(html.unescape(link)).text


@pytest.mark.parametrize("title", ["", "Results on as received and air dried basis\n\n"])
def test_methods_that_only_need_the_basis_come_first_and_ask_for_it(client, title):
    text = (
        title + "id,Total Moisture,Inherent Moisture,Ash,Sulfur,GCV (kcal/kg)\nA,10,3,12,1,6000\n"
    )
    found = FilePage(client, text, "").opened.text
    link, card = re.search(r'<li><a href="([^"]+)">(.*?)</a>', found, re.DOTALL).groups()
    assert ("spec=coal." in link, "ask for the basis" in card) == (True, True)
    assert "“Basis of the file”" in client.get(link).text


def test_a_log_of_several_samples_points_to_the_column_that_names_them(client):
    log = (ROOT / "examples/lab_day/sample_log.csv").read_text()
    page, advice = FilePage(client, log, "d5865.temperature_rise"), "choose run under “Samples”"
    assert advice in words(page.opened.text)
    assert advice not in words(page.computed({"group": 1}))


def test_the_form_says_what_stands_in_for_a_column_and_offers_the_unit_of_the_file(client):
    text = "id,GCV (ar) kcal/kg,Ash (ar),Sulfur (ar),Total moisture\nA,6000,9,1,10\n"
    page = FilePage(client, text).opened.text
    assert beside(page, "moisture").startswith("taken as total_moisture")
    assert beside(page, "unit.unit_gcv") == "Use kcal/kg, as in the file"


def test_the_basis_is_asked_for_only_by_a_method_that_takes_a_moisture(client):
    text, question = "id,Total Moisture,Ash,Sulfur,GCV\nA,10,12,1,11000\n", "no moisture goes with"
    assert question in FilePage(client, text).opened.text
    assert question not in FilePage(client, text, "d5865.emissions").opened.text
