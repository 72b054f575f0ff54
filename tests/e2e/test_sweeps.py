"""The exhaustive sweeps, against answers that were counted independently."""

import json

import support
from support import variant

ALL_INPUTS = 2155872256
REAL_VALUED = """#include <blendcheck/kernel.h>
    static void blend(const BlendcheckSpan *span) {
        const BYTE *restrict s = span->source;
        BYTE *restrict d = span->dest;
        const unsigned k = span->constant_alpha, bytes = 4 * span->width;
        for (size_t x = 0; x < bytes; x += 4)
            for (int c = 0; c < 4; c++)
                d[x + c] = (s[x + c] * k * 255 + d[x + c] * (65025 - s[x + 3] * k) + 32512) / 65025;
    }
    BLENDCHECK_ROW_KERNEL("real", "", blend, BLENDCHECK_A8R8G8B8, BLENDCHECK_A8R8G8B8,
                          BLENDCHECK_PER_PIXEL_ALPHA | BLENDCHECK_COMBINED_ALPHA)"""


class Sweeping(support.Test):
    def sweep(self, candidate, name, *flags, status=0):
        self.result = self.result_of(
            "run", *candidate, "--suite", "exhaustive", "--filter", name, *flags, status=status
        )
        return self.result["sweeps"][name]


class Constant(Sweeping):
    def test_one_wrong_input_is_caught_and_shrunk_to_its_pixel(self):
        sweep = self.sweep(variant("one-input-wrong"), "sweep.constant.x8r8g8b8", status=1)
        self.assertEqual(sweep["errors"]["green"], {"0": 2**24 - 1, "2": 1})
        self.assertEqual(sweep["errors"]["red"], {"0": 2**24})
        self.assertEqual(
            (sweep["worst"]["channel"], sweep["worst"]["constant_alpha"]), ("green", 77)
        )
        self.assertEqual(sweep["heat"], ["00" * 77 + "02" + "00" * 178])
        (call,) = json.loads(self.result["findings"][0]["case"])["calls"]
        self.assertEqual(
            (call["source"]["rows"], call["dest"]["rows"]), (["0000c900"], ["00001300"])
        )

    def test_only_a_whole_unpunted_sweep_is_exhaustive(self):
        name = "sweep.constant.r5g6b5"
        self.assertTrue(self.sweep(["example"], name)["exhaustive"])
        self.assertFalse(self.sweep(["example"], name, "--shard", "1/2")["exhaustive"])
        self.assertFalse(self.sweep(["tiled"], name, status=2)["exhaustive"])


class KnownAnswers(Sweeping):
    def assert_magnitudes(self, candidate, counts, status=0):
        sweep = self.sweep([candidate], "sweep.per-pixel.a8r8g8b8", status=status)
        self.assertEqual((sweep["pixels"], sweep["exhaustive"]), (ALL_INPUTS, True))
        for channel in ("red", "green", "blue"):
            self.assertEqual(list(sweep["magnitudes"][channel].values()), counts)

    @support.needs_candidate("pixman")
    def test_rounded_divisions(self):
        self.assert_magnitudes("pixman", [ALL_INPUTS])

    def test_the_real_valued_formula(self):
        self.assert_magnitudes(self.plugin(REAL_VALUED, "-O3"), [1566920488, 588951768])

    def test_unrounded_divisions(self):
        self.assert_magnitudes("unrounded", [724643416, 1090791793, 340437047], status=1)
