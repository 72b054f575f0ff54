/* The calls that a candidate has said it takes. */
#ifndef CASE_CAPABILITIES_H
#define CASE_CAPABILITIES_H

#include "case/modes.h"

#include <blendcheck/plugin.h>

typedef struct {
    uint32_t source_formats, dest_formats; /* BLENDCHECK_FORMAT_BIT()s */
    uint32_t declined;                     /* as in BlendcheckPlugin */
    bool device;
    uint32_t max_size; /* the longest side of a surface or a rectangle; 0 for any */
    bool local;        /* it blends in this process */
    bool sparse;       /* and there is address space for sparse surfaces */
    bool engine;       /* it is an EngAlphaBlend */
    bool validates;    /* it stands where GdiAlphaBlend does, and so must refuse invalid calls */
    Modes modes;
} Capabilities;

/* Those of a plugin with no descriptor. */
#define CAPABILITIES_PLAIN                                                                         \
    ((Capabilities){BLENDCHECK_ALL_FORMATS, BLENDCHECK_ALL_FORMATS, 0, .local = true})

/* A bit for each Formula that it takes. */
uint32_t capabilities_formulas(const Capabilities *capabilities);

static inline bool capabilities_take_formula(const Capabilities *capabilities, Formula formula) {
    return capabilities_formulas(capabilities) >> formula & 1;
}
bool capabilities_take_call(const Capabilities *capabilities, const Call *call);

/* Whether the call is of a kind that such a candidate ever gets, whatever it has declared. */
bool capabilities_expect_call(const Capabilities *capabilities, const Call *call);

#endif
