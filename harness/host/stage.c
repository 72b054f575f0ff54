#include "host/stage.h"

#include "abi/stack.h"
#include "base/memory.h"
#include "case/conditions.h"
#include "case/contract.h"
#include "case/pixel.h"
#include "gdi/services.h"
#include "host/custody.h"
#include "host/lent_objects.h"
#include "host/memory_limit.h"

#include <errno.h>
#include <stdlib.h>

enum { KERNEL_STACK = 12 << 10, CALLS_BETWEEN_STACK_CHECKS = 64 };

/* A call gets one timeout, and one more for each this many pixels that it may visit. */
static const double pixels_per_timeout = 1 << 20;
static const double most_timeouts = 128;

void stage_set_up(Stage *stage, Instance *instance) {
    *stage = (Stage){instance, instance->watch, .dest.gdi = &stage->lent.dest,
                     .source.gdi = &stage->lent.source};
    gdi_add_call(&stage->lent);
}

void stage_free(Stage *stage) {
    gdi_remove_call(&stage->lent);
    bitmap_free(&stage->dest.bitmap);
    bitmap_free(&stage->source.bitmap);
    bitmap_free(&stage->readback);
    surface_free(&stage->readback_pixels);
    free(stage->moved_clip.rects);
}

static bool same_shape(const Surface *a, const Surface *b) {
    return a->format == b->format && a->width == b->width && a->height == b->height &&
           a->layout.bottom_up == b->layout.bottom_up &&
           a->layout.guard_before == b->layout.guard_before;
}

void stage_lay_out(Stage *stage, const Call *call) {
    memory_limit_allow_for_call(call);
    stage->watch->colour_above_alpha = stage->colour_above_alpha =
        call_has_colour_above_alpha(call);
    bitmap_lay_out(&stage->dest.bitmap, &call->dest, DEST_PATTERN);
    stage->source_is_dest = call->same_surface;
    if (call->same_surface)
        return;
    /* An unchanged source keeps its iUniq, so that a driver's cache gets hits too. An indexed one
     * never does, since its palette may be new. */
    StagedSurface *staged = &stage->source;
    const Surface *source = &call->own_source;
    if (!bitmap_lay_out(&staged->bitmap, source, SOURCE_PATTERN) ||
        !same_shape(&staged->shape, source) || source->palette_size > 0)
        staged->uniq = gdi_new_uniq();
    staged->shape =
        (Surface){source->format, source->width, source->height, source->layout, .pixels = NULL};
}

static void fill_in(SURFOBJ *restrict object, GdiSurface *record, const Bitmap *bitmap,
                    const Surface *surface, ULONG uniq) {
    memset(object, 0, sizeof *object);
    object->hsurf = (HSURF)record;
    object->sizlBitmap = (SIZEL){surface->width, surface->height};
    object->cjBits = (ULONG)bitmap->size;
    object->pvBits = bitmap->buffer;
    object->pvScan0 = bitmap->top_row;
    object->lDelta = (LONG)bitmap->stride;
    object->iUniq = uniq;
    object->iBitmapFormat = bitmap_format_of(bitmap->depth);
    object->iType = STYPE_BITMAP;
    object->fjBitmap = surface->layout.bottom_up ? 0 : BMF_TOPDOWN;
}

static void describe_bitmap(StagedSurface *staged, GdiSurface *record, const Surface *surface,
                            bool zero_uniq) {
    staged->gdi = record;
    staged->home = HOME_BITMAP;
    staged->window = surface_bounds(surface);
    const Bitmap *bitmap = &staged->bitmap;
    staged->gdi->colouring = (Colouring){surface->format, surface_palette(surface)};
    staged->gdi->device = NULL;
    staged->gdi->hooks = 0;
    /* Each apart, since to copy what has just been written stalls the processor. */
    ULONG uniq = staged->uniq * !zero_uniq;
    fill_in(&record->object, record, bitmap, surface, uniq);
    fill_in(&record->as_given, record, bitmap, surface, uniq);
}

/* GDI offers a blend to the driver only if it has hooked the surface that it manages. */
static bool is_hooked(const GdiSurface *dest, const GdiSurface *source) {
    const GdiSurface *managed = dest->device ? dest : source;
    return !managed->device || (managed->hooks & HOOK_ALPHABLEND);
}

void stage_blend(Stage *stage, const Call *call, StagedSurface *dest, StagedSurface *source,
                 Reply *reply) {
    Instance *instance = stage->instance;
    GdiCall *lent = &stage->lent;
    Call placed;
    if (dest->home == HOME_PRIMARY || source->home == HOME_PRIMARY) {
        placed = custody_place(stage, call, dest, source);
        call = &placed;
    }
    LentObjects given = lent_objects_present(lent, call, dest->uniq * !call->zero_uniq);
    bool hooked = is_hooked(dest->gdi, source->gdi);
    bool null_clip = call->conditions.null_clip && !call->clip.present;
    stage->watch->step = STEP_BLEND;
    uint32_t failing = call->conditions.fails_in_create ? 0 : call->conditions.failed_allocation;
    stage->watch->failed_allocation = failing;
    errno = 0;
    gdi_enter_call(lent, failing);
    host_EngSetLastError(ERROR_SUCCESS);

    if (stage->stopwatch)
        stopwatch_start(stage->stopwatch);
    BOOL result = (BOOL)ENTRY_CALL_ON(
        hooked && instance->info.measures_stack,
        hooked ? instance->blend : ((Entry){.address = (void *)host_EngAlphaBlend}),
        pointer_argument(&dest->gdi->object), pointer_argument(&source->gdi->object),
        pointer_argument(null_clip ? NULL : &lent->clip.object),
        pointer_argument(given.xlate_pointer), pointer_argument(&lent->dest_rect),
        pointer_argument(&lent->source_rect), pointer_argument(&lent->blend));
    if (stage->stopwatch)
        stopwatch_lap(stage->stopwatch);

    reply->fpu_change = fpu_restore(instance->fpu);
    reply->returned_true = result != FALSE;
    reply->lock = gdi_leave_call(lent);
    reply->refused = lent->refused.service ? &lent->refused : NULL;
    reply->punted |= atomic_load_explicit(&lent->punted, memory_order_relaxed);
    reply->last_error = host_EngGetLastError();
    reply->changed_argument = lent_objects_find_change(lent, &given, dest->gdi, source->gdi);
    stage->watch->failed_allocation = 0;
    board_note_return(&instance->board);
}

static double timeouts_for(const Call *call) {
    Rect dest = call_has_far_coordinate(call) ? call_reach(call) : call->dest_rect;
    double pixels = (double)rect_area(dest) + (double)rect_area(call->source_rect);
    return LESSER(1 + pixels / pixels_per_timeout, most_timeouts);
}

Reply stage_open(Stage *stage, const Call *call) {
    stage->dest.uniq = gdi_new_uniq();
    describe_bitmap(&stage->dest, &stage->lent.dest, &call->dest, call->zero_uniq);
    if (!call->same_surface)
        describe_bitmap(&stage->source, &stage->lent.source, &call->own_source, call->zero_uniq);
    stage->watch->dest_format = call->dest.format;
    stage->watch->source_format = call_source(call)->format;
    stage->watch->is_kernel = stage->instance->info.helper_clips;
    stage->watch->lacks_pdev = !call->dest.layout.device && !call_source(call)->layout.device;
    stage->watch->dest_lacks_pdev = !call->dest.layout.device;
    watch_enter(stage->watch, STEP_BLEND, timeouts_for(call), 0);
    Reply reply = {0};
    if (!stage->watch->lacks_pdev)
        custody_give(stage, call, &reply);
    return reply;
}

size_t stage_stack_limit(const Stage *stage, Doubt *doubt) {
    uint32_t firm = stage->instance->spec->max_stack;
    *doubt = firm ? DOUBT_NONE : DOUBT_STACK;
    return firm ? firm : instance_is_whole(stage->instance) ? KERNEL_STACK : 0;
}

static void measure_stack(Stage *stage, Reply *reply) {
    Doubt doubt;
    size_t limit = stage_stack_limit(stage, &doubt);
    /* With no limit there is no call to blame, and the end of the batch gives the deepest. */
    stage->calls++;
    bool is_due = limit > 0 && (stage->calls <= CALLS_BETWEEN_STACK_CHECKS ||
                                stage->calls % CALLS_BETWEEN_STACK_CHECKS == 0);
    if (!is_due && !stage->thorough && !stage->has_gone_deep)
        return;
    reply->stack_depth = stack_depth();
    if (limit > 0 && reply->stack_depth > limit) {
        stage->has_gone_deep = true;
        stack_wipe();
    }
}

void stage_close(Stage *stage, const Call *call, Reply *reply) {
    if (!stage->watch->lacks_pdev)
        custody_take_back(stage, call, reply);
    reply->spoilage |= entry_take_spoilage();
    instance_leave(stage->instance);
    measure_stack(stage, reply);
}

__attribute__((flatten)) Reply stage_call(Stage *stage, const Call *call) {
    Reply reply = stage_open(stage, call);
    if (!reply.declined)
        stage_blend(stage, call, &stage->dest, stage_source(stage), &reply);
    stage_close(stage, call, &reply);
    return reply;
}
