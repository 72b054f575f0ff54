#include "judge/clause.h"

#include <string.h>

#define DOCUMENTED "documented"
#define SEEN_ON_WINDOWS "documented, seen on Windows"
#define OUR_CHOICE "our choice"

/* clang-format off */
const ClauseInfo clauses[CLAUSE_COUNT] = {
    [CLAUSE_BLEND_CONSTANT] = {"blend.constant", DOCUMENTED,
        "Without AC_SRC_ALPHA, each 8-bit colour channel is within the tolerance of the "
        "constant-alpha formula.",
        .applies = ON_BYTES | ON_CONSTANT},
    [CLAUSE_BLEND_PER_PIXEL] = {"blend.per-pixel", DOCUMENTED,
        "With AC_SRC_ALPHA at constant alpha 255, each 8-bit colour channel is within the "
        "tolerance of the per-pixel formula.",
        .applies = ON_BYTES | ON_PER_PIXEL},
    [CLAUSE_BLEND_COMBINED] = {"blend.combined", DOCUMENTED,
        "With AC_SRC_ALPHA at any other constant alpha, each 8-bit colour channel is within the "
        "tolerance of the two-step formula.",
        .applies = ON_BYTES | ON_COMBINED},
    [CLAUSE_BLEND_ALPHA] = {"blend.alpha", SEEN_ON_WINDOWS,
        "Destination alpha is within the tolerance of the same formulas, a source with no alpha "
        "byte counting as 255.",
        .applies = ON_ALPHA},
    [CLAUSE_BLEND_FIELD] = {"blend.field", OUR_CHOICE,
        "A field that is not 8 bits wide is within the tolerance in its own units, a 10-bit field "
        "by its top 8 or as the true blend of all 10.",
        .applies = ON_FIELDS},
    [CLAUSE_BLEND_PALETTE] = {"blend.palette", SEEN_ON_WINDOWS,
        "An indexed pixel becomes an entry nearest to some colour within the tolerance of the "
        "blend, as it is or as Windows rounds it.",
        .applies = ON_PALETTE},
    [CLAUSE_STRETCH_SAMPLE] = {"stretch.sample", "documented, window our choice",
        "One source pixel explains all channels of a stretched pixel: the sample, a neighbour of "
        "it, or a pixel that it covers.",
        .applies = ON_PIXELS | ON_STRETCH},
    [CLAUSE_STRETCH_FILTER] = {"stretch.filter", DOCUMENTED,
        "A stretch repeats and drops pixels, and never mixes them.",
        .applies = ON_PIXELS | ON_STRETCH},
    [CLAUSE_STRETCH_SEAM] = {"stretch.seam", DOCUMENTED,
        "A clipped or overhanging stretch agrees with the candidate's own unclipped result, to "
        "twice the tolerance.",
        .applies = ON_SEAM},
    [CLAUSE_CLIP_COVERAGE] = {"clip.coverage", DOCUMENTED,
        "Each pixel inside the clip is blended once, as it would be with no clip.",
        .applies = ON_PIXELS | ON_CLIP, .of_clipping = true},
    [CLAUSE_OVERHANG_CLIPPED] = {"overhang.clipped", DOCUMENTED,
        "Where the destination rectangle overhangs the surface, the rest of it is blended as "
        "usual.",
        .applies = ON_PIXELS | ON_OVERHANG, .of_clipping = true},
    [CLAUSE_OVERHANG_TRIVIAL] = {"overhang.trivial", DOCUMENTED,
        "An overhang is clipped to the surface even when the clip is DC_TRIVIAL. The "
        "DrvAlphaBlend page tells the driver to clip an overhang; against that, the CLIPOBJ page "
        "says that under DC_TRIVIAL clipping need not be considered.",
        .applies = ON_OVERHANG | ON_NO_CLIP, .of_clipping = true},
    [CLAUSE_OUTSIDE_PIXELS] = {"outside.pixels", DOCUMENTED,
        .statement = "No destination pixel changes outside the rectangle and the clip."},
    [CLAUSE_OUTSIDE_PADDING] = {"outside.padding", DOCUMENTED,
        "No bit changes after the last pixel of a destination row.",
        .applies = ON_PADDING},
    [CLAUSE_OUTSIDE_SOURCE] = {"outside.source", DOCUMENTED,
        .statement = "No bit of the source changes."},
    [CLAUSE_OUTSIDE_ARGUMENTS] = {"outside.arguments", DOCUMENTED,
        "The rectangles, SURFOBJs, CLIPOBJ, XLATEOBJ and BLENDOBJ are as they were when the call "
        "returns.",
        .applies = ON_LOCAL},
    [CLAUSE_RETURN_TRUE] = {"return.true", DOCUMENTED,
        "A valid call returns TRUE; what a driver cannot do, it punts.",
        .applies = ON_IN_CONTRACT},
    [CLAUSE_PROCESS_BOUNDS] = {"process.bounds", OUR_CHOICE,
        "No read or write goes past either end of a surface's buffer.",
        .applies = ON_LOCAL | ON_GUARDS},
    [CLAUSE_PROCESS_CRASH] = {"process.crash", OUR_CHOICE,
        .statement = "The candidate does not crash, in a call or when it is stopped."},
    [CLAUSE_PROCESS_HANG] = {"process.hang", OUR_CHOICE,
        .statement = "The candidate returns within the timeout."},
    [CLAUSE_PROCESS_EXIT] = {"process.exit", OUR_CHOICE,
        .statement = "The candidate does not end the process."},
    [CLAUSE_PROCESS_FPU] = {"process.fpu", OUR_CHOICE,
        "The floating-point control state is left as it was found, with no MMX state.",
        .applies = ON_LOCAL},
    [CLAUSE_PROCESS_MEMORY] = {"process.memory", OUR_CHOICE,
        "The candidate does not use up memory: it keeps within --max-memory, and within what the "
        "system gives.",
        .applies = ON_LOCAL},
    [CLAUSE_PROCESS_REGISTERS] = {"process.registers", "the calling convention",
        "A call keeps the registers that its convention has it keep, the stack pointer and its "
        "caller's frame, and returns with the direction flag clear.",
        .applies = ON_LOCAL | ON_REGISTERS},
    [CLAUSE_PROCESS_STACK] = {"process.stack", OUR_CHOICE,
        "A call uses no more stack than --max-stack, or without that, 12 KiB in a whole driver.",
        .applies = ON_LOCAL | ON_STACK_LIMIT},
    [CLAUSE_PROCESS_THREADS] = {"process.threads", OUR_CHOICE,
        "Two calls that write no byte in common are as right at once as they are in turn.",
        .applies = ON_LOCAL | ON_THREADS, .doubt = DOUBT_THREADS},
    [CLAUSE_RESOURCE_LEAK] = {"resource.leak", OUR_CHOICE,
        "What the candidate takes from GDI does not grow without bound, and a whole driver has "
        "given it all back once it is disabled.",
        .applies = ON_LOCAL},
    [CLAUSE_RESOURCE_LOCK] = {"resource.lock", OUR_CHOICE,
        "A call lets go of each semaphore and surface lock that it takes.",
        .applies = ON_LOCAL},
    [CLAUSE_DEVICE_CHAIN] = {"device.chain", OUR_CHOICE,
        "Blends onto and from a device-managed surface give the same pixels, to twice the "
        "tolerance for each, whether or not it is read and written between them.",
        .applies = ON_CHAIN},
    [CLAUSE_DEVICE_TRANSFER] = {"device.transfer", DOCUMENTED,
        "A whole driver's surfaces give back the pixels that they were given, and DrvCopyBits "
        "returns TRUE. No blend can be judged where they do not.",
        .applies = ON_WHOLE_DRIVER},
    [CLAUSE_RETURN_REFUSAL] = {"return.refusal", "seen on Windows",
        "An invalid call returns FALSE, reports an error and draws nothing.",
        .applies = ON_FLAW},
};
/* clang-format on */

bool clause_from_name(const char *name, Clause *clause) {
    for (*clause = 0; *clause < CLAUSE_COUNT; (*clause)++)
        if (strcmp(name, clauses[*clause].name) == 0)
            return true;
    return false;
}
