/* For blendcheck's own code, which asks about formats too often to make a call each time. */
#ifndef REFERENCE_FORMAT_TABLE_H
#define REFERENCE_FORMAT_TABLE_H

#include <blendcheck/reference.h>

extern const BlendcheckFormatInfo blendcheck_format_table[BLENDCHECK_FORMAT_COUNT];

#endif
