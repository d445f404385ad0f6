"""A run's draft reports, kept so that each can be shown alone."""

import json
import zlib
from dataclasses import dataclass

from specengine.errors import UsageError
from specengine.procedures.customer_reports import customer_reports, logo_of, templates_of
from specengine.procedures.running import ProcedureRun
from specengine.reports.customer import Templates


@dataclass(frozen=True)
class DraftReports:
    templates: Templates
    logo: bytes
    packed: bytes
    """Their JSON, compressed, since a server keeps those of many runs."""

    @staticmethod
    def of(run: ProcedureRun) -> "DraftReports":
        packed = zlib.compress(json.dumps(customer_reports(run)).encode())
        return DraftReports(templates_of(run.procedure), logo_of(run.procedure), packed)

    def as_html(self, sample: str) -> str:
        reports = json.loads(zlib.decompress(self.packed))
        if not (own := [each for each in reports if each["sample"] == sample]):
            raise UsageError(f"there is no sample `{sample}` among the results")
        return self.templates.as_html(own, self.logo)
