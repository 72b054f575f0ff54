"""Real libraries. Each finding must also show with the library alone, in tests/vendors, and a
version that is free of a fault must be free of its finding."""

import support
from support import ROOT, SMOKE, clauses_of


@support.needs_candidate("pixman")
class Pixman(support.Test):
    def test_it_conforms_and_punts_what_it_cannot_express(self):
        result = self.result_of("run", "pixman", *SMOKE)
        self.assertEqual(list(result["errors"]["per-pixel"]["a8r8g8b8"]["red"]), ["0"])
        self.assertEqual(result["pairs"]["c4"]["a8r8g8b8"]["own"], 0)
        version = self.command("pkg-config", "--modversion", "pixman-1").stdout.strip()
        self.assertEqual(result["candidate"]["version"], version)


@support.needs_candidate("sdl2")
class Sdl2(support.Test):
    def test_findings_are_what_sdl_does_alone(self):
        flags = self.command("pkg-config", "--cflags", "--libs", "sdl2").stdout.split()
        self.command("cc", "-O2", ROOT / "tests/vendors/sdl2.c", *flags, "-o", "direct")
        tests = [
            word
            for glob in ("format.pairs", "large.far", "stretch.extreme")
            for word in ("--filter", glob)
        ]
        result = self.result_of("run", "sdl2", *tests, status=None)
        direct = {
            clause
            for clause in result["clauses"]
            if self.command("./direct", clause, status=None).returncode == 1
        }
        self.assertEqual(clauses_of(result), direct)
        self.assertEqual(list(result["errors"]), ["constant"])


@support.needs_candidate("libyuv")
class Libyuv(support.Test):
    def test_findings_are_what_libyuv_does_alone(self):
        self.command("cc", ROOT / "tests/vendors/libyuv.c", "-lyuv", "-o", "direct")
        writes_opaque = self.command("./direct", status=None).returncode
        result = self.result_of("run", "libyuv", *SMOKE, status=writes_opaque)
        self.assertEqual(clauses_of(result), {"blend.alpha"} if writes_opaque else set())
        self.assertIn("The helper's work, not the candidate's: clip.coverage", self.last.stdout)
