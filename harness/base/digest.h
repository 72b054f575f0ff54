#ifndef BASE_DIGEST_H
#define BASE_DIGEST_H

#include <stddef.h>

typedef struct {
    char hex[65];
} Digest;

Digest digest_sha256(const void *data, size_t size);

#endif
