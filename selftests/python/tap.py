# SPDX-License-Identifier: MIT
"""tap.py MODULE...: runs their unittest cases, and prints TAP."""
import sys
import unittest


def cases(suite):
    for test in suite:
        yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]


def main():
    count = failures = 0
    for count, case in enumerate(cases(unittest.TestLoader().loadTestsFromNames(sys.argv[1:])), 1):
        result = unittest.TestResult()
        case.run(result)
        for test, trace in result.errors + result.failures:
            print(*(f"# {line}" for line in [test, *trace.splitlines()]), sep="\n")
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        verdict = "ok" if result.wasSuccessful() else "not ok"
        print(f"{verdict} {count} {case.id()}{skip}", flush=True)
        failures += not result.wasSuccessful()
    print(f"1..{count}")
    return 1 if failures else 0


sys.exit(main())
