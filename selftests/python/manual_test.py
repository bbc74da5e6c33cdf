# SPDX-License-Identifier: MIT
"""The manual's Python examples print what it says, in the guest and beside the virtual truck."""
import doctest
import pathlib

from rig import Case


class Manual(Case):
    def test_examples(self):
        self.start("j1708diag", "emulate", "--device=/dev/j1708-2")
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
        report = []
        for page in pathlib.Path().glob("**/*.md"):
            examples = doctest.DocTestParser().get_doctest(page.read_text(), {}, page.name, page, 0)
            runner.run(examples, out=report.append)
        self.assertEqual("".join(report), "")
        self.assertGreater(runner.tries, 10)
