"""The report that an amendment replaces, and what differs from it."""

from specengine.errors import UsageError
from specengine.register.batch import (
    IssuedBatch,
    ReportEntry,
    amendments,
    count_in,
    report_number,
)
from specengine.reports.customer import (
    Amendment,
    Correction,
    CustomerReport,
    changed_facts,
    facts_of,
)


def entry_to_amend(batches: list[IssuedBatch], number: str) -> ReportEntry:
    number = report_number(count_in(number))
    if later := amendments(batches).get(number):
        raise UsageError(f"{number} has been replaced by {later}; amend that one")
    entries = (each for batch in batches for each in batch.entry["reports"])
    if not (old := next((each for each in entries if each["content"]["number"] == number), None)):
        raise UsageError(f"the register has no report {number}")
    return old


def mark_changes(report: CustomerReport, old: CustomerReport, reason: str) -> None:
    changes = changed_facts(old, report)
    for fact in facts_of(report):
        fact["changed"] = fact["key"] in changes
    before, after = _other_statements(old), _other_statements(report)
    others = (Correction(name=name, old=before[name], new=after[name]) for name in after)
    report["amends"] = Amendment(
        number=old["number"],
        issued=old["issued"],
        reason=reason,
        changes=[*changes.values(), *(each for each in others if each["old"] != each["new"])],
    )


def _other_statements(report: CustomerReport) -> dict[str, str]:
    criteria = ([e["specification"], *e["terms"], e["rule"]] for e in report["conformity"])
    return {
        "Title": " ".join([report["title"], report["description"]]).strip(),
        "Laboratory": ", ".join(filter(None, report["laboratory"].values())),
        "Sample": report["sample"],
        "Methods": "; ".join(each["name"] for each in report["standards"]),
        "Coverage factor": report["coverage"],
        "Specifications": "; ".join(", ".join(each) for each in criteria),
        "Checks not passed": "; ".join(report["failed_checks"]),
        "Reservation": report["reservation"],
    }
