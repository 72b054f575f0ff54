"""Files that users keep must open in every later release. Those in tests/stored never change."""

import json

import support

STORED = support.ROOT / "tests/stored"


class Stored(support.Test):
    def test_a_version_1_result_renders_and_serves_as_a_baseline(self):
        path = STORED / "result-1.json"
        for form in ("html", "markdown", "junit"):
            self.assertIn(
                "blend.combined", self.blendcheck("report", path, "--format", form).stdout
            )
        result = self.result_of("run", "unrounded", *support.SMOKE, "--baseline", path)
        self.assertEqual({finding["status"] for finding in result["findings"]}, {"known"})

    def test_a_version_1_baseline_tells_an_unchanged_fault_from_one_that_has_spread(self):
        for condition, status in [("k == 128", 0), ("k == 128 || k == 127", 1)]:
            plugin = self.example_around(f"if ({condition}) abort();")
            baseline = ["--baseline", STORED / "result-1-aborts-at-128.json"]
            self.blendcheck("run", plugin, *support.SMOKE, *baseline, status=status)

    def test_a_baseline_from_before_a_test_was_redrawn_still_guards_the_others(self):
        baseline = ["--baseline", STORED / "result-1-generator-2.json", *support.SMOKE]
        plugin = self.example_around("if (k == 128 && d->sizlBitmap.cx == 9) return FALSE;")
        self.blendcheck("run", plugin, *baseline)
        plugin = self.example_around("if (k == 128 && d->sizlBitmap.cx / 2 == 4) return FALSE;")
        self.assertRegex(
            self.blendcheck("run", plugin, *baseline, status=1).stdout,
            r"It has spread: in (?!random.small).* that the baseline saw pass",
        )

    def test_what_only_a_redrawn_test_saw_is_not_called_fixed(self):
        stored = json.loads((STORED / "result-1-generator-2.json").read_text())
        for test, now in [("random.mixed", "fixed"), ("random.small", "not retested")]:
            for seen in stored["findings"][0]["formats"].values():
                seen["test"] = test
            baseline = self.write("baseline.json", json.dumps(stored))
            result = self.result_of("run", "example", *support.SMOKE, "--baseline", baseline)
            known = [each for each in result["baseline"]["known"] if each["test"] == test]
            self.assertEqual({each["now"] for each in known}, {now})

    def test_a_version_1_pass_of_no_pixels_opens(self):
        self.assertIn(
            "UNTESTED", self.blendcheck("report", STORED / "result-1-no-pixels.json").stdout
        )

    def test_a_version_1_descriptor_is_not_read_past_its_end(self):
        layout = """ULONG version; void *names[2]; ULONG flags[4]; void *note, *start, *stop;
            ULONG seconds; void *device; ULONG beyond;"""
        source = f"struct {{ {layout} }} blendcheck_plugin = {{1, .beyond = 5}};"
        result = self.result_of(
            "run", self.example_with(source), "--symbol", "example", *support.FEW_CASES
        )
        self.assertEqual(result["totals"]["not_supported"], 0)

    def test_version_1_waivers_apply(self):
        self.blendcheck("run", "unrounded", *support.SMOKE, "--waivers", STORED / "waivers-1.json")

    def test_a_version_1_case_with_every_key_opens(self):
        self.assertEqual(
            self.blendcheck("expect", STORED / "case-1.json").stdout, "f800 001f f800\n"
        )
        self.blendcheck("replay", "example", STORED / "case-1.json")

    def test_no_test_or_clause_has_lost_its_name(self):
        listed = self.blendcheck("list", "tests").stdout + self.blendcheck("list", "clauses").stdout
        names = {line.split()[0] for line in listed.splitlines()}
        self.assertLessEqual(set((STORED / "names-1.txt").read_text().split()), names)
