"""One result, however the work is divided."""

import support
from support import SMOKE, variant


SOME = ["--filter", "format.pairs", "--filter", "sequence.reuse"]


class Shards(support.Test):
    def shards(self, count, *words):
        for index in range(1, count + 1):
            self.blendcheck(
                "run", *words, "--shard", f"{index}/{count}", "--out", f"s{index}", status=None
            )
        return [f"s{index}/result.json" for index in range(1, count + 1)]

    def test_workers_change_nothing_and_the_seed_does(self):
        for name in ["tail-starts-early", "format-cached-by-address", "sometimes-aborts"]:
            one, five = (
                self.result_of("run", *variant(name), *SOME, "-j", jobs, status=1)
                for jobs in (1, 5)
            )
            self.assertEqual(one, five)
        other = self.result_of("run", *variant(name), *SOME, "--seed", 2, status=None)
        self.assertNotEqual(other["totals"]["pixels"], one["totals"]["pixels"])

    def test_a_seed_means_the_same_cases_on_every_machine(self):
        totals = self.result_of("run", "example", *SMOKE, "--skip", "corpus.*")["totals"]
        self.assertEqual((totals["cases"], totals["pixels"]), (18497, 3356047))

    def test_merged_shards_are_the_single_run(self):
        sweep = [
            "--suite",
            "exhaustive",
            "--filter",
            "sweep.constant.r5g6b5",
            "--filter",
            "clip.counts",
        ]
        for words in (
            ["unrounded", *SMOKE],
            [*variant("two-truncated-terms"), *sweep],
            [*variant("near-overhang-refused"), *SMOKE],
        ):
            whole = self.result_of("run", *words, status=1, out="whole")
            merged = self.result_of("merge", *reversed(self.shards(3, *words)), status=1)
            # Each shard finds a cause through a case of its own.
            for cause in merged["causes"] + whole["causes"]:
                for key in ("case", "description", "picture"):
                    del cause[key]
            self.assertEqual(merged["causes"], whole["causes"])
            self.assertEqual(merged, whole)
            self.assert_findings_replay(words[: 1 if len(words) == 3 else 3], merged)

    def test_shards_are_even(self):
        counts = [
            self.result_of("run", "example", *support.FEW_CASES, "--shard", f"{i}/7")["totals"][
                "cases"
            ]
            for i in range(1, 8)
        ]
        self.assertLessEqual(max(counts) - min(counts), 1)

    def test_merge_refuses_what_is_not_one_run(self):
        one, two = self.shards(2, "example", *support.FEW_CASES)
        self.assert_refused(["merge", one, "--out", "m"], "missing shard 2/2")
        self.assert_refused(["merge", one, two, one, "--out", "m"], "1/2 is repeated")
        for words, cause in [
            (["tiled"], "another candidate"),
            (["example", "--seed", 9], "another seed"),
            (["example", "--timeout", 9], "another --timeout"),
            (["example", "--max-size", 900], "another --max-size"),
        ]:
            self.blendcheck("run", *words, *support.FEW_CASES, "--shard", "2/2", "--out", "other")
            self.assert_refused(
                ["merge", one, "other/result.json", "--out", "m"], "other/result.json", cause
            )
        newer = (self.folder / two).read_text().replace('\n "version": "', '\n "version": "9')
        self.assert_refused(
            ["merge", one, self.write("newer.json", newer), "--out", "m"], "version of blendcheck"
        )
        self.assertFalse((self.folder / "m").exists())

    @support.needs("parallel")
    def test_the_manuals_gnu_parallel_recipe(self):
        self.environment.update(
            PATH=f"{support.PROGRAM.parent}:{self.environment['PATH']}", HOME=str(self.folder)
        )
        recipe = support.doc_example("docs/ci.md", "# GNU parallel").replace(
            "./driver.so", "unrounded"
        )
        shown = self.command("bash", "-c", recipe.replace("exhaustive", "smoke"), status=1).stdout
        whole = self.result_of("run", "unrounded", *SMOKE, status=1)
        self.assertIn(f"\n{whole['totals']['cases']:,} cases", shown)

    def test_cases_and_time_resize_the_random_part(self):
        totals = self.result_of("run", "example", "--filter", "random.*", "--cases", 1234)["totals"]
        self.assertEqual(totals["cases"], 1234)
        result = self.result_of("run", "example", "--filter", "random.*", "--time", 1)
        self.assertGreater(result["totals"]["cases"], 0)
        self.assertEqual(result["totals"]["not_run"], 0)
