/* The part of the Windows display driver interface that surrounds DrvAlphaBlend, with the layouts
 * of 64-bit Windows. A plugin links to nothing: blendcheck supplies the functions at load. */
#ifndef BLENDCHECK_WINDDI_H
#define BLENDCHECK_WINDDI_H

#include <blendcheck/wintypes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Keeps the entry points findable under -fvisibility=hidden. */
#pragma GCC visibility push(default)

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are Windows' */

typedef struct DHSURF__ *DHSURF;
typedef struct DHPDEV__ *DHPDEV;
typedef struct HSURF__ *HSURF;
typedef struct HDEV__ *HDEV;
typedef struct HBITMAP__ *HBITMAP;
typedef struct HSEMAPHORE__ *HSEMAPHORE;

/* ---- Surfaces ---- */

typedef struct _SURFOBJ {
    DHSURF dhsurf;
    HSURF hsurf;
    DHPDEV dhpdev;
    HDEV hdev;
    SIZEL sizlBitmap;
    ULONG cjBits;
    PVOID pvBits;  /* the start of the buffer; NULL on a device-managed surface */
    PVOID pvScan0; /* the top row; NULL on a device-managed surface */
    LONG lDelta;
    ULONG iUniq;
    ULONG iBitmapFormat;
    USHORT iType;
    USHORT fjBitmap;
} SURFOBJ, *PSURFOBJ;

#define BMF_1BPP 1
#define BMF_4BPP 2
#define BMF_8BPP 3
#define BMF_16BPP 4
#define BMF_24BPP 5
#define BMF_32BPP 6
#define BMF_4RLE 7
#define BMF_8RLE 8
#define BMF_JPEG 9
#define BMF_PNG 10

#define BMF_TOPDOWN 0x1
#define BMF_NOZEROINIT 0x2
#define BMF_DONTCACHE 0x4
#define BMF_USERMEM 0x8

#define STYPE_BITMAP 0
#define STYPE_DEVICE 1
#define STYPE_DEVBITMAP 3

#define HOOK_BITBLT 0x1
#define HOOK_STRETCHBLT 0x2
#define HOOK_COPYBITS 0x400
#define HOOK_SYNCHRONIZE 0x1000
#define HOOK_TRANSPARENTBLT 0x8000
#define HOOK_ALPHABLEND 0x10000

BOOL APIENTRY EngAssociateSurface(HSURF hsurf, HDEV hdev, FLONG flHooks);
HBITMAP APIENTRY EngCreateBitmap(SIZEL sizl, LONG lWidth, ULONG iFormat, FLONG fl, PVOID pvBits);
SURFOBJ *APIENTRY EngLockSurface(HSURF hsurf);
VOID APIENTRY EngUnlockSurface(SURFOBJ *pso);
BOOL APIENTRY EngDeleteSurface(HSURF hsurf);

/* ---- Clipping ---- */

typedef struct _CLIPOBJ {
    ULONG iUniq;
    RECTL rclBounds;
    BYTE iDComplexity;
    BYTE iFComplexity;
    BYTE iMode;
    BYTE fjOptions;
} CLIPOBJ, *PCLIPOBJ;

typedef struct _ENUMRECTS {
    ULONG c;
    RECTL arcl[1];
} ENUMRECTS;

#define DC_TRIVIAL 0
#define DC_RECT 1
#define DC_COMPLEX 3

#define FC_RECT 1
#define FC_RECT4 2
#define FC_COMPLEX 3

#define CD_RIGHTDOWN 0
#define CD_LEFTDOWN 1
#define CD_RIGHTUP 2
#define CD_LEFTUP 3
#define CD_ANY 4
#define CD_LEFTWARDS 1
#define CD_UPWARDS 2

#define CT_RECTANGLES 0
#define TC_RECTANGLES 0

ULONG APIENTRY CLIPOBJ_cEnumStart(CLIPOBJ *pco, BOOL bAll, ULONG iType, ULONG iDirection,
                                  ULONG cLimit);
BOOL APIENTRY CLIPOBJ_bEnum(CLIPOBJ *pco, ULONG cj, ULONG *pv);

/* ---- Colour translation ---- */

typedef struct _XLATEOBJ {
    ULONG iUniq;
    FLONG flXlate;
    USHORT iSrcType; /* obsolete: always 0 */
    USHORT iDstType; /* obsolete: always 0 */
    ULONG cEntries;
    ULONG *pulXlate;
} XLATEOBJ, *PXLATEOBJ;

#define XO_TRIVIAL 0x1
#define XO_TABLE 0x2
#define XO_TO_MONO 0x4

#define XO_SRCPALETTE 1
#define XO_DESTPALETTE 2
#define XO_DESTDCPALETTE 3
#define XO_SRCBITFIELDS 4
#define XO_DESTBITFIELDS 5

ULONG APIENTRY XLATEOBJ_iXlate(XLATEOBJ *pxlo, ULONG iColor);
ULONG *APIENTRY XLATEOBJ_piVector(XLATEOBJ *pxlo);
ULONG APIENTRY XLATEOBJ_cGetPalette(XLATEOBJ *pxlo, ULONG iPal, ULONG cPal, ULONG *pPal);

/* ---- Blending ---- */

typedef struct _BLENDFUNCTION {
    BYTE BlendOp;
    BYTE BlendFlags;
    BYTE SourceConstantAlpha;
    BYTE AlphaFormat;
} BLENDFUNCTION, *PBLENDFUNCTION, *LPBLENDFUNCTION;

typedef struct _BLENDOBJ {
    BLENDFUNCTION BlendFunction;
} BLENDOBJ, *PBLENDOBJ;

#define AC_SRC_OVER 0
#define AC_SRC_ALPHA 1

typedef BOOL(APIENTRY *PFN_DrvAlphaBlend)(SURFOBJ *, SURFOBJ *, CLIPOBJ *, XLATEOBJ *, RECTL *,
                                          RECTL *, BLENDOBJ *);

BOOL APIENTRY DrvAlphaBlend(SURFOBJ *psoDest, SURFOBJ *psoSrc, CLIPOBJ *pco, XLATEOBJ *pxlo,
                            RECTL *prclDest, RECTL *prclSrc, BLENDOBJ *pBlendObj);
BOOL APIENTRY EngAlphaBlend(SURFOBJ *psoDest, SURFOBJ *psoSrc, CLIPOBJ *pco, XLATEOBJ *pxlo,
                            RECTL *prclDest, RECTL *prclSrc, BLENDOBJ *pBlendObj);

/* ---- The driver's table ---- */

typedef LONG_PTR(APIENTRY *PFN)(void);

typedef struct _DRVFN {
    ULONG iFunc;
    PFN pfn;
} DRVFN, *PDRVFN;

typedef struct tagDRVENABLEDATA {
    ULONG iDriverVersion;
    ULONG c;
    DRVFN *pdrvfn;
} DRVENABLEDATA, *PDRVENABLEDATA;

#define DDI_DRIVER_VERSION_NT4 0x20000
#define DDI_DRIVER_VERSION_NT5 0x30000
#define DDI_DRIVER_VERSION_NT5_01 0x30100
#define DDI_ERROR 0xFFFFFFFF

#define INDEX_DrvEnablePDEV 0
#define INDEX_DrvCompletePDEV 1
#define INDEX_DrvDisablePDEV 2
#define INDEX_DrvEnableSurface 3
#define INDEX_DrvDisableSurface 4
#define INDEX_DrvAssertMode 5
#define INDEX_DrvDisableDriver 8
#define INDEX_DrvBitBlt 18
#define INDEX_DrvCopyBits 19
#define INDEX_DrvStretchBlt 20
#define INDEX_DrvAlphaBlend 71
#define INDEX_DrvTransparentBlt 74

BOOL APIENTRY DrvEnableDriver(ULONG iEngineVersion, ULONG cj, DRVENABLEDATA *pded);
VOID APIENTRY DrvDisableDriver(VOID);

/* ---- Memory, locks, errors ---- */

#define FL_ZERO_MEMORY 0x1
#define FL_NONPAGED_MEMORY 0x2

PVOID APIENTRY EngAllocMem(ULONG fl, ULONG cjMemSize, ULONG ulTag);
VOID APIENTRY EngFreeMem(PVOID pv);

HSEMAPHORE APIENTRY EngCreateSemaphore(VOID);
VOID APIENTRY EngAcquireSemaphore(HSEMAPHORE hsem);
VOID APIENTRY EngReleaseSemaphore(HSEMAPHORE hsem);
VOID APIENTRY EngDeleteSemaphore(HSEMAPHORE hsem);
BOOL APIENTRY EngIsSemaphoreOwned(HSEMAPHORE hsem);
BOOL APIENTRY EngIsSemaphoreOwnedByCurrentThread(HSEMAPHORE hsem);

VOID APIENTRY EngSetLastError(ULONG iError);
ULONG APIENTRY EngGetLastError(VOID);
VOID APIENTRY EngDebugBreak(VOID);
VOID APIENTRY EngDebugPrint(PCHAR StandardPrefix, PCHAR DebugMessage, va_list ap);

/* NOLINTEND(bugprone-reserved-identifier) */

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
