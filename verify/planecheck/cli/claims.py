"""`planecheck claims`: what an audit checks."""

from planecheck.cli.audit import ClaimFiles, Patterns


def claims(patterns: Patterns = None, claim_files: ClaimFiles = None) -> None:
    """List the claims, with their statements and sources."""
    from collections.abc import Iterator

    from planecheck.cli.audit_run import choose_claims
    from planecheck.cli.stream import Answer, write_answers

    def entries() -> Iterator[Answer]:
        for claim in choose_claims(patterns or [], claim_files or []).claims:
            marks = [f"family {claim.family.name}"]
            marks += ["statistical"] * claim.statistical
            marks += ["expected to be refuted"] * (claim.expected == "refuted")
            lines = f"{claim.id}  ({', '.join(marks)})", claim.statement, claim.source
            yield Answer("\n    ".join(filter(None, lines)))

    write_answers(entries(), None)
