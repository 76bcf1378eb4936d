# SPDX-License-Identifier: GPL-2.0-only
"""Finding warnings and reports of the checkers in a kernel's log."""

import re

REPORT = re.compile(r"""
    (?:WARNING|BUG|UBSAN|ODEBUG|Oops|Internal\ error):
  | kernel\ BUG\ at | Kernel\ panic | Unable\ to\ handle\ kernel
  | -+\[\ cut\ here\ \] | Call\ trace:
  | INFO:\ (?:task\ .*\ blocked|trying\ to\ register) | rcu:\ INFO:
  | kmemleak:\ (?:\d+\ new\ suspected|Cannot) | unreferenced\ object
  | OF:\ ERROR: | .*\*ERROR\*.*(?:timed\ out|leaked)
""", re.X)
CONTEXT_LINES = 45


def messages(log: str) -> list[str]:
    """The lines of the log, without their times."""
    return [re.sub(r"^\[ *\d+\.\d+\] ", "", line) for line in log.splitlines()]


def first_report(log: str) -> str:
    """The first report and the lines after it; empty for a clean log."""
    lines = messages(log)
    for index, line in enumerate(lines):
        if REPORT.match(line):
            return "\n".join(lines[index:index + CONTEXT_LINES])
    return ""
