# SPDX-License-Identifier: GPL-2.0-only
"""The commands behind the Makefile's targets; "make help" lists those."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from . import kbuild, kernels, lint, matrix, modules, rootfs, suites, vm
from .host import LabError, say
from .outcome import summarise


def source(args: Namespace) -> int:
    """Print the path of a kernel's source."""
    print(kbuild.source(args.series))
    return 0


def kernel(args: Namespace) -> int:
    """Build or fetch a kernel, and print the path that KDIR= takes."""
    print(kernels.get(args.kernel).headers)
    return 0


def compile_modules(args: Namespace) -> int:
    """Compile all modules with W=1."""
    if warnings := modules.build(kernels.get(args.kernel).headers):
        raise LabError(f"the build warns:\n{warnings}")
    return 0


def shell(args: Namespace) -> int:
    """Run a shell or one command in the guest."""
    machine = vm.Machine(
        kernels.get(args.kernel), packages=args.packages.split(),
        overlays=[Path(name) for name in args.overlays.split()],
        arguments=args.append.split(), icount=args.icount,
        cpus=1 if args.icount else 2)
    result = machine.run(args.run or "exec bash", args.timeout,
                         interactive=not args.run)
    if result.trouble:
        raise LabError(result.trouble)
    return result.status or 0


def test(args: Namespace) -> int:
    """Run test suites."""
    chosen = suites.select(args.suites)
    settings = suites.Settings(args.kernel, args.timeout, args.kmemleak,
                               args.append.split())
    if any(suite.group != "host" for suite in chosen):
        if warnings := modules.build(kernels.get(args.kernel).headers):
            say(f"the build warns:\n{warnings}")
    return not summarise(suites.run(chosen, settings, args.jobs))


def lint_checkout(args: Namespace) -> int:
    """Run linters."""
    return not summarise(lint.run_all(args.names))


def matrix_builds(args: Namespace) -> int:
    """Build for other architectures and configurations."""
    return not summarise(matrix.run_all(args.names))


def fetch(args: Namespace) -> int:
    """Download what the tests will need beside the 6.12 source."""
    rootfs.get(rootfs.read_packages(suites.TESTS / "guest/packages.txt"))
    kernels.get("stock")
    kbuild.source("newest")
    return 0


def parser() -> ArgumentParser:
    top = ArgumentParser(prog="lab", description=__doc__)
    commands = top.add_subparsers(required=True, metavar="command")
    sub = {}
    for function in (source, kernel, fetch, compile_modules, shell, test,
                     lint_checkout, matrix_builds):
        name = function.__name__.partition("_")[0]
        sub[name] = commands.add_parser(name, help=function.__doc__)
        sub[name].set_defaults(function=function)

    sub["source"].add_argument("series", choices=("6.12", "newest"))
    for name in ("kernel", "compile", "test"):
        sub[name].add_argument("--kernel", default="6.12")
    sub["shell"].add_argument("--kernel", default="stock")
    for option in ("--run", "--packages", "--overlays"):
        sub["shell"].add_argument(option, default="")
    sub["shell"].add_argument("--icount", type=int, default=0)
    for name in ("shell", "test"):
        sub[name].add_argument("--append", default="")
        sub[name].add_argument("--timeout", type=float, default=900)
    sub["test"].add_argument("--jobs", type=int, default=1)
    sub["test"].add_argument("--kmemleak", type=int, default=1)
    sub["test"].add_argument("suites", nargs="*")
    for name in ("lint", "matrix"):
        sub[name].add_argument("names", nargs="*")
    return top


def main() -> int:
    args = parser().parse_args()
    try:
        return int(args.function(args))
    except LabError as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
