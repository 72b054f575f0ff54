/* The engine's record of each surface. An HSURF is the address of its record. */
#ifndef GDI_SURFACES_H
#define GDI_SURFACES_H

#include "abi/entry.h"
#include "gdi/ledger.h"
#include "gdi/xlateobj.h"

#include <blendcheck/plugin.h>

/* A whole driver in one mode. An HDEV is its address. */
typedef struct {
    DHPDEV dhpdev;
    const Entry *functions; /* by INDEX_ */
    Colouring colouring;    /* of the mode */
} Pdev;

typedef struct {
    Holding holding; /* for one that the driver made */
    SURFOBJ object;
    SURFOBJ as_given; /* for a staged one: what the driver must leave `object` as */
    bool staged;      /* part of a call, and so of a known colouring */
    Colouring colouring;
    const BlendcheckDevice *device; /* of a bare plugin, if that manages it */
    const Pdev *pdev;               /* of a whole driver, if that has associated it */
    FLONG hooks;
    unsigned locks;
    void *own_bits;
} GdiSurface;

/* NULL for a handle that is not in use. */
GdiSurface *gdi_surface_find(HSURF handle);

/* The bits a pixel of a BMF_ format, or 0 if it is not one of the six. */
unsigned bitmap_format_depth(ULONG bitmap_format);
static inline ULONG bitmap_format_of(unsigned depth) {
    static const uint8_t formats[] = {[1] = BMF_1BPP,   [4] = BMF_4BPP,   [8] = BMF_8BPP,
                                      [16] = BMF_16BPP, [24] = BMF_24BPP, [32] = BMF_32BPP};
    return depth < sizeof formats ? formats[depth] : 0;
}

#endif
