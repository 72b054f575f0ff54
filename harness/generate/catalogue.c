#include "generate/catalogue.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

#define FORMATS ((uint64_t)BLENDCHECK_FORMAT_COUNT)
#define INDEXED_FORMATS BLENDCHECK_INDEXED_FORMATS
#define DIRECT_FORMATS BLENDCHECK_DIRECT_FORMATS
#define GEOMETRY (WITH_STRETCH | WITH_CLIP | WITH_OVERHANG | WITH_DISPLACEMENT)
#define ANY_BITMAP (WITH_ALL & ~(WITH_DEVICE_DEST | WITH_DEVICE_SOURCE))
#define TWO_BITMAPS (ANY_BITMAP & ~WITH_SAME_SURFACE)

/* clang-format off */
const TestFamily test_families[] = {
    {"corpus.bundled", "The minimal cases that ship with blendcheck",
     .batch = 1, .smoke_step = 1, .kind = TEST_BUNDLED_CORPUS},
    {"corpus.user", "The case files in the --corpus folder",
     .batch = 1, .smoke_step = 1, .kind = TEST_USER_CORPUS},

    {"format.pairs", "Every pair of formats, with and without clips, overhangs and stretches",
     build_pair, FORMATS * FORMATS * 120, 9000, 13, .constraints = {.sometimes = GEOMETRY}},
    {"palette", "Short, full, duplicated, grey and close palettes, with every entry reached",
     build_palette, 2UL * PALETTE_STYLE_COUNT * 256, 1280, 31, .formats = INDEXED_FORMATS},
    {"values", "Every pair of any two inputs of each formula",
     build_values, 256UL * FORMULA_COUNT, 768, 17, .formats = DIRECT_FORMATS},
    {"content.runs", "Opaque, transparent and nearly so runs to 72 long, one odd pixel at each place",
     build_runs, RUN_LENGTHS * 4UL * 3 * 4, 1728, 31, .constraints = {.formulas = PER_PIXEL_FORMULAS}},
    {"content.long-runs", "The same, 129 and 257 long",
     build_long_runs, 2 * 4UL * 3 * 4, 48, 0, .constraints = {.formulas = PER_PIXEL_FORMULAS}},
    {"content.colour-above-alpha", "Colour above alpha, for memory safety and the report's note",
     build_random, 4000, 4000, 7,
     .constraints = {WITH_COLOUR_ABOVE_ALPHA, ANY_BITMAP, .formulas = PER_PIXEL_FORMULAS}},

    {"span.aligned", "Every width to 272 at every alignment or bit offset",
     build_span, 0, 18000, 53, .formats = BLENDCHECK_ALL_FORMATS, .count = span_case_count},
    {"span.guarded", "Every width to 272, with both buffers ending at a guard page",
     build_span_edge, SPAN_WIDTHS * 2UL * FORMULA_COUNT * FORMATS, 10000, 29, .constraints = {0}},
    {"span.source", "Every width to 272 from 16 offsets of each source format",
     build_span_source, SPAN_WIDTHS * 16UL * FORMATS, 14000, 53, .constraints = {0}},
    {"span.wide", "Every width to 1,100, and those around multiples of 512 to 8,192",
     build_span_wide, 876UL * FORMULA_COUNT, 2700, 31, .constraints = {0}},
    {"span.screens", "The widths of common screens for each format, plain and stretched to each other",
     build_span_screen, FORMATS * SCREEN_WIDTHS * FORMULA_COUNT * 2, 1008, 31,
     .constraints = {.sometimes = WITH_CLIP}},
    {"span.tall", "Every height to 300, and those around multiples of 512 to 8,192",
     build_span_tall, 348UL * FORMULA_COUNT, 2700, 31, .constraints = {0}},
    {"span.stride", "Strides past 2^12, 2^15 and 2^16 bytes",
     build_stride, FORMATS * 4 * 2 * 4, 400, 11, .constraints = {.sometimes = WITH_CLIP | WITH_STRETCH}},

    {"clip.regions", "One rectangle, holes and many bands, enumerated in every legal manner",
     build_random, 16000, 8000, 23, .constraints = {WITH_CLIP, WITH_LARGE}},
    {"clip.counts", "Regions of every number of rectangles to 600",
     build_clip_count, MOST_COUNTED_RECTS * 3UL, 1800, 19, .constraints = {0}},
    {"clip.away", "Everything clipped away",
     build_clip_away, 2000, 2000, 7, .constraints = {.sometimes = GEOMETRY}},
    {"clip.loose-bounds", "A DC_RECT that reaches outside the destination rectangle (warnings)",
     build_loose_bounds, 3000, 1000, 13, .constraints = {WITH_LOOSE_BOUNDS, GEOMETRY}},
    {"overhang.sides", "Each side and corner, with and without DC_TRIVIAL",
     build_overhang, FORMATS * 15 * 2 * 9 * 2, 6500, 13, .constraints = {.sometimes = WITH_STRETCH}},
    {"overhang.outside", "Rectangles wholly outside the surface, near and far",
     build_random, 2000, 2000, 7, .constraints = {WITH_DISPLACEMENT, GEOMETRY}},

    {"stretch.ratios", "Every ratio to 32:32 on each axis: whole, clipped and overhanging",
     build_stretch_ratio, 4UL * RATIO_LENGTHS * RATIO_LENGTHS * AXIS_COUNT, 8200, 11, .constraints = {0}},
    {"stretch.multiples", "The same whole factor on both axes, and sources of one pixel",
     build_stretch_multiple, FORMATS * 10 * FORMULA_COUNT * 4 * AXIS_COUNT * 2, 2880, 23, .constraints = {0}},
    {"stretch.mixed", "Up, down and mixed stretches, with clips and overhangs",
     build_random, 16000, 4000, 23, .constraints = {WITH_STRETCH, GEOMETRY | WITH_LARGE}},
    {"stretch.extreme", "Lengths from 1 to past 2^16, stretched to each other",
     build_stretch_extreme, 2UL * EXTREME_LENGTHS * EXTREME_LENGTHS * AXIS_COUNT, 81, 41, .constraints = {0}},

    {"large.far", "Small calls at coordinates past 2^12, 2^15 and 2^16",
     build_far, FORMATS * AXIS_COUNT * 3 * 2 * 2 * 2, 288, 25, .constraints = {.sometimes = WITH_CLIP}},
    {"large.long", "Thin rectangles and overhangs longer than 2^12, 2^15 and 2^16",
     build_long, FORMATS * AXIS_COUNT * 3 * 2, 72, 25, .constraints = {0}},
    {"large.blocks", "Rectangles past 32, 64, 128 and 256 on both axes at once",
     build_block, FORMATS * FORMULA_COUNT * 5 * 4, 180, 97,
     .constraints = {.sometimes = WITH_CLIP | WITH_STRETCH | WITH_OVERHANG}},
    {"large.frame", "Full-screen frames",
     build_frame, 6, 1, 0, .constraints = {0}},

    {"large.coordinates", "Coordinates from 2^27 to the ends of LONG (warnings)",
     build_far_coordinate, 5UL * AXIS_COUNT * 6 * 2 * 4, 480, 7, .constraints = {0}},
    {"large.sparse", "Bitmaps of nearly 4 GiB, of which only the rows take memory (warnings)",
     build_huge_surface, 2UL * 2 * 4 * 12, 192, 13, .constraints = {0}},

    {"surface.shared", "Disjoint rectangles within one surface",
     build_random, 8000, 4000, 19, .constraints = {WITH_SAME_SURFACE, ANY_BITMAP}},
    {"sequence.reuse", "Calls that reuse addresses and sizes with new pixels, palettes or formats",
     build_random, 8000, 4000, 19, .constraints = {WITH_SEQUENCE, GEOMETRY}},
    {"sequence.palettes", "The same, always with an indexed source",
     build_random, 3000, 3000, 19, .constraints = {WITH_SEQUENCE, .source_formats = INDEXED_FORMATS}},
    {"sequence.endurance", "One small call, 66,000 times",
     build_endurance, 2, 1, 0, .constraints = {0}},

    {"device.to-device", "From one device-managed surface to another, or within one",
     build_random, 3000, 3000, 19, .constraints = {WITH_DEVICE_DEST | WITH_DEVICE_SOURCE, ANY_BITMAP}},
    {"device.from-bitmap", "From a bitmap to a device-managed surface",
     build_random, 3000, 3000, 19, .constraints = {WITH_DEVICE_DEST, TWO_BITMAPS}},
    {"device.to-bitmap", "From a device-managed surface to a bitmap",
     build_random, 3000, 3000, 19, .constraints = {WITH_DEVICE_SOURCE, TWO_BITMAPS}},

    {"device.chain", "Onto a device-managed surface, from it and onto it again, with no transfer",
     build_chain, 3000, 3000, 19,
     .constraints = {WITH_DEVICE_DEST, WITH_STRETCH | WITH_CLIP | WITH_SAME_SURFACE, DIRECT_FORMATS, DIRECT_FORMATS}},
    {"device.modes", "Each mode of a whole driver, with rectangles that span its screen",
     build_mode, (uint64_t)CASES_OF_A_MODE * MODE_LIMIT, 768, 5, .constraints = {.sometimes = GEOMETRY}},

    {"memory.failed", "Each allocation of a call refused in turn, and then the call again",
     build_failed_allocation, 12000, 200, 29, .constraints = {.sometimes = WITH_ALL & ~WITH_COLOUR_ABOVE_ALPHA}},
    {"threads.apart", "Two threads at once, on separate bitmaps (warnings)",
     build_threads_apart, 400, 400, 13, .constraints = {.sometimes = WITH_STRETCH | WITH_CLIP | WITH_LARGE}},
    {"threads.beside", "Two threads at once, on neighbouring rectangles of one bitmap (warnings)",
     build_threads_beside, 400, 400, 13, .constraints = {0}},

    {"engine.null-clip", "For an EngAlphaBlend: NULL in place of a clip (warnings)",
     build_null_clip, 2000, 2000, 19, .constraints = {.sometimes = WITH_STRETCH | WITH_SAME_SURFACE | WITH_LARGE}},
    {"engine.refusals", "For an EngAlphaBlend (warnings) or a GdiAlphaBlend: each kind of invalid call",
     build_refusal, (FLAW_COUNT - 1) * 100UL, 1100, 7, .constraints = {.sometimes = WITH_STRETCH}},

    {"random.mixed", "Everything above at random, in combination",
     build_random, 100000, 5000, 37, .constraints = {.sometimes = WITH_ALL}, .kind = TEST_RANDOM},
    {"random.small", "Random unstretched direct-colour calls on surfaces up to 16x16",
     build_random, 50000, 25000, 37, .kind = TEST_RANDOM, .quick = true, .redrawn_in = 3,
     .constraints = {0, WITH_CLIP | WITH_OVERHANG, DIRECT_FORMATS, DIRECT_FORMATS, .often_tiny = true}},

    {"sweep.constant", "Every constant alpha, source and destination, in each channel",
     .batch = 256, .kind = TEST_CONSTANT_SWEEP, .formats = DIRECT_FORMATS},
    {"sweep.per-pixel", "Every constant alpha, source alpha, colour and destination, in each channel",
     .batch = 4096, .kind = TEST_PER_PIXEL_SWEEP, .formats = DIRECT_FORMATS},
};
/* clang-format on */

const size_t test_family_count = COUNT_OF(test_families);

uint32_t test_redrawn_in(const char *name) {
    for (const TestFamily *family = test_families; family < test_families + test_family_count;
         family++)
        if (text_starts_with(name, family->name) &&
            name[strlen(family->name)] == (family->formats ? '.' : '\0'))
            return family->redrawn_in;
    return 0;
}
