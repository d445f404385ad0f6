"""Laboratory formulas as versioned, unit-checked, provable data.

Only the names in `__all__` are public.
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING

from specengine.api.auditing import (
    check,
    diff,
    dossier,
    history,
    import_workbook,
    release,
    withdraw,
)
from specengine.api.files import plot, procedure, run, suggest, verify
from specengine.api.library import load, loads, methods
from specengine.api.method import Method
from specengine.api.register import affected, issue
from specengine.api.result import Result
from specengine.errors import (
    Diagnostic,
    MissingInput,
    MissingPackage,
    NotReleased,
    SampleRefused,
    SpecEngineError,
    SpecError,
    SpecWarning,
    UsageError,
)
from specengine.library.history import Version
from specengine.library.packages import MethodOrigin
from specengine.reports.description import Description
from specengine.requirements import name_missing_packages
from specengine.version import VERSION
from specengine.web.mounting import asgi_app

__version__ = VERSION

name_missing_packages()

# These are slow to import, so each is imported when it is first asked for.
_REPORTS = {
    "Affected": "register.recall",
    "CheckReport": "audit.checks",
    "DiffReport": "reports.diff_report",
    "ImportReport": "workbooks.import_report",
    "Issued": "register.issuing",
    "Listing": "library.catalogue",
    "ReleaseReport": "audit.release",
    "RunReport": "reports.run_report",
    "Simulation": "analysis.monte_carlo",
    "Solutions": "analysis.solving",
    "Suggestion": "tables.reviewing.suggesting",
    "Verification": "records.verify",
}

if TYPE_CHECKING:
    from specengine.analysis.monte_carlo import Simulation
    from specengine.analysis.solving import Solutions
    from specengine.audit.checks import CheckReport
    from specengine.audit.release import ReleaseReport
    from specengine.library.catalogue import Listing
    from specengine.records.verify import Verification
    from specengine.register.issuing import Issued
    from specengine.register.recall import Affected
    from specengine.reports.diff_report import DiffReport
    from specengine.reports.run_report import RunReport
    from specengine.tables.reviewing.suggesting import Suggestion
    from specengine.workbooks.import_report import ImportReport
else:

    def __getattr__(name: str) -> type:
        if name not in _REPORTS:
            raise AttributeError(f"module 'specengine' has no attribute {name!r}")
        return resolve_name(f"specengine.{_REPORTS[name]}:{name}")


__all__ = [
    "Affected",
    "CheckReport",
    "Description",
    "Diagnostic",
    "DiffReport",
    "ImportReport",
    "Issued",
    "Listing",
    "Method",
    "MethodOrigin",
    "MissingInput",
    "MissingPackage",
    "NotReleased",
    "ReleaseReport",
    "Result",
    "RunReport",
    "SampleRefused",
    "Simulation",
    "Solutions",
    "SpecEngineError",
    "SpecError",
    "SpecWarning",
    "Suggestion",
    "UsageError",
    "Verification",
    "Version",
    "affected",
    "asgi_app",
    "check",
    "diff",
    "dossier",
    "history",
    "import_workbook",
    "issue",
    "load",
    "loads",
    "methods",
    "plot",
    "procedure",
    "release",
    "run",
    "suggest",
    "verify",
    "withdraw",
]
