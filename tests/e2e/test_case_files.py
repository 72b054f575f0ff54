"""Case files as people write them, and `expect` and `replay` on them."""

import copy
import json

import support

CASE = {
    "blendcheck_case": 1,
    "calls": [
        {
            "dest": {"format": "a8r8g8b8", "width": 2, "height": 1, "rows": ["80808080 80808080"]},
            "source": {
                "format": "c1",
                "width": 1,
                "height": 1,
                "palette": ["000000", "ff8000"],
                "rows": ["1"],
            },
            "dest_rect": [0, 0, 2, 1],
            "source_rect": [0, 0, 1, 1],
            "constant_alpha": 128,
            "per_pixel_alpha": False,
        }
    ],
}
EXPECTED = "c0c08040 c0c08040\n"


def changed(*path_and_value):
    *path, key, value = path_and_value
    case = copy.deepcopy(CASE)
    place = case["calls"][0]
    for step in path:
        place = place[step]
    place[key] = value
    return case


class CaseFiles(support.Test):
    def test_hand_edited_forms_read_as_the_clean_one(self):
        text = json.dumps(CASE, indent=1)
        forms = [
            text,
            text.upper(),
            text.replace(": 1,", ": 1.0,"),
            text.replace("\n", "\r\n"),
            text.replace(" ", " \t"),
            text.replace(" ", "\u00a0"),
            text.replace("80808080", "0x80808080").replace("ff8000", "0XFF8000"),
            text.replace('"1"', '" 1 "'),
        ]
        encodings = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
        for content in forms + [text.encode(encoding) for encoding in encodings]:
            self.assertEqual(
                self.blendcheck("expect", self.write("case.json", content)).stdout, EXPECTED
            )

    def test_expect_gives_the_last_call(self):
        case = {**CASE, "calls": json.loads(support.ONE_PIXEL.read_text())["calls"] + CASE["calls"]}
        self.assertEqual(self.blendcheck("expect", self.write("case.json", case)).stdout, EXPECTED)
        self.assertEqual(self.blendcheck("expect", support.ONE_PIXEL).stdout, "60504844\n")

    def test_mistakes_name_the_file_and_the_place(self):
        large = changed("dest", "width", 131072)
        large["calls"][0]["dest"]["height"] = 513
        for case, *causes in [
            (changed("constant_alfa", 1), "calls[0]", "constant_alfa"),
            (changed("dest", "rows", ["80808080"]), "calls[0].dest.rows[0]", "1 pixel"),
            (changed("dest", "rows", ["80808080 8080808"]), "rows[0]", "column 1"),
            (changed("dest", "format", "rgb"), "dest.format", "a8r8g8b8"),
            (changed("source", "palette", ["000000"]), "source.rows[0]", "past the palette"),
            (changed("per_pixel_alpha", True), "calls[0]", "needs an a8r8g8b8 source"),
            (changed("source_rect", [0, 0, 2, 1]), "calls[0]", "outside the source"),
            (changed("dest_rect", [2, 0, 0, 1]), "calls[0]", "ill-ordered"),
            (changed("source", "dest"), "calls[0]", "overlap"),
            (changed("constant_alpha", 256), "constant_alpha", "255"),
            (changed("clip", {"rects": [[0, 0, 3, 1]]}), "clip.rects[0]"),
            (changed("clip", {"rects": [[0, 0, 2, 1], [1, 0, 2, 1]]}), "bands"),
            (changed("dest", "width", 131073), "dest.width", "131072"),
            (large, "67108864"),
            ({**CASE, "blendcheck_case": 2}, "newer"),
            (json.dumps(CASE)[:-9], "line 1"),
            ("", "empty"),
        ]:
            for command in (["expect"], ["replay", "example"]):
                self.assert_refused([*command, self.write("case.json", case)], "case.json", *causes)

    def test_a_file_past_the_limit_is_refused_unread(self):
        with open(self.folder / "huge.json", "wb") as file:
            file.truncate(257 << 20)
        self.assert_refused(["expect", "huge.json"], "256 MiB")

    def test_replay_shows_the_four_surfaces(self):
        for flags in ([], ["--in-process"]):
            shown = self.blendcheck(
                "replay",
                *support.variant("alpha-stored-as-weight"),
                support.ONE_PIXEL,
                "--profile",
                "exact",
                *flags,
                status=1,
            ).stdout
            self.assertRegex(
                shown, r"source +before +expected +got\n40201008 +80808080 +60504844 +61504844\*"
            )

    def test_an_exit_in_process_is_no_pass(self):
        case = support.ROOT / "corpus/process.exit.sometimes-exits.json"
        self.blendcheck(
            "replay", *support.variant("sometimes-exits"), case, "--in-process", status=1
        )

    def test_a_users_corpus_is_run(self):
        magic = json.loads(support.ONE_PIXEL.read_text().replace("40201008", "e7a1c35d"))
        self.write("mine/magic.json", magic)
        result = self.result_of(
            "run", *support.variant("magic-pixel"), *support.SMOKE, "--corpus", "mine", status=1
        )
        self.assertEqual(
            [name for name, test in result["tests"].items() if test["failed"]], ["corpus.user"]
        )

    def test_the_seeds_replay_with_no_engine(self):
        seeds = sorted(support.ROOT.glob("corpus/seeds/*"))
        shown = self.blendcheck("replay", "example", *seeds, "--profile", "exact").stdout
        self.assertIn(f"{len(seeds)} passed, 0 failed, 0 untested", shown)
        self.blendcheck("replay", "unrounded", *seeds, status=1)
