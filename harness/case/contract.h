/* What a candidate is promised about every call. */
#ifndef CASE_CONTRACT_H
#define CASE_CONTRACT_H

#include "case/case.h"

bool surface_size_check(int64_t width, int64_t height, Error *error);

/* Everything but the pixels' values. */
bool call_check(const Call *call, Error *error);

/* Colour above alpha may be sent, but its results are not judged. */
bool call_has_colour_above_alpha(const Call *call);

#endif
