# SPDX-License-Identifier: GPL-2.0-only
"""Reading KUnit's results from the kernel's log."""

import re

from . import kernel_log
from .outcome import FAILED, PASSED, SKIPPED, Outcome

RESULT = re.compile(r"( *)(ok|not ok) \d+ (.*?)(?: # SKIP ?(.*))?")
SUITE = re.compile(r"    # Subtest: (\S+)")
SUITE_INDENT, CASE_INDENT = 0, 4


def parse(log: str) -> list[Outcome]:
    """One outcome for each case; the rows of a table count as one."""
    outcomes: list[Outcome] = []
    suite = ""
    said: list[str] = []
    for line in kernel_log.messages(log):
        if match := SUITE.fullmatch(line):
            suite, said = match[1], []
            continue
        match = RESULT.fullmatch(line)
        if not match or len(match[1]) > CASE_INDENT:
            if not (match and match[2] == "ok"):
                said.append(line.strip())
            continue

        indent, verdict, name, reason = match.groups()
        if len(indent) == SUITE_INDENT:
            suite = ""
            cases = [case for case in outcomes
                     if case.name.startswith(f"kunit.{name}.")]
            # The suite's own line counts where no case has said the same.
            if cases and (verdict == "ok" or
                          any(case.verdict == FAILED for case in cases)):
                continue
        name = f"kunit.{suite}.{name}" if suite else f"kunit.{name}"
        if verdict != "ok":
            outcomes.append(Outcome(FAILED, name, "\n".join(said[:40])))
        elif reason is not None:
            outcomes.append(Outcome(SKIPPED, name, reason))
        else:
            outcomes.append(Outcome(PASSED, name))
        said = []
    if suite:
        outcomes.append(Outcome(FAILED, f"kunit.{suite}", "did not finish"))
    return outcomes
