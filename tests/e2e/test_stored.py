"""Files that users keep must open in every later release. Those in tests/stored never change."""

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
