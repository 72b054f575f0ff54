#include "host/stage.h"

#include "base/memory.h"
#include "case/pixel.h"
#include "gdi/clipobj.h"
#include "gdi/services.h"

enum { DEST_PATTERN, SOURCE_PATTERN };

/* A call gets one timeout, and one more for each this many pixels that it may visit. */
static const double pixels_per_timeout = 1 << 20;
static const double most_timeouts = 128;

void stage_set_up(Stage *stage, const Candidate *candidate, volatile Watch *watch) {
    *stage = (Stage){.candidate = candidate, .watch = watch, .fpu = fpu_read()};
    stage->dest.gdi.staged = stage->source.gdi.staged = true;
    gdi_surface_register(&stage->dest.gdi);
    gdi_surface_register(&stage->source.gdi);
}

void stage_free(Stage *stage) {
    gdi_surface_unregister(&stage->dest.gdi);
    gdi_surface_unregister(&stage->source.gdi);
    bitmap_free(&stage->dest.bitmap);
    bitmap_free(&stage->source.bitmap);
    bitmap_free(&stage->readback);
    surface_free(&stage->readback_pixels);
}

static bool same_shape(const Surface *a, const Surface *b) {
    return a->format == b->format && a->width == b->width && a->height == b->height &&
           a->layout.bottom_up == b->layout.bottom_up &&
           a->layout.guard_before == b->layout.guard_before;
}

void stage_lay_out(Stage *stage, const Call *call) {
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
        staged->uniq = ++stage->last_uniq;
    staged->shape =
        (Surface){source->format, source->width, source->height, source->layout, .pixels = NULL};
}

static void describe_bitmap(StagedSurface *staged, const Surface *surface, bool zero_uniq) {
    const Bitmap *bitmap = &staged->bitmap;
    staged->gdi.colouring = (Colouring){surface->format, surface_palette(surface)};
    staged->gdi.device = NULL;
    staged->gdi.hooks = 0;
    staged->gdi.object = (SURFOBJ){
        .hsurf = (HSURF)&staged->gdi,
        .sizlBitmap = {surface->width, surface->height},
        .cjBits = (ULONG)bitmap->size,
        .pvBits = bitmap->buffer,
        .pvScan0 = bitmap->top_row,
        .lDelta = (LONG)bitmap->stride,
        .iUniq = zero_uniq ? 0 : staged->uniq,
        .iBitmapFormat = bitmap_format_of(bitmap->depth),
        .iType = STYPE_BITMAP,
        .fjBitmap = surface->layout.bottom_up ? 0 : BMF_TOPDOWN,
    };
}

static bool hand_to_device(Stage *stage, StagedSurface *staged, const Surface *surface) {
    if (!surface->layout.device)
        return true;
    const BlendcheckDevice *device = stage->candidate->device;
    const Bitmap *bitmap = &staged->bitmap;
    SURFOBJ *object = &staged->gdi.object;
    BlendcheckSurfaceInfo info = {object->hsurf, (HDEV)stage,    surface->format,
                                  bitmap->depth, surface->width, surface->height};
    object->dhsurf = device->create(&info);
    if (!object->dhsurf)
        return false;
    staged->gdi.device = device;
    object->dhpdev = device->dhpdev;
    object->iType = STYPE_DEVBITMAP;
    object->pvBits = object->pvScan0 = NULL;
    object->cjBits = 0;
    object->lDelta = 0;
    object->fjBitmap = 0;
    device->write(object->dhsurf, bitmap->top_row, (LONG)bitmap->stride);
    return true;
}

/* Only the pixels come back: a device owes nothing to the padding of our copy. */
static void take_from_device(Stage *stage, StagedSurface *staged, const Surface *surface) {
    const BlendcheckDevice *device = staged->gdi.device;
    if (!device)
        return;
    Surface *pixels = &stage->readback_pixels;
    surface_copy(pixels, surface);
    /* Inverted, so that a pixel which `read` skips cannot pass for unchanged. */
    for (size_t i = 0; i < surface_area(pixels); i++)
        pixels->pixels[i] ^= format_mask(pixels->format);
    bitmap_lay_out(&stage->readback, pixels, DEST_PATTERN);
    device->read(staged->gdi.object.dhsurf, stage->readback.top_row, (LONG)stage->readback.stride);
    device->destroy(staged->gdi.object.dhsurf);
    bitmap_read(&stage->readback, surface_bounds(surface), pixels);
    bitmap_write(&staged->bitmap, surface_bounds(surface), pixels);
}

/* GDI offers a blend to the driver only if it has hooked the surface that it manages. */
static bool is_hooked(const GdiSurface *dest, const GdiSurface *source) {
    const GdiSurface *managed = dest->device ? dest : source;
    return !managed->device || (managed->hooks & HOOK_ALPHABLEND);
}

static void blend(Stage *stage, const Call *call, GdiSurface *source, Reply *reply) {
    typedef struct {
        RECTL dest_rect, source_rect;
        BLENDOBJ blend_object;
    } Arguments;
    const Arguments given = {rectl_of(call->dest_rect),
                             rectl_of(call->source_rect),
                             {{AC_SRC_OVER, 0, call->function.constant_alpha,
                               call->function.per_pixel_alpha ? AC_SRC_ALPHA : 0}}};
    Arguments lent = given;
    GdiSurface *dest = &stage->dest.gdi;
    PFN_DrvAlphaBlend entry =
        is_hooked(dest, source) ? stage->candidate->blend : host_EngAlphaBlend;
    CLIPOBJ *clip = clipobj_present(call, call->zero_uniq ? 0 : stage->dest.uniq);
    XLATEOBJ *xlate = xlateobj_present(call);
    gdi_take_punt();
    host_EngSetLastError(ERROR_SUCCESS);

    reply->returned_true = entry(&dest->object, &source->object, clip, xlate, &lent.dest_rect,
                                 &lent.source_rect, &lent.blend_object) != FALSE;

    reply->fpu_change = fpu_restore(stage->fpu);
    reply->punted = gdi_take_punt();
    reply->last_error = host_EngGetLastError();
    if (memcmp(&lent.dest_rect, &given.dest_rect, sizeof(RECTL)) != 0)
        reply->changed_argument = "*prclDest";
    else if (memcmp(&lent.source_rect, &given.source_rect, sizeof(RECTL)) != 0)
        reply->changed_argument = "*prclSrc";
    else if (memcmp(&lent.blend_object, &given.blend_object, sizeof(BLENDOBJ)) != 0)
        reply->changed_argument = "*pBlendObj";
}

static double timeouts_for(const Call *call) {
    double pixels = (double)rect_area(call->dest_rect) + (double)rect_area(call->source_rect);
    return LESSER(1 + pixels / pixels_per_timeout, most_timeouts);
}

Reply stage_call(Stage *stage, const Call *call) {
    StagedSurface *dest = &stage->dest, *source = call->same_surface ? dest : &stage->source;
    dest->uniq = ++stage->last_uniq;
    describe_bitmap(dest, &call->dest, call->zero_uniq);
    if (source != dest)
        describe_bitmap(source, &call->own_source, call->zero_uniq);

    stage->watch->dest_format = call->dest.format;
    stage->watch->source_format = call_source(call)->format;
    watch_enter(stage->watch, timeouts_for(call), 0);
    Reply reply = {.declined =
                       !hand_to_device(stage, dest, &call->dest) ||
                       (source != dest && !hand_to_device(stage, source, &call->own_source))};
    if (!reply.declined)
        blend(stage, call, &source->gdi, &reply);
    take_from_device(stage, dest, &call->dest);
    if (source != dest)
        take_from_device(stage, source, &call->own_source);
    watch_leave(stage->watch);
    return reply;
}
