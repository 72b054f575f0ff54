#include "gdi/xlateobj.h"

#include "base/memory.h"
#include "case/pixel.h"
#include "gdi/gdi.h"
#include "gdi/services.h"

static bool has_palette(const XlateSide *side, const uint32_t *entries, uint32_t size) {
    return side->size == size &&
           (size == 0 || memcmp(side->entries, entries, size * sizeof(uint32_t)) == 0);
}

/* Returns whether anything changed. */
static bool take_side(XlateSide *side, const Surface *surface) {
    bool changed = side->format != surface->format;
    side->format = surface->format;
    if (has_palette(side, surface->palette, surface->palette_size))
        return changed;
    side->size = surface->palette_size;
    if (side->size > 0)
        memcpy(side->entries, surface->palette, side->size * sizeof(uint32_t));
    return true;
}

static bool same_layout(Format a, Format b) {
    return a == b || (format_is_bgra(a) && format_is_bgra(b));
}

static ULONG translate(const XlateObject *xlate, ULONG pixel) {
    if (xlate->trivial)
        return pixel;
    Colouring source = colouring_of(&xlate->source), dest = colouring_of(&xlate->dest);
    Colour colour = blendcheck_widen(source.format, source.palette, pixel);
    colour.alpha = 0; /* GDI's masks have no alpha */
    /* A blend looks up a rounded colour, but this service promises the closest entry. */
    return dest.palette.size > 0 ? blendcheck_nearest_entry(dest.palette, colour)
                                 : blendcheck_narrow(dest.format, dest.palette, colour);
}

XLATEOBJ *xlateobj_present(XlateObject *xlate, const Call *call) {
    Format source = call_source(call)->format;
    bool source_changed = take_side(&xlate->source, call_source(call));
    bool dest_changed = take_side(&xlate->dest, &call->dest);
    /* An unchanged translation keeps its iUniq, so that a driver's cache gets hits too. */
    if (source_changed | dest_changed | (xlate->uniq == 0)) {
        xlate->uniq = gdi_new_uniq();
        bool same_palette = has_palette(&xlate->source, xlate->dest.entries, xlate->dest.size);
        xlate->trivial = same_layout(source, call->dest.format) & same_palette;
        for (ULONG index = 0; index < xlate->source.size; index++)
            xlate->table[index] = translate(xlate, index);
    }
    if (xlate->trivial & !call->always_xlate &
        (format_is_bgra(source) | (source == BLENDCHECK_R8G8B8)))
        return NULL;
    bool indexed = xlate->source.size > 0;
    if (indexed) {
        memset(xlate->lent_table, 0, sizeof xlate->lent_table);
        memcpy(xlate->lent_table, xlate->table, xlate->source.size * sizeof(ULONG));
    }
    xlate->object = (XLATEOBJ){
        .iUniq = call->zero_uniq ? 0 : xlate->uniq,
        .flXlate = (xlate->trivial ? XO_TRIVIAL : 0U) | (indexed ? XO_TABLE : 0U),
        .cEntries = xlate->source.size,
        .pulXlate = indexed ? xlate->lent_table : NULL,
    };
    return &xlate->object;
}

ULONG host_XLATEOBJ_iXlate(XLATEOBJ *pxlo, ULONG pixel) {
    if (!pxlo)
        return pixel;
    const XlateObject *xlate = &gdi_call_of(pxlo)->xlate;
    if (xlate->source.size > 0)
        return pixel < xlate->source.size ? xlate->table[pixel] : 0xFFFFFFFF;
    return translate(xlate, pixel);
}

ULONG *host_XLATEOBJ_piVector(XLATEOBJ *pxlo) {
    XlateObject *xlate = pxlo ? &gdi_call_of(pxlo)->xlate : NULL;
    return xlate && xlate->source.size > 0 ? xlate->lent_table : NULL;
}

static ULONG get_entries(const XlateSide *side, ULONG room, ULONG *entries) {
    ULONG count = LESSER(room, side->size);
    for (ULONG i = 0; i < count; i++) {
        Colour colour = word_colour(side->entries[i]);
        entries[i] = RGB(colour.red, colour.green, colour.blue);
    }
    return count;
}

static ULONG get_masks(const XlateSide *side, ULONG room, ULONG *masks) {
    ULONG count = side->size > 0 ? 0 : LESSER(room, 3);
    for (ULONG i = 0; i < count; i++)
        masks[i] = field_mask(format_field(side->format, (Channel)(CHANNEL_RED - i)));
    return count;
}

ULONG host_XLATEOBJ_cGetPalette(XLATEOBJ *pxlo, ULONG kind, ULONG room, ULONG *out) {
    if (!pxlo || !out)
        return 0;
    const XlateObject *xlate = &gdi_call_of(pxlo)->xlate;
    switch (kind) {
    case XO_SRCPALETTE:
        return get_entries(&xlate->source, room, out);
    case XO_DESTPALETTE:
    case XO_DESTDCPALETTE:
        return get_entries(&xlate->dest, room, out);
    case XO_SRCBITFIELDS:
        return get_masks(&xlate->source, room, out);
    case XO_DESTBITFIELDS:
        return get_masks(&xlate->dest, room, out);
    default:
        return 0;
    }
}
