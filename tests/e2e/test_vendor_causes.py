"""Each cause that the harness gives a real library must show with the library alone, in
tests/vendors; and a fault that shows there must be among the causes."""

import re

import support
from support import BUILD, ROOT, SMOKE, only


def words_of(cause):
    return " ".join([cause["summary"], *cause["needs"], cause["description"]])


class Causes(support.Test):
    def setUp(self):
        super().setUp()
        # Mesa keeps the code that it generates, which is most of its time.
        self.environment["XDG_CACHE_HOME"] = str(BUILD / "tests/cache")

    def assert_causes_are_direct(self, name, module, flags, faults, unseen=()):
        """`faults` gives each reproduction's name a pattern for the words of its cause. Those in
        `unseen` may be missed by so few cases, or be taken for part of another cause."""
        (source,) = (ROOT / "tests/vendors").glob(f"{name}.c*")
        libraries = self.command("pkg-config", "--cflags", "--libs", module).stdout.split()
        compiler = "c++" if source.suffix == ".cpp" else "cc"
        self.command(compiler, "-O1", "-fPIC", source, *libraries, "-o", "direct")
        statuses = {
            fault: self.command("./direct", fault, status=None).returncode for fault in faults
        }
        self.assertLessEqual(set(statuses.values()), {0, 1}, statuses)
        shown = {fault for fault, status in statuses.items() if status == 1}

        result = self.result_of("run", name, *flags, "-j1", status=None)
        self.assertGreater(result["totals"]["own_pixels"], 0)
        seen = set()
        for cause in result["causes"]:
            matches = {fault for fault in shown if re.search(faults[fault], words_of(cause))}
            self.assertTrue(matches, f"Not reproduced: {words_of(cause)}")
            seen |= matches
        self.assertEqual(shown - seen - set(unseen), set())
        return result

    @support.needs_candidate("sdl2")
    def test_sdl(self):
        faults = {
            "constant": r"Rounding errors.*8 source \w+ over",
            "16-bit-source": r"Rounding errors.*5 source \w+ over \w+8 ",
            "stretch": "Rounding errors.*a stretch",
            "565-over-565": r"r5g6b5 source \w+ over r5g6b5",
            "555-over-555": r"x1r5g5b5 source \w+ over x1r5g5b5",
            "one-bit-source": "a 1 bpp source",
            "palette": "an 8 bpp destination",
            "seam": "changes when it is clipped",
            "clipped-hole": "untouched.*a stretch a clip",
            "overhanging-hole": "untouched.*a stretch an overhang",
        }
        self.assert_causes_are_direct(
            "sdl2",
            "sdl2",
            [*SMOKE, "--max-size", 16384],
            faults,
            unseen=[
                "constant",
                "16-bit-source",
                "stretch",
                "555-over-555",
                "clipped-hole",
                "overhanging-hole",
            ],
        )

    @support.needs_candidate("qt")
    def test_qt(self):
        faults = {
            "constant": r"Rounding errors.* over \w+8 \w+ at constant alpha \d+ gave",
            "combined": r"Rounding errors.*AC_SRC_ALPHA with a constant alpha below 255",
            "565-over-565": r"r5g6b5 source \w+ over r5g6b5",
            "constant-onto-565": r"8 source \w+ over r5g6b5 \w+ at constant alpha \d+ gave",
            "stretch-onto-565": r"a stretch.*a8r8g8b8 source .* over r5g6b5",
            "ten-bit-source": "x2r10g10b10 source",
            "ten-bit-destination": "over x2r10g10b10",
            "seam": "changes when it is clipped",
        }
        onto_565 = ["565-over-565", "constant-onto-565"]
        result = self.assert_causes_are_direct(
            "qt", "Qt6Gui", SMOKE, faults, unseen=[*onto_565, "stretch-onto-565"]
        )
        self.assertEqual(result["warnings"], [])
        flags = [*SMOKE, "--filter", "values.r5g6b5"]
        self.assert_causes_are_direct(
            "qt", "Qt6Gui", flags, {name: faults[name] for name in onto_565}
        )

    @support.needs_candidate("agg")
    def test_agg(self):
        faults = {
            "full-cover": "untouched AC_SRC_ALPHA at constant alpha 255",
            "cover-on-16-bits": "a constant alpha below 255 a 16 bpp destination",
            "rounding-on-16-bits": "Rounding errors.*a 16 bpp destination",
        }
        result = self.assert_causes_are_direct(
            "agg", "libagg", SMOKE, faults, unseen=["rounding-on-16-bits"]
        )
        self.assertEqual(list(result["errors"]["combined"]["a8r8g8b8"]["red"]), ["0"])

    @support.needs_candidate("mesa")
    def test_mesa(self):
        faults = {"seam": "changes when it is clipped.* a stretch an overhang"}
        self.assert_causes_are_direct(
            "mesa", "osmesa", only("format.pairs", "overhang.sides", "clip.regions"), faults
        )

    @support.needs_candidate("gdk-pixbuf")
    def test_gdk_pixbuf(self):
        faults = {
            "wide-source": "a width of 32,768 or more",
            "wide-stretch": "a stretch.* at constant alpha 255",
            "enlargement": "a stretch.*left as it was",
        }
        flags = only("large.long", "stretch.extreme", suite="standard")
        self.assert_causes_are_direct(
            "gdk-pixbuf", "gdk-pixbuf-2.0", flags, faults, unseen=["enlargement"]
        )
        result = self.assert_clean(["gdk-pixbuf"], *SMOKE, "--max-size", 16384, "--skip", "large.*")
        self.assertEqual(list(result["errors"]["constant"]["x8r8g8b8"]["red"]), ["0"])
