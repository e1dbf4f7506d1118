"""`python -m shifted_audit.reports.pages`, in a clone, writes all that one audit yields."""

import re
import sys
from pathlib import Path

from shifted_audit import verified
from shifted_audit.reports import errata, summary, verdict_page
from shifted_audit.reports.tables import paragraph
from shifted_audit.search import DEFAULT
from shifted_audit.verdicts import audit
from shifted_proofs.recorded import current_proofs

COUNTS = re.compile(r"(?<=<!-- counts -->\n).*?(?=<!-- end of counts -->)", re.DOTALL)


def pages(reports: summary.Reports, root: Path) -> dict[Path, str]:
    readme = root / "README.md"
    counts = paragraph(f"**{summary.root_counts(reports)}** {summary.totals(reports)}")
    text, found = COUNTS.subn(lambda _: f"{counts}\n", readme.read_text("utf-8"))
    if found != 1:
        raise ValueError("README.md needs the lines <!-- counts --> and <!-- end of counts -->")
    return {
        readme: text,
        root / "docs/verdicts.md": verdict_page.markdown(reports, verified.read()) + "\n",
        root / "docs/errata.md": errata.errata(reports) + "\n",
        root / "docs/readings.md": errata.readings(reports) + "\n",
    }


def main() -> None:
    if (proofs := current_proofs()) is None:
        sys.exit("the recorded proofs are stale; `make docs` runs them first")
    if verified.read() is None:
        sys.exit("the recorded run of verify is stale; `make docs` makes it again first")
    pages([], Path())  # A README without its marks should fail before the audit, not after it.
    reports = audit((), DEFAULT, proofs)
    for path, text in pages(reports, Path()).items():
        path.write_text(text, "utf-8")
    surprises = [form for each in reports for form in each.forms if form.surprise]
    sys.exit("\n".join(f"{form.id}: {form.surprise}" for form in surprises) or None)


if __name__ == "__main__":
    main()
