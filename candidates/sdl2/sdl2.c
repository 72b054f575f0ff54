/* The system's SDL2 behind DrvAlphaBlend: surface blits with an alpha modulation. SDL's per-pixel
 * blend is not premultiplied, so it is another operation and is declined. SDL clips and stretches.
 */
#include <SDL_surface.h>
#include <SDL_version.h>
#include <blendcheck/clip.h>
#include <blendcheck/plugin.h>
#include <stdio.h>

/* SDL refuses to scale more pixels than this. */
enum { SCALE_LIMIT = 65535 };

/* An a8r8g8b8 source is opaque here, as AlphaBlend without AC_SRC_ALPHA takes its colours. */
static const Uint32 format_codes[BLENDCHECK_FORMAT_COUNT] = {
    [BLENDCHECK_A8R8G8B8] = SDL_PIXELFORMAT_XRGB8888,
    [BLENDCHECK_X8R8G8B8] = SDL_PIXELFORMAT_XRGB8888,
    [BLENDCHECK_X8B8G8R8] = SDL_PIXELFORMAT_XBGR8888,
    [BLENDCHECK_R8G8B8] = SDL_PIXELFORMAT_BGR24,
    [BLENDCHECK_R5G6B5] = SDL_PIXELFORMAT_RGB565,
    [BLENDCHECK_X1R5G5B5] = SDL_PIXELFORMAT_XRGB1555,
    [BLENDCHECK_X4R4G4B4] = SDL_PIXELFORMAT_XRGB4444};

static SDL_Surface *surface_of(const SURFOBJ *surface) {
    Uint32 code = format_codes[blendcheck_surface_format(surface)];
    return SDL_CreateRGBSurfaceWithFormatFrom(surface->pvScan0, surface->sizlBitmap.cx,
                                              surface->sizlBitmap.cy, (int)SDL_BITSPERPIXEL(code),
                                              surface->lDelta, code);
}

static SDL_Rect rect_of(const RECTL *rect) {
    return (SDL_Rect){rect->left, rect->top, rect->right - rect->left, rect->bottom - rect->top};
}

static BOOL is_expressible(const RECTL *to, const RECTL *from) {
    LONGLONG width = (LONGLONG)to->right - to->left, height = (LONGLONG)to->bottom - to->top;
    return !blendcheck_is_stretched(to, from) ||
           (width <= SCALE_LIMIT && height <= SCALE_LIMIT &&
            from->right - from->left <= SCALE_LIMIT && from->bottom - from->top <= SCALE_LIMIT);
}

BOOL APIENTRY DrvAlphaBlend(SURFOBJ *psoDest, SURFOBJ *psoSrc, CLIPOBJ *pco, XLATEOBJ *pxlo,
                            RECTL *prclDest, RECTL *prclSrc, BLENDOBJ *pBlendObj) {
    if (!is_expressible(prclDest, prclSrc))
        return EngAlphaBlend(psoDest, psoSrc, pco, pxlo, prclDest, prclSrc, pBlendObj);
    SDL_Surface *dest = surface_of(psoDest), *source = surface_of(psoSrc);
    BOOL ok = dest && source && SDL_SetSurfaceBlendMode(source, SDL_BLENDMODE_BLEND) == 0 &&
              SDL_SetSurfaceAlphaMod(source, pBlendObj->BlendFunction.SourceConstantAlpha) == 0;
    BlendcheckParts parts = blendcheck_parts(psoDest, pco, prclDest);
    for (RECTL part; ok && blendcheck_next_part(&parts, &part);) {
        SDL_Rect clip = rect_of(&part), to = rect_of(prclDest), from = rect_of(prclSrc);
        SDL_SetClipRect(dest, &clip);
        ok = (blendcheck_is_stretched(prclDest, prclSrc)
                  ? SDL_BlitScaled(source, &from, dest, &to)
                  : SDL_BlitSurface(source, &from, dest, &to)) == 0;
    }
    SDL_FreeSurface(source);
    SDL_FreeSurface(dest);
    return ok;
}

static const char *start(void) {
    static char text[16];
    SDL_version version;
    SDL_GetVersion(&version);
    snprintf(text, sizeof text, "%d.%d.%d", version.major, version.minor, version.patch);
    blendcheck_plugin.version = text;
    for (ULONG format = 0; format < BLENDCHECK_FORMAT_COUNT; format++)
        blendcheck_plugin.source_formats |=
            format_codes[format] ? BLENDCHECK_FORMAT_BIT(format) : 0;
    /* SDL cannot blend an alpha channel as if it were a colour. */
    blendcheck_plugin.dest_formats =
        blendcheck_plugin.source_formats & ~BLENDCHECK_FORMAT_BIT(BLENDCHECK_A8R8G8B8);
    return NULL;
}

BlendcheckPlugin blendcheck_plugin = {
    BLENDCHECK_PLUGIN_VERSION, "SDL2", .start = start,
    .declined = BLENDCHECK_PER_PIXEL_ALPHA | BLENDCHECK_COMBINED_ALPHA | BLENDCHECK_BOTTOM_UP,
    .note =
        "SDL's per-pixel blend is not premultiplied, so only constant alpha is tested. SDL does "
        "not claim to implement AlphaBlend."};
