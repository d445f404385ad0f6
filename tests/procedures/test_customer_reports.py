"""What a customer's report says, in our layout and in a lab's own."""

import subprocess
import sys

import pytest
from small_day import Day, edit, text_of

from specengine.reports import customer
from specengine.reports.uncertainty import beside

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>'
CONTRACT = """\
  contract:
    method: qc.conformity@1.0.0
    from: drying
    map: {result: mass_lost, expanded_uncertainty: U(mass_lost)}
    set: {upper_limit: 0.82 g, decision_rule: guarded}
    output: decision
results:"""
STATEMENT = """\
  supplied: [drying.customer]
  conformity:
    - {decision: contract.decision, results: drying.mass_lost, specification: Deal, rule: Guarded}
"""


@pytest.fixture
def day(tmp_path):
    return Day(tmp_path)


def add_to_report(day, text):
    day.procedure.write_text(day.procedure.read_text() + text)


def with_template(day, text):
    (day.folder / "own.html").write_text(text)
    add_to_report(day, "  template: own.html\n")
    return day.cli("procedure", day.procedure, "-o", day.out)


def test_a_draft_says_so_and_holds_no_identifier_or_advice(day):
    text = text_of(day.run().out / "report.html")
    assert text.count("DRAFT: this report has not been issued") == 4
    assert "Standard 12, Loss on drying" in text
    assert "Mass lost g no result" in text
    assert not [word for word in ("_", "lab.", "`", "specengine") if word in text]


def test_conformity_is_judged_with_the_expanded_uncertainty(day):
    # U is 0.10 g, so 0.75 g is in the guard band. With u, which is half that, it would pass.
    edit(day.procedure, "results:", CONTRACT)
    add_to_report(day, STATEMENT)
    first, second = text_of(day.run().out / "report.html").split("End of DRAFT")[:2]
    assert "Mass lost Deal upper limit: 0.82 g; decision rule: guarded Guarded pass" in first
    assert "Guarded fail" in second
    assert "Mill †" in first


def test_each_sample_has_its_own_basis(day):
    day.masses.write_text(
        "sample,basis,ash [wt%],sulfur [wt%],moisture [wt%]\nA,dry,10,2,\nB,as received,10,2,8\n"
    )
    day.procedure.write_text(
        "format: 1\ntitle: T\nsteps:\n"
        "  parr: {method: coal.parr@2.0.0, files: masses.csv, output: mineral_matter}\n"
        "results: {key: sample, columns: [parr.mineral_matter]}\n"
    )
    first, second = text_of(day.run().out / "report.html").split("End of DRAFT")[:2]
    assert ("Dry" in first, "As received" in first) == (True, False)
    assert ("Dry" in second, "As received" in second) == (False, True)


def test_a_customers_text_stays_text(day):
    edit(day.masses, "Mill", "<script>{{ 7 * 7 }}</script>")
    assert "&lt;script&gt;{{ 7 * 7 }}" in (day.run().out / "report.html").read_text()


@pytest.mark.parametrize(
    ("reported", "uncertainty", "text"),
    [("26601", 126.4, "130"), ("9.92", 0.2066, "0.21"), ("9.9", 0.012, "0.1"), ("5", 0.3, "1")],
)
def test_an_uncertainty_is_no_finer_than_its_result(reported, uncertainty, text):
    assert beside(reported, uncertainty) == text


def test_a_labs_template_is_used_and_cannot_hide_that_it_is_a_draft(day):
    done = with_template(day, "{{ report.sample }}={{ report.results[0].text }}")
    assert done.code == 0, done.err
    assert "has not been issued A=0.50 End of DRAFT" in text_of(day.out / "report.html")
    assert day.release().run().issue().code == 0
    assert text_of(day.report(1)).endswith("A=0.50 End of report R-000001")
    assert day.cli("verify", day.register).code == 0


@pytest.mark.parametrize(
    "text",
    [
        "{{ report.__class__.__mro__ }}",
        "{% include 'masses.csv' %}",
        "{{ report.results.clear() }}",
        "{{ report.nothing }}",
        "{% for x in %}",
        "{% for a in range(99999) %}{% for b in range(99999) %}text{% endfor %}{% endfor %}",
        "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
    ],
)
def test_a_template_is_sandboxed(day, text, monkeypatch):
    monkeypatch.setattr(customer, "_MOST_SECONDS", 2)
    done = with_template(day, text)
    assert (done.code, "fault in specengine" in done.err, day.out.exists()) == (2, False, False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("  names: {drying.mass_lots: X}\n", "did you mean `drying.mass_lost`"),
        ("  standards: {dryin: X}\n", "did you mean `drying`"),
        ("  sample: {Item: drying.item}\n", "drying has no column `item`"),
        ("  coverage: 0\n", "coverage factor"),
        ("  template: gone.html\n", "cannot read"),
    ],
)
def test_a_mistake_in_the_report_is_shown_where_it_stands(day, text, message):
    add_to_report(day, text)
    done = day.cli("procedure", day.procedure, "-o", day.out)
    assert (done.code, "day.yaml:19:" in done.err, message in done.err) == (2, True, True)


@pytest.mark.runtimes
def test_a_pdf_has_the_number_on_every_page(day):
    import pypdf

    (day.folder / "logo.svg").write_text(SVG)
    edit(day.procedure, "Example Street", "Example Street, logo: logo.svg")
    edit(day.masses, "Mill", "大同煤矿 " + "long " * 400)
    day.release().run()
    issuing = ["issue", day.out, "--register", day.register, "--by", "QM", "--pdf"]
    subprocess.run([sys.executable, "-m", "specengine", *issuing, "--specs", day.specs], check=True)
    pages = [p.extract_text() for p in pypdf.PdfReader(day.report(1).with_suffix(".pdf")).pages]
    assert len(pages) > 1
    assert all("Report R-000001" in page for page in pages)
    assert "大同煤矿" in "".join(pages)
