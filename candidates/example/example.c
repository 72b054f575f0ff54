/* A conforming DrvAlphaBlend for every format, written to be read and copied. Build it with
 *     cc -shared -fPIC $(pkg-config --cflags blendcheck) example.c -o example.so */
#include <winddi.h>

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

typedef struct {
    ULONG channel[CHANNELS];
} Colour;

/* A surface, and what its pixels mean. */
typedef struct {
    const SURFOBJ *surface;
    ULONG depth;
    BOOL has_alpha;
    ULONG shift[ALPHA], bits[ALPHA];
    ULONG entries; /* 0 for direct colour */
    ULONG palette[256];
} Side;

typedef struct {
    Side dest, source;
    RECTL dest_rect, source_rect;
    BLENDFUNCTION function;
} Blend;

static void describe(Side *side, const SURFOBJ *surface, XLATEOBJ *xlate, ULONG palette_kind,
                     ULONG masks_kind) {
    static const ULONG depths[] = {0, 1, 4, 8, 16, 24, 32};
    ULONG masks[ALPHA] = {0xFF0000, 0xFF00, 0xFF}; /* what a NULL xlate means */
    side->surface = surface;
    side->depth = depths[surface->iBitmapFormat];
    side->entries = XLATEOBJ_cGetPalette(xlate, palette_kind, 256, side->palette);
    XLATEOBJ_cGetPalette(xlate, masks_kind, ALPHA, masks);
    side->has_alpha = side->depth == 32 && masks[RED] == 0xFF0000;
    for (int c = RED; c < ALPHA; c++) {
        side->shift[c] = (ULONG)__builtin_ctz(masks[c]);
        side->bits[c] = (ULONG)__builtin_popcount(masks[c]);
    }
}

static BYTE *address_of(const Side *side, LONG x, LONG y) {
    return (BYTE *)side->surface->pvScan0 + (LONG_PTR)y * side->surface->lDelta +
           (ULONG)x * side->depth / 8;
}

/* The leftmost pixel of a byte has its highest bits. */
static ULONG shift_in_byte(const Side *side, LONG x) {
    return 8 - side->depth - (ULONG)x * side->depth % 8;
}

static inline ULONG read_pixel(const Side *side, LONG x, LONG y) {
    const BYTE *bytes = address_of(side, x, y);
    if (side->depth < 8)
        return (ULONG)*bytes >> shift_in_byte(side, x) & ((1U << side->depth) - 1);
    ULONG pixel = 0;
    for (ULONG i = 0; i < side->depth / 8; i++)
        pixel |= (ULONG)bytes[i] << 8 * i;
    return pixel;
}

static void write_pixel(const Side *side, LONG x, LONG y, ULONG pixel) {
    BYTE *bytes = address_of(side, x, y);
    if (side->depth < 8) {
        ULONG shift = shift_in_byte(side, x), mask = ((1U << side->depth) - 1) << shift;
        *bytes = (BYTE)((*bytes & ~mask) | pixel << shift);
    }
    for (ULONG i = 0; i < side->depth / 8; i++)
        bytes[i] = (BYTE)(pixel >> 8 * i);
}

static inline Colour widen(const Side *side, ULONG pixel) {
    Colour colour = {{0, 0, 0, side->has_alpha ? pixel >> 24 : 255}};
    for (int c = RED; c < ALPHA; c++) {
        ULONG bits = side->bits[c], field = pixel >> side->shift[c] & ((1U << bits) - 1);
        /* A short field is repeated to fill 8 bits. A palette has red in the low byte. */
        colour.channel[c] = side->entries ? side->palette[pixel] >> 8 * c & 255
                                          : (field << bits | field) >> (2 * bits - 8);
    }
    return colour;
}

static ULONG nearest_entry(const Side *side, Colour colour) {
    ULONG best = 0, least = MAXULONG;
    for (ULONG index = 0; index < side->entries; index++) {
        ULONG entry = side->palette[index], red = GetRValue(entry) - colour.channel[RED],
              green = GetGValue(entry) - colour.channel[GREEN],
              blue = GetBValue(entry) - colour.channel[BLUE];
        ULONG distance = red * red + green * green + blue * blue;
        if (distance < least) {
            least = distance;
            best = index;
        }
    }
    return best;
}

static ULONG narrow(const Side *side, Colour colour) {
    /* Windows looks up the middle of the colour's 8x8x8 cell. The colour itself conforms too. */
    for (int c = RED; c < ALPHA && side->entries && side->depth > 1; c++)
        colour.channel[c] = (colour.channel[c] & 0xF8) | 4;
    if (side->entries)
        return nearest_entry(side, colour);
    ULONG pixel = side->has_alpha ? colour.channel[ALPHA] << 24 : 0;
    for (int c = RED; c < ALPHA; c++)
        pixel |= colour.channel[c] << side->bits[c] >> 8 << side->shift[c];
    return pixel;
}

/* Round(x / 255). Without the + 128 it can be off by 2 once two of them add up. */
static ULONG divide_by_255(ULONG x) {
    return (x + 128) * 257 >> 16;
}

static Colour mix(BLENDFUNCTION function, Colour source, Colour dest) {
    ULONG constant = function.SourceConstantAlpha;
    ULONG alpha = divide_by_255(source.channel[ALPHA] * constant);
    for (int c = RED; c < CHANNELS; c++) {
        ULONG s = source.channel[c], d = dest.channel[c];
        ULONG sum = function.AlphaFormat & AC_SRC_ALPHA
                        ? divide_by_255(s * constant) + divide_by_255(d * (255 - alpha))
                        : divide_by_255(s * constant + d * (255 - constant));
        dest.channel[c] = sum < 255 ? sum : 255;
    }
    return dest;
}

/* Counted from the unclipped rectangles, so that clipping makes no seam. */
static LONG sample(LONG at, LONG dest_first, LONG dest_end, LONG source_first, LONG source_end) {
    LONGLONG dest_length = (LONGLONG)dest_end - dest_first, offset = (LONGLONG)at - dest_first;
    if (dest_length == source_end - source_first)
        return source_first + (LONG)offset;
    return source_first +
           (LONG)((2 * offset + 1) * (source_end - source_first) / (2 * dest_length));
}

static RECTL intersect(RECTL a, RECTL b) {
    RECTL both = {a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
                  a.right < b.right ? a.right : b.right, a.bottom < b.bottom ? a.bottom : b.bottom};
    return both;
}

static void blend_within(const Blend *blend, RECTL clip) {
    const RECTL to = blend->dest_rect, from = blend->source_rect, area = intersect(to, clip);
    for (LONG y = area.top; y < area.bottom; y++) {
        LONG source_y = sample(y, to.top, to.bottom, from.top, from.bottom);
        for (LONG x = area.left; x < area.right; x++) {
            LONG source_x = sample(x, to.left, to.right, from.left, from.right);
            Colour source = widen(&blend->source, read_pixel(&blend->source, source_x, source_y));
            Colour dest = widen(&blend->dest, read_pixel(&blend->dest, x, y));
            write_pixel(&blend->dest, x, y,
                        narrow(&blend->dest, mix(blend->function, source, dest)));
        }
    }
}

static void blend_within_region(const Blend *blend, CLIPOBJ *clip) {
    struct {
        ULONG count;
        RECTL rects[16];
    } batch;
    CLIPOBJ_cEnumStart(clip, FALSE, CT_RECTANGLES, CD_ANY, 0);
    /* A batch may be empty with more to come, and the last one counts too. */
    for (BOOL more = TRUE; more;) {
        more = CLIPOBJ_bEnum(clip, sizeof batch, &batch.count);
        for (ULONG i = 0; i < batch.count; i++)
            blend_within(blend, batch.rects[i]);
    }
}

BOOL APIENTRY DrvAlphaBlend(SURFOBJ *psoDest, SURFOBJ *psoSrc, CLIPOBJ *pco, XLATEOBJ *pxlo,
                            RECTL *prclDest, RECTL *prclSrc, BLENDOBJ *pBlendObj) {
    Blend blend;
    describe(&blend.dest, psoDest, pxlo, XO_DESTPALETTE, XO_DESTBITFIELDS);
    describe(&blend.source, psoSrc, pxlo, XO_SRCPALETTE, XO_SRCBITFIELDS);
    blend.dest_rect = *prclDest;
    blend.source_rect = *prclSrc;
    blend.function = pBlendObj->BlendFunction;
    /* The rectangle may overhang the surface even when the clip is trivial. */
    RECTL surface = {0, 0, psoDest->sizlBitmap.cx, psoDest->sizlBitmap.cy};
    if (pco->iDComplexity == DC_COMPLEX)
        blend_within_region(&blend, pco);
    else
        blend_within(&blend, pco->iDComplexity == DC_RECT ? pco->rclBounds : surface);
    return TRUE;
}
