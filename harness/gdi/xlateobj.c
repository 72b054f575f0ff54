#include "gdi/xlateobj.h"

#include "base/memory.h"
#include "case/pixel.h"
#include "gdi/services.h"

typedef struct {
    Format format;
    uint32_t size;
    uint32_t entries[PALETTE_LIMIT];
} Side;

static struct {
    XLATEOBJ object;
    Side source, dest;
    bool trivial;
    ULONG uniq;
    ULONG table[PALETTE_LIMIT];
    ULONG lent_table[PALETTE_LIMIT]; /* a copy, in case the driver writes to it */
} current;

static Colouring colouring_of(const Side *side) {
    return (Colouring){side->format, {side->entries, side->size}};
}

Colouring xlateobj_source(void) {
    return colouring_of(&current.source);
}

Colouring xlateobj_dest(void) {
    return colouring_of(&current.dest);
}

static bool has_palette(const Side *side, const uint32_t *entries, uint32_t size) {
    return side->size == size &&
           (size == 0 || memcmp(side->entries, entries, size * sizeof(uint32_t)) == 0);
}

/* Returns whether anything changed. */
static bool take_side(Side *side, const Surface *surface) {
    if (side->format == surface->format &&
        has_palette(side, surface->palette, surface->palette_size))
        return false;
    side->format = surface->format;
    side->size = surface->palette_size;
    if (side->size > 0)
        memcpy(side->entries, surface->palette, side->size * sizeof(uint32_t));
    return true;
}

static bool same_layout(Format a, Format b) {
    return a == b || (format_is_bgra(a) && format_is_bgra(b));
}

static ULONG translate(ULONG pixel) {
    if (current.trivial)
        return pixel;
    Colouring source = xlateobj_source(), dest = xlateobj_dest();
    Colour colour = blendcheck_widen(source.format, source.palette, pixel);
    colour.alpha = 0; /* GDI's masks have no alpha */
    return blendcheck_narrow(dest.format, dest.palette, colour);
}

XLATEOBJ *xlateobj_present(const Call *call) {
    Format source = call_source(call)->format;
    bool source_changed = take_side(&current.source, call_source(call));
    bool dest_changed = take_side(&current.dest, &call->dest);
    /* An unchanged translation keeps its iUniq, so that a driver's cache gets hits too. */
    if (source_changed || dest_changed || current.uniq == 0) {
        current.uniq++;
        current.trivial = same_layout(source, call->dest.format) &&
                          has_palette(&current.source, current.dest.entries, current.dest.size);
        for (ULONG index = 0; index < current.source.size; index++)
            current.table[index] = translate(index);
    }
    if (current.trivial && !call->always_xlate &&
        (format_is_bgra(source) || source == BLENDCHECK_R8G8B8))
        return NULL;
    bool indexed = current.source.size > 0;
    if (indexed) {
        memset(current.lent_table, 0, sizeof current.lent_table);
        memcpy(current.lent_table, current.table, current.source.size * sizeof(ULONG));
    }
    current.object = (XLATEOBJ){
        .iUniq = call->zero_uniq ? 0 : current.uniq,
        .flXlate = (current.trivial ? XO_TRIVIAL : 0U) | (indexed ? XO_TABLE : 0U),
        .cEntries = current.source.size,
        .pulXlate = indexed ? current.lent_table : NULL,
    };
    return &current.object;
}

ULONG host_XLATEOBJ_iXlate(XLATEOBJ *pxlo, ULONG pixel) {
    if (!pxlo)
        return pixel;
    if (current.source.size > 0)
        return pixel < current.source.size ? current.table[pixel] : 0xFFFFFFFF;
    return translate(pixel);
}

ULONG *host_XLATEOBJ_piVector(XLATEOBJ *pxlo) {
    return pxlo && current.source.size > 0 ? current.lent_table : NULL;
}

static ULONG get_entries(const Side *side, ULONG room, ULONG *entries) {
    ULONG count = LESSER(room, side->size);
    for (ULONG i = 0; i < count; i++) {
        Colour colour = word_colour(side->entries[i]);
        entries[i] = RGB(colour.red, colour.green, colour.blue);
    }
    return count;
}

static ULONG get_masks(const Side *side, ULONG room, ULONG *masks) {
    ULONG count = side->size > 0 ? 0 : LESSER(room, 3);
    for (ULONG i = 0; i < count; i++)
        masks[i] = field_mask(format_field(side->format, (Channel)(CHANNEL_RED - i)));
    return count;
}

ULONG host_XLATEOBJ_cGetPalette(XLATEOBJ *pxlo, ULONG kind, ULONG room, ULONG *out) {
    if (!pxlo || !out)
        return 0;
    switch (kind) {
    case XO_SRCPALETTE:
        return get_entries(&current.source, room, out);
    case XO_DESTPALETTE:
    case XO_DESTDCPALETTE:
        return get_entries(&current.dest, room, out);
    case XO_SRCBITFIELDS:
        return get_masks(&current.source, room, out);
    case XO_DESTBITFIELDS:
        return get_masks(&current.dest, room, out);
    default:
        return 0;
    }
}
