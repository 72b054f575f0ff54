"""Baselines, waivers and a project's own tolerance."""

import support
from support import SIGNATURE

# Adds ERROR to blue on the depths in WRONG_DEPTHS, and with REFUSE fails some calls.
DRIFTING = f"""BOOL DrvAlphaBlend{SIGNATURE} {{
    example(d, s, c, x, to, from, b);
    BYTE *blue = d->pvScan0;
    if ((WRONG_DEPTHS >> d->iBitmapFormat & 1) && !x && !c->iDComplexity &&
        !to->left && !to->top && *blue < 200 && to->right == from->right - from->left &&
        to->bottom == from->bottom - from->top && !b->BlendFunction.AlphaFormat)
        *blue += ERROR;
    return !(REFUSE && to->left < 0);
}}"""
TESTS = ["--filter", "format.pairs", "--filter", "span.guarded"]


class Excuses(support.Test):
    def driver(self, error=3, depths=0x40, refuse=0):
        return self.example_with(
            DRIFTING, f"-DERROR={error}", f"-DWRONG_DEPTHS={depths}", f"-DREFUSE={refuse}"
        )

    def against_baseline(self, status, **changes):
        result = self.result_of(
            "run", self.driver(**changes), *TESTS, "--baseline", "base/result.json", status=status
        )
        self.assertEqual(result["verdict"], "fail")
        self.assertNotIn("PASS", self.last.stdout)
        return self.last.stdout

    def test_a_baseline_excuses_only_what_it_knows(self):
        self.blendcheck("run", self.driver(), *TESTS, "--out", "base", status=1)
        self.assertIn("EXCUSED", self.against_baseline(0))
        self.against_baseline(0, error=2)
        self.assertIn("blend.constant (new)", self.against_baseline(1, error=4))
        self.assertIn("r8g8b8", self.against_baseline(1, depths=0x60))
        self.assertIn("return.true (new)", self.against_baseline(1, refuse=1))

    def test_what_is_fixed_is_listed_only_if_it_was_retested(self):
        self.blendcheck("run", self.driver(), *TESTS, "--out", "base", status=1)
        shown = self.blendcheck("run", "example", *TESTS, "--baseline", "base/result.json").stdout
        self.assertIn("Fixed since the baseline: blend.constant on a8r8g8b8", shown)
        shown = self.blendcheck(
            "run", "example", "--filter", "clip.away", "--baseline", "base/result.json"
        ).stdout
        self.assertNotIn("Fixed", shown)

    def waivers(self, **waiver):
        return [
            "--waivers",
            self.write("waivers.json", {"blendcheck_waivers": 1, "waivers": [waiver]}),
        ]

    def test_a_waiver_covers_its_formats_and_shows_its_reason(self):
        run = ["run", self.driver(), *TESTS]
        result = self.result_of(*run, *self.waivers(clause="blend.constant", reason="Erratum 12"))
        self.assertEqual(result["verdict"], "fail")
        self.assertIn("Erratum 12", self.last.stdout)
        self.assertIn("Erratum 12", (self.folder / "out/report.html").read_text())
        self.blendcheck(
            *run,
            *self.waivers(clause="blend.constant", formats=["a8r8g8b8"], reason="Erratum 12"),
            status=1,
        )

    def test_bad_waivers(self):
        for waiver, cause in [
            ({"clause": "blend.constant"}, "reason"),
            ({"clause": "blend.constant", "reason": " "}, "reason"),
            ({"clause": "blend", "reason": "x"}, "no clause"),
            ({"clause": "blend.alpha", "reason": "x", "formats": ["rgb"]}, "no format"),
            ({"clause": "blend.alpha", "reason": "x", "format": "c8"}, "unknown key"),
        ]:
            self.assert_refused(["run", "example", *self.waivers(**waiver)], "waivers.json", cause)

    def test_a_tolerance_is_stated_beside_the_verdict(self):
        shown = self.blendcheck("run", self.driver(), *TESTS, "--tolerance", 3).stdout
        self.assertIn("PASS: within the project's own tolerance of 3", shown)
        self.blendcheck("run", self.driver(), *TESTS, "--tolerance", 2, status=1)
