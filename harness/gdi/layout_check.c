/* The layouts of 64-bit Windows, which vendor code may rely on. */
#include <winddi.h>

#define SIZE_IS(type, size) _Static_assert(sizeof(type) == (size), "size of " #type)
#define FIELD_AT(type, field, offset) _Static_assert(offsetof(type, field) == (offset), #field)

SIZE_IS(LONG, 4);
SIZE_IS(ULONG, 4);
SIZE_IS(FLONG, 4);
SIZE_IS(BOOL, 4);
SIZE_IS(RECTL, 16);

SIZE_IS(SURFOBJ, 80);
FIELD_AT(SURFOBJ, dhsurf, 0);
FIELD_AT(SURFOBJ, hsurf, 8);
FIELD_AT(SURFOBJ, dhpdev, 16);
FIELD_AT(SURFOBJ, hdev, 24);
FIELD_AT(SURFOBJ, sizlBitmap, 32);
FIELD_AT(SURFOBJ, cjBits, 40);
FIELD_AT(SURFOBJ, pvBits, 48);
FIELD_AT(SURFOBJ, pvScan0, 56);
FIELD_AT(SURFOBJ, lDelta, 64);
FIELD_AT(SURFOBJ, iUniq, 68);
FIELD_AT(SURFOBJ, iBitmapFormat, 72);
FIELD_AT(SURFOBJ, iType, 76);
FIELD_AT(SURFOBJ, fjBitmap, 78);

SIZE_IS(CLIPOBJ, 24);
FIELD_AT(CLIPOBJ, iUniq, 0);
FIELD_AT(CLIPOBJ, rclBounds, 4);
FIELD_AT(CLIPOBJ, iDComplexity, 20);
FIELD_AT(CLIPOBJ, iFComplexity, 21);
FIELD_AT(CLIPOBJ, iMode, 22);
FIELD_AT(CLIPOBJ, fjOptions, 23);

SIZE_IS(XLATEOBJ, 24);
FIELD_AT(XLATEOBJ, iUniq, 0);
FIELD_AT(XLATEOBJ, flXlate, 4);
FIELD_AT(XLATEOBJ, iSrcType, 8);
FIELD_AT(XLATEOBJ, iDstType, 10);
FIELD_AT(XLATEOBJ, cEntries, 12);
FIELD_AT(XLATEOBJ, pulXlate, 16);

SIZE_IS(ENUMRECTS, 20);
FIELD_AT(ENUMRECTS, c, 0);
FIELD_AT(ENUMRECTS, arcl, 4);

SIZE_IS(BLENDOBJ, 4);
FIELD_AT(BLENDFUNCTION, BlendOp, 0);
FIELD_AT(BLENDFUNCTION, BlendFlags, 1);
FIELD_AT(BLENDFUNCTION, SourceConstantAlpha, 2);
FIELD_AT(BLENDFUNCTION, AlphaFormat, 3);
