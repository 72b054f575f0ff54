/* The XLATEOBJ of the call in progress. */
#ifndef GDI_XLATEOBJ_H
#define GDI_XLATEOBJ_H

#include "case/case.h"

#include <winddi.h>

/* What a surface's pixels mean. */
typedef struct {
    Format format;
    BlendcheckPalette palette;
} Colouring;

/* NULL where the call needs no translation. Valid until the next one is presented. */
XLATEOBJ *xlateobj_present(const Call *call);

Colouring xlateobj_source(void);
Colouring xlateobj_dest(void);

#endif
