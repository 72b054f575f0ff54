#include "judge/clause.h"

#include <string.h>

#define DOCUMENTED "documented"
#define OUR_CHOICE "our choice"

const ClauseInfo clauses[CLAUSE_COUNT] = {
    [CLAUSE_BLEND_CONSTANT] = {"blend.constant", DOCUMENTED,
                               "Without AC_SRC_ALPHA, each 8-bit colour channel is within the "
                               "tolerance of the constant-alpha formula."},
    [CLAUSE_BLEND_PER_PIXEL] = {"blend.per-pixel", DOCUMENTED,
                                "With AC_SRC_ALPHA at constant alpha 255, each 8-bit colour "
                                "channel is within the tolerance of the per-pixel formula."},
    [CLAUSE_BLEND_COMBINED] = {"blend.combined", DOCUMENTED,
                               "With AC_SRC_ALPHA at any other constant alpha, each 8-bit colour "
                               "channel is within the tolerance of the two-step formula."},
    [CLAUSE_BLEND_ALPHA] = {"blend.alpha", "documented, seen on Windows",
                            "Destination alpha is within the tolerance of the same formulas, a "
                            "source with no alpha byte counting as 255."},
    [CLAUSE_BLEND_FIELD] = {"blend.field", OUR_CHOICE,
                            "A field that is not 8 bits wide is within the tolerance in its own "
                            "units, a 10-bit field by its top 8 or as the true blend of all 10."},
    [CLAUSE_BLEND_PALETTE] = {"blend.palette", "documented, seen on Windows",
                              "An indexed pixel becomes an entry nearest to some colour within "
                              "the tolerance of the blend, as it is or as Windows rounds it."},
    [CLAUSE_STRETCH_SAMPLE] = {"stretch.sample", "documented, window our choice",
                               "One source pixel explains all channels of a stretched pixel: the "
                               "sample, a neighbour of it, or a pixel that it covers."},
    [CLAUSE_STRETCH_FILTER] = {"stretch.filter", DOCUMENTED,
                               "A stretch repeats and drops pixels, and never mixes them."},
    [CLAUSE_STRETCH_SEAM] = {"stretch.seam", DOCUMENTED,
                             "A clipped or overhanging stretch agrees with the candidate's own "
                             "unclipped result, to twice the tolerance."},
    [CLAUSE_CLIP_COVERAGE] = {"clip.coverage", DOCUMENTED,
                              "Each pixel inside the clip is blended once, as it would be with no "
                              "clip."},
    [CLAUSE_OVERHANG_CLIPPED] = {"overhang.clipped", DOCUMENTED,
                                 "Where the destination rectangle overhangs the surface, the rest "
                                 "of it is blended as usual."},
    [CLAUSE_OVERHANG_TRIVIAL] = {"overhang.trivial", DOCUMENTED,
                                 "An overhang is clipped to the surface even when the clip is "
                                 "DC_TRIVIAL."},
    [CLAUSE_OUTSIDE_PIXELS] = {"outside.pixels", DOCUMENTED,
                               "No destination pixel changes outside the rectangle and the clip."},
    [CLAUSE_OUTSIDE_PADDING] = {"outside.padding", DOCUMENTED,
                                "No bit changes after the last pixel of a destination row."},
    [CLAUSE_OUTSIDE_SOURCE] = {"outside.source", DOCUMENTED, "No bit of the source changes."},
    [CLAUSE_OUTSIDE_ARGUMENTS] = {"outside.arguments", DOCUMENTED,
                                  "The two rectangles and the BLENDOBJ do not change."},
    [CLAUSE_RETURN_TRUE] = {"return.true", DOCUMENTED,
                            "The call returns TRUE, even if all is clipped away; what a driver "
                            "cannot do, it punts."},
    [CLAUSE_PROCESS_BOUNDS] = {"process.bounds", OUR_CHOICE,
                               "No read or write goes past either end of a surface's buffer."},
    [CLAUSE_PROCESS_CRASH] = {"process.crash", OUR_CHOICE, "The call does not crash."},
    [CLAUSE_PROCESS_HANG] = {"process.hang", OUR_CHOICE, "The call returns within the timeout."},
    [CLAUSE_PROCESS_EXIT] = {"process.exit", OUR_CHOICE, "The call does not end the process."},
    [CLAUSE_PROCESS_FPU] = {"process.fpu", OUR_CHOICE,
                            "The x87 and SSE control state is left as it was found, with no MMX "
                            "state."},
};

bool clause_from_name(const char *name, Clause *clause) {
    for (*clause = 0; *clause < CLAUSE_COUNT; (*clause)++)
        if (strcmp(name, clauses[*clause].name) == 0)
            return true;
    return false;
}
