#include "gdi/surfaces.h"

#include "base/memory.h"
#include "gdi/gdi.h"
#include "gdi/services.h"
#include <stdlib.h>

static const unsigned depths[] = {
    [BMF_1BPP] = 1,   [BMF_4BPP] = 4,   [BMF_8BPP] = 8,
    [BMF_16BPP] = 16, [BMF_24BPP] = 24, [BMF_32BPP] = 32,
};

unsigned bitmap_format_depth(ULONG bitmap_format) {
    return bitmap_format < COUNT_OF(depths) ? depths[bitmap_format] : 0;
}

GdiSurface *gdi_surface_find(HSURF handle) {
    Gdi *gdi = gdi_current();
    GdiSurface *surface = (GdiSurface *)handle;
    for (size_t i = 0; i < gdi->call_count; i++)
        if (surface == &gdi->calls[i]->dest || surface == &gdi->calls[i]->source)
            return surface;
    return ledger_has(&gdi->ledger, HOLDING_SURFACE, handle) ? surface : NULL;
}

BlendcheckFormat blendcheck_surface_format(const SURFOBJ *surface) {
    const GdiSurface *record = gdi_surface_find(surface->hsurf);
    return record && record->staged ? record->colouring.format : BLENDCHECK_FORMAT_COUNT;
}

BOOL host_EngAssociateSurface(HSURF handle, HDEV hdev, FLONG hooks) {
    GdiSurface *surface = gdi_surface_find(handle);
    if (!surface)
        return FALSE;
    surface->hooks = hooks;
    surface->object.hdev = surface->as_given.hdev = hdev;
    const Pdev *pdev = gdi_current()->pdev;
    if (!pdev)
        return TRUE;
    if (hdev != (HDEV)pdev)
        return FALSE;
    surface->pdev = pdev;
    surface->object.dhpdev = surface->as_given.dhpdev = pdev->dhpdev;
    return TRUE;
}

static void give_bits(SURFOBJ *object, DHSURF dhsurf, FLONG flags, BYTE *top_row, LONG delta) {
    object->dhsurf = dhsurf;
    object->pvScan0 = top_row;
    object->lDelta = top_row ? delta : 0;
    object->pvBits =
        top_row && delta < 0 ? top_row + (ptrdiff_t)(object->sizlBitmap.cy - 1) * delta : top_row;
    object->cjBits = (ULONG)(llabs(object->lDelta) * object->sizlBitmap.cy);
    object->fjBitmap = (USHORT)((object->lDelta > 0 ? BMF_TOPDOWN : 0) |
                                (flags & MS_NOTSYSTEMMEMORY ? BMF_NOTSYSMEM : 0));
    if (!top_row && object->iType == STYPE_BITMAP)
        object->iType = STYPE_DEVBITMAP;
}

BOOL host_EngModifySurface(HSURF handle, HDEV hdev, FLONG hooks, FLONG flags, DHSURF dhsurf,
                           VOID *top_row, LONG delta, VOID *reserved) {
    if (reserved || (top_row && delta == 0) || !host_EngAssociateSurface(handle, hdev, hooks))
        return FALSE;
    GdiSurface *surface = gdi_surface_find(handle);
    give_bits(&surface->object, dhsurf, flags, top_row, delta);
    give_bits(&surface->as_given, dhsurf, flags, top_row, delta);
    return TRUE;
}

static GdiSurface *create(const char *service, SURFOBJ object) {
    GdiSurface *surface = gdi_create(HOLDING_SURFACE, service, sizeof *surface, object.cjBits);
    if (surface) {
        surface->object = object;
        surface->object.hsurf = (HSURF)surface;
    }
    return surface;
}

static GdiSurface *create_opaque(const char *service, USHORT type, DHSURF dhsurf, SIZEL size,
                                 ULONG format) {
    if (size.cx <= 0 || size.cy <= 0 || bitmap_format_depth(format) == 0)
        return NULL;
    return create(service,
                  (SURFOBJ){dhsurf, .sizlBitmap = size, .iBitmapFormat = format, .iType = type});
}

HBITMAP host_EngCreateDeviceBitmap(DHSURF dhsurf, SIZEL size, ULONG format) {
    return (HBITMAP)create_opaque("EngCreateDeviceBitmap", STYPE_DEVBITMAP, dhsurf, size, format);
}

HSURF host_EngCreateDeviceSurface(DHSURF dhsurf, SIZEL size, ULONG format) {
    return (HSURF)create_opaque("EngCreateDeviceSurface", STYPE_DEVICE, dhsurf, size, format);
}

HBITMAP host_EngCreateBitmap(SIZEL size, LONG row_bytes, ULONG format, FLONG flags, PVOID bits) {
    int64_t row_bits = (int64_t)size.cx * bitmap_format_depth(format);
    int64_t pitch =
        bits && row_bytes != 0 ? llabs(row_bytes) : GREATER(row_bytes, (row_bits + 31) / 32 * 4);
    if (size.cy <= 0 || row_bits <= 0 || pitch * 8 < row_bits || pitch > INT32_MAX / size.cy)
        return NULL;
    ULONG bytes = (ULONG)(pitch * size.cy);
    GdiSurface *surface = create("EngCreateBitmap", (SURFOBJ){.cjBits = bytes});
    if (!surface)
        return NULL;
    surface->own_bits = bits ? NULL : gdi_allocate_part(bytes, !(flags & BMF_NOZEROINIT));
    BYTE *buffer = bits ? bits : surface->own_bits;
    LONG delta = bits && row_bytes < 0 ? row_bytes : (LONG)pitch;
    bool top_down = flags & BMF_TOPDOWN;

    surface->object = (SURFOBJ){
        .hsurf = (HSURF)surface,
        .sizlBitmap = size,
        .cjBits = bytes,
        .pvBits = buffer,
        .pvScan0 = top_down ? buffer : buffer + (ptrdiff_t)(size.cy - 1) * delta,
        .lDelta = top_down ? delta : -delta,
        .iBitmapFormat = format,
        .iType = STYPE_BITMAP,
        .fjBitmap = top_down ? BMF_TOPDOWN : 0,
    };
    return (HBITMAP)surface;
}

static void unlock(void *object) {
    GdiSurface *surface = object;
    surface->locks -= surface->locks > 0;
}

/* A driver may keep one lock on a surface of its own for as long as it keeps the surface. */
SURFOBJ *host_EngLockSurface(HSURF handle) {
    GdiSurface *surface = gdi_surface_find(handle);
    if (!surface)
        return NULL;
    if (surface->locks++ > 0 || surface->staged)
        locks_note_taken(surface, "EngLockSurface", unlock);
    return &surface->object;
}

VOID host_EngUnlockSurface(SURFOBJ *object) {
    GdiSurface *surface = object ? gdi_surface_find(object->hsurf) : NULL;
    if (!surface)
        return;
    locks_note_released(surface);
    unlock(surface);
}

BOOL host_EngDeleteSurface(HSURF handle) {
    GdiSurface *surface = gdi_surface_find(handle);
    if (!surface || surface->staged)
        return handle == NULL;
    if (surface->locks > 0)
        locks_note_taken(surface, "EngLockSurface, on a surface that was then deleted", unlock);
    locks_note_deleted(surface);
    host_EngFreeMem(surface->own_bits);
    gdi_destroy(&surface->holding);
    return TRUE;
}
