"""Runs one module's tests for CTest, which takes status 77 to mean that all were skipped."""

import sys
import unittest

result = unittest.main(module=None, argv=["", "-v", *sys.argv[1:]], exit=False).result
if not result.wasSuccessful() or result.testsRun == 0:
    sys.exit(1)
sys.exit(77 if len(result.skipped) >= result.testsRun else 0)
