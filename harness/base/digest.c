#include "base/digest.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

Digest digest_sha256(const void *data, size_t size) {
    struct sha256_ctx context;
    uint8_t raw[SHA256_DIGEST_SIZE];
    sha256_init(&context);
    sha256_update(&context, size, data);
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&context, raw);
#else
    sha256_digest(&context, sizeof raw, raw);
#endif
    Digest digest = {{0}};
    base16_encode_update(digest.hex, sizeof raw, raw);
    return digest;
}
