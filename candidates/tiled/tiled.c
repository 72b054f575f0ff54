/* A conforming driver whose surfaces lie in its own memory, in tiles. It blends unstretched 32 bpp
 * itself, between any mix of its surfaces and GDI's bitmaps, and punts the rest. */
#include <blendcheck/clip.h>
#include <blendcheck/plugin.h>

enum { TILE_BYTES = 32, TILE_ROWS = 4, POOL_TAG = 0x656C6974 };

struct DHSURF__ { /* NOLINT(bugprone-reserved-identifier): what a DHSURF points to */
    ULONG row_bytes, height, tiles_across;
    BYTE tiles[];
};

static BYTE *tiled_byte(DHSURF surface, ULONG offset, ULONG y) {
    SIZE_T tile = (SIZE_T)(y / TILE_ROWS) * surface->tiles_across + offset / TILE_BYTES;
    return surface->tiles + (tile * TILE_ROWS + y % TILE_ROWS) * TILE_BYTES + offset % TILE_BYTES;
}

static DHSURF create_surface(const BlendcheckSurfaceInfo *info) {
    ULONG row_bytes = ((ULONG)info->width * info->bits_per_pixel + 7) / 8,
          height = (ULONG)info->height;
    ULONG across = (row_bytes + TILE_BYTES - 1) / TILE_BYTES,
          down = (height + TILE_ROWS - 1) / TILE_ROWS;
    DHSURF surface =
        EngAllocMem(0, (ULONG)sizeof *surface + across * down * TILE_BYTES * TILE_ROWS, POOL_TAG);
    if (!surface)
        return NULL;
    *surface = (struct DHSURF__){row_bytes, height, across};
    EngAssociateSurface(info->hsurf, info->hdev, HOOK_ALPHABLEND);
    return surface;
}

static void write_surface(DHSURF surface, const BYTE *row, LONG delta) {
    for (ULONG y = 0; y < surface->height; y++)
        for (ULONG offset = 0; offset < surface->row_bytes; offset++)
            *tiled_byte(surface, offset, y) = row[(LONG_PTR)y * delta + offset];
}

static void read_surface(DHSURF surface, BYTE *row, LONG delta) {
    for (ULONG y = 0; y < surface->height; y++)
        for (ULONG offset = 0; offset < surface->row_bytes; offset++)
            row[(LONG_PTR)y * delta + offset] = *tiled_byte(surface, offset, y);
}

static void destroy_surface(DHSURF surface) {
    EngFreeMem(surface);
}

static BYTE *pixel_at(const SURFOBJ *surface, LONG x, LONG y) {
    if (surface->iType == STYPE_BITMAP)
        return (BYTE *)surface->pvScan0 + (LONG_PTR)y * surface->lDelta + (LONG_PTR)x * 4;
    return tiled_byte(surface->dhsurf, (ULONG)x * 4, (ULONG)y);
}

static void blend_pixel(BYTE *dest, const BYTE *source, BLENDFUNCTION function) {
    int constant = function.SourceConstantAlpha, alpha = (source[3] * constant + 127) / 255;
    for (int c = 0; c < 4; c++)
        dest[c] =
            (BYTE)(function.AlphaFormat & AC_SRC_ALPHA
                       ? (source[c] * constant + 127) / 255 + (dest[c] * (255 - alpha) + 127) / 255
                       : (source[c] * constant + dest[c] * (255 - constant) + 127) / 255);
}

static BOOL is_bgra_to_bgra(const SURFOBJ *dest, XLATEOBJ *xlate) {
    ULONG red = 0xFF0000;
    XLATEOBJ_cGetPalette(xlate, XO_DESTBITFIELDS, 1, &red);
    return dest->iBitmapFormat == BMF_32BPP && red == 0xFF0000 &&
           (!xlate || xlate->flXlate & XO_TRIVIAL);
}

static BOOL APIENTRY alpha_blend(SURFOBJ *dest, SURFOBJ *source, CLIPOBJ *clip, XLATEOBJ *xlate,
                                 RECTL *to, RECTL *from, BLENDOBJ *blend) {
    if (!is_bgra_to_bgra(dest, xlate) || blendcheck_is_stretched(to, from))
        return EngAlphaBlend(dest, source, clip, xlate, to, from, blend);
    BlendcheckParts parts = blendcheck_parts(dest, clip, to);
    for (RECTL part; blendcheck_next_part(&parts, &part);)
        for (LONG y = part.top; y < part.bottom; y++)
            for (LONG x = part.left; x < part.right; x++)
                blend_pixel(
                    pixel_at(dest, x, y),
                    pixel_at(source, from->left + (x - to->left), from->top + (y - to->top)),
                    blend->BlendFunction);
    return TRUE;
}

BOOL APIENTRY DrvEnableDriver(ULONG iEngineVersion, ULONG cj, DRVENABLEDATA *pded) {
    static DRVFN functions[] = {{INDEX_DrvAlphaBlend, (PFN)(void (*)(void))alpha_blend}};
    if (iEngineVersion < DDI_DRIVER_VERSION_NT5 || cj < sizeof *pded)
        return FALSE;
    *pded = (DRVENABLEDATA){DDI_DRIVER_VERSION_NT5, ARRAYSIZE(functions), functions};
    return TRUE;
}

static const BlendcheckDevice device = {create_surface, write_surface, read_surface,
                                        destroy_surface, NULL};

BlendcheckPlugin blendcheck_plugin = {BLENDCHECK_PLUGIN_VERSION, "tiled", .device = &device};
