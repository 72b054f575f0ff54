/* Stands in for the Windows header of this name, so that driver code builds unchanged. */
#ifndef BLENDCHECK_COMPAT_WINDEF_H
#define BLENDCHECK_COMPAT_WINDEF_H

#include <winddi.h>

/* As macros they would break the C++ library. */
#if !defined(NOMINMAX) && !defined(__cplusplus)
#ifndef min
#define min(a, b) (((a) < (b)) ? (a) : (b))
#endif
#ifndef max
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif
#endif

#endif
