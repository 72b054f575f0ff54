#include "host/lent_objects.h"

#include "base/memory.h"
#include "case/conditions.h"

LentObjects lent_objects_present(GdiCall *lent, const Call *call, ULONG clip_uniq) {
    clipobj_present(&lent->clip, call, clip_uniq);
    XLATEOBJ *xlate = xlateobj_present(&lent->xlate, call);
    /* A whole driver knows what its own format means. */
    if (gdi_current()->pdev && lent->xlate.trivial && !call->always_xlate)
        xlate = NULL;
    Call flawed;
    if (call->conditions.flaw) {
        flawed = call_with_flaw(call);
        call = &flawed;
    }
    lent->dest_rect = rectl_of(call->dest_rect);
    lent->source_rect = rectl_of(call->source_rect);
    lent->blend = (BLENDOBJ){{AC_SRC_OVER, 0, call->function.constant_alpha,
                              call->function.per_pixel_alpha ? AC_SRC_ALPHA : 0}};
    return (LentObjects){lent->dest_rect,   lent->source_rect,  lent->blend,
                         lent->clip.object, lent->xlate.object, xlate};
}

/* `before` is a copy of the same bytes, padding included. */
static bool differs(const void *now, const void *before, size_t size) {
    return memcmp(now, before, size) != 0;
}

#define DIFFERS(now, before) differs(&(now), &(before), sizeof(now))

const char *lent_objects_find_change(const GdiCall *lent, const LentObjects *given,
                                     const GdiSurface *dest, const GdiSurface *source) {
    const XlateObject *xlate = &lent->xlate;
    if (DIFFERS(lent->dest_rect, given->dest_rect))
        return "*prclDest";
    if (DIFFERS(lent->source_rect, given->source_rect))
        return "*prclSrc";
    if (DIFFERS(lent->blend, given->blend))
        return "*pBlendObj";
    if (DIFFERS(dest->object, dest->as_given))
        return "*psoDest";
    if (DIFFERS(source->object, source->as_given))
        return "*psoSrc";
    if (DIFFERS(lent->clip.object, given->clip))
        return "*pco";
    if (DIFFERS(xlate->object, given->xlate))
        return "*pxlo";
    if (xlate->source.size > 0 &&
        differs(xlate->lent_table, xlate->table, xlate->source.size * sizeof(ULONG)))
        return "the table at pxlo->pulXlate";
    return NULL;
}
