/* Fuzzes the reference library on arbitrary arguments. Only the buffers are honest: each is exactly
 * as large as its image says, so that ASan sees any stray access. */
#include "base/memory.h"
#include "fuzz/entry.h"
#include "generate/choices.h"

#include <blendcheck/reference.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint8_t *bits;
    size_t size;
    uint32_t *palette;
} Buffers;

static int32_t choose_coordinate(Choices *choices) {
    return one_in(choices, 4) ? (int32_t)choose_bytes(choices, 4) : choose_between(choices, -4, 20);
}

static BlendcheckRect choose_rect(Choices *choices) {
    int32_t edges[4];
    for (size_t i = 0; i < 4; i++)
        edges[i] = choose_coordinate(choices);
    return (BlendcheckRect){edges[0], edges[1], edges[2], edges[3]};
}

static BlendcheckImage choose_image(Choices *choices, Buffers *buffers) {
    BlendcheckImage image = {.format =
                                 (BlendcheckFormat)choose(choices, BLENDCHECK_FORMAT_COUNT + 2)};
    image.width = choose_between(choices, -1, 18);
    image.height = choose_between(choices, -1, 9);
    const BlendcheckFormatInfo *info = blendcheck_format_info(image.format);
    ptrdiff_t row_bytes = (GREATER(image.width, 0) * (info ? info->bits_per_pixel : 8) + 7) / 8;
    ptrdiff_t pitch = row_bytes + choose_between(choices, -1, 5);
    pitch = GREATER(pitch, 0);
    ptrdiff_t last_row = pitch * GREATER(image.height - 1, 0);
    buffers->size = (size_t)(last_row + row_bytes);
    buffers->bits = allocate_zeroed(buffers->size, 1);
    Choices content = choices_from_seed(choose_bytes(choices, 1));
    for (size_t i = 0; i < buffers->size; i++)
        buffers->bits[i] = (uint8_t)random_bits(&content);
    bool bottom_up = one_in(choices, 2);
    image.stride = bottom_up ? -pitch : pitch;
    image.top_row = one_in(choices, 64) ? NULL : buffers->bits + (bottom_up ? last_row : 0);
    image.palette.size = choose_bytes(choices, 2) % 300;
    buffers->palette = allocate_zeroed(image.palette.size, sizeof(uint32_t));
    for (size_t i = 0; i < image.palette.size; i++)
        buffers->palette[i] = (uint32_t)random_bits(&content);
    image.palette.entries = one_in(choices, 64) ? NULL : buffers->palette;
    return image;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Choices choices = choices_from_bytes(bytes, size);
    Buffers dest, source;
    BlendcheckBlend blend = {.dest = choose_image(&choices, &dest)};
    blend.source = choose_image(&choices, &source);
    if (one_in(&choices, 8))
        blend.source = blend.dest;
    blend.dest_rect = choose_rect(&choices);
    blend.source_rect = choose_rect(&choices);
    blend.function.constant_alpha = (uint8_t)choose_bytes(&choices, 1);
    blend.function.per_pixel_alpha = one_in(&choices, 2);
    BlendcheckRect clip[4];
    blend.clip = one_in(&choices, 2) ? clip : NULL;
    blend.clip_count = choose(&choices, COUNT_OF(clip) + 1);
    for (size_t i = 0; i < blend.clip_count; i++)
        clip[i] = choose_rect(&choices);

    uint8_t *before = memcpy(allocate_zeroed(dest.size, 1), dest.bits, dest.size);
    BlendcheckStatus status = blendcheck_alpha_blend(&blend);
    if (status != blendcheck_validate(&blend) || !blendcheck_status_text(status) ||
        (status != BLENDCHECK_OK && memcmp(before, dest.bits, dest.size) != 0))
        abort();
    free(before);
    free(dest.bits);
    free(dest.palette);
    free(source.bits);
    free(source.palette);
    return 0;
}
