#include "host/bitmap.h"

#include "base/chunks.h"
#include "base/memory.h"
#include "case/pixel.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_MARGIN = 64, GREATEST_MARGIN = 4096 };

/* Part of the watched bytes. */
typedef struct {
    size_t offset, size;
} Run;

static size_t run_count(const Bitmap *bitmap) {
    return (size_t)GREATER(bitmap->sparse_rows, 1);
}

static Run run_of(const Bitmap *bitmap, size_t index) {
    if (!bitmap->sparse_rows)
        return (Run){0, bitmap->watched_size};
    size_t row = (size_t)(bitmap_row(bitmap, (int32_t)index) - bitmap->watched);
    size_t first = row - LESSER(row, (size_t)LEAST_MARGIN);
    return (Run){first, row - first + (size_t)bitmap->width * bitmap->depth / 8 + LEAST_MARGIN};
}

static Patch patch_of(const Bitmap *bitmap, Rect rect, const Surface *surface) {
    return (Patch){.depth = bitmap->depth,
                   .row = bitmap_row(bitmap, rect.top),
                   .stride = bitmap->stride,
                   .x = (size_t)rect.left,
                   .pixels = surface_at(surface, rect.left, rect.top),
                   .step = (size_t)surface->width,
                   .width = blendcheck_rect_width(rect),
                   .height = (size_t)GREATER(rect.bottom - rect.top, 0)};
}

static void reserve_pristine(Bitmap *bitmap) {
    const size_t line = 64, wanted = bitmap->watched_size + line + CHUNK_BYTES;
    if (__builtin_expect(wanted <= bitmap->pristine_capacity, true))
        return;
    expect_to_fill(bitmap->watched, bitmap->watched_size);
    free(bitmap->pristine_block);
    bitmap->pristine_block = array_grow(NULL, &bitmap->pristine_capacity, wanted, 1);
    bitmap->pristine = bitmap->pristine_block + -(uintptr_t)bitmap->pristine_block % line;
}

/* `phase` is that of the pattern at the buffer's first byte. */
static void paint_pristine(Bitmap *bitmap, const Surface *surface, Pattern pattern, size_t phase) {
    size_t size = bitmap->watched_size, first = 0;
    /* Short padding is filled along with its row, and then only the margin is left. */
    if (surface->layout.padding + 4 <= ROW_SPILL) {
        first = bitmap->size * surface->layout.guard_before;
        size -= bitmap->size;
    }
    size_t first_phase =
        (phase + first - (size_t)(bitmap->buffer - bitmap->watched)) % FILLER_PERIOD;
    if (size <= FILLER_PERIOD)
        chunks_copy(bitmap->pristine + first, pattern_bytes[pattern] + first_phase, size);
    else
        pattern_fill(pattern, first_phase, bitmap->pristine + first, size);
    Patch patch = patch_of(bitmap, surface_bounds(surface), surface);
    patch.row = bitmap_pristine(bitmap, patch.row);
    /* Rows that follow on from each other are one. */
    bool follow_on = 8 * bitmap->stride == (ptrdiff_t)(patch.width * patch.depth);
    size_t joined = (patch.height - 1) & -(size_t)follow_on;
    patch.width += patch.width * joined;
    patch.height -= joined;
    patch_pack_quickly(&patch, pattern_bytes[pattern], phase);
}

__attribute__((cold, noinline)) static void lay_out_sparsely(Bitmap *bitmap, const Surface *surface,
                                                             Pattern pattern) {
    bitmap->pristine =
        arena_place(&bitmap->sparse_pristine, bitmap->watched_size + ROW_SPILL, true);
    bitmap->sparse_rows = surface->height;
    for (size_t i = 0; i < run_count(bitmap); i++)
        pattern_fill(pattern, 0, bitmap->watched + run_of(bitmap, i).offset,
                     run_of(bitmap, i).size);
    bitmap_write(bitmap, surface_bounds(surface), surface);
    for (size_t i = 0; i < run_count(bitmap); i++) {
        Run run = run_of(bitmap, i);
        memcpy(bitmap->pristine + run.offset, bitmap->watched + run.offset, run.size);
    }
}

bool bitmap_lay_out(Bitmap *bitmap, const Surface *surface, Pattern pattern) {
    if (bitmap->sparse_rows)
        bitmap_free(bitmap);
    size_t pitch = surface_pitch(surface), size_before = bitmap->size;
    const uint8_t *buffer_before = bitmap->buffer;
    Layout layout = surface->layout;
    bitmap->depth = format_depth(surface->format);
    bitmap->width = surface->width;
    bitmap->size = pitch * (size_t)surface->height;
    size_t least_margin = LESSER(pitch + LEAST_MARGIN, (size_t)GREATEST_MARGIN);
    bitmap->watched_size = whole_chunks(bitmap->size + least_margin);
    bitmap->watched = arena_place(&bitmap->arena, bitmap->watched_size, layout.guard_before);
    /* By multiplying, since a branch on either would be guessed wrongly half of the time. */
    bitmap->buffer = bitmap->watched + (bitmap->watched_size - bitmap->size) * !layout.guard_before;
    bitmap->top_row = bitmap->buffer + (bitmap->size - pitch) * layout.bottom_up;
    bitmap->stride = (ptrdiff_t)pitch * (1 - 2 * layout.bottom_up);

    if (surface_is_sparse(surface)) {
        lay_out_sparsely(bitmap, surface, pattern);
        return false;
    }
    reserve_pristine(bitmap);
    paint_pristine(bitmap, surface, pattern, least_margin * !layout.guard_before);
    if (size_before == bitmap->size && buffer_before == bitmap->buffer &&
        !chunks_differ(bitmap->pristine, bitmap->watched, bitmap->watched_size))
        return true;
    chunks_copy(bitmap->watched, bitmap->pristine, bitmap->watched_size);
    return false;
}

void bitmap_read(const Bitmap *bitmap, Rect rect, const Surface *to) {
    Patch patch = patch_of(bitmap, rect, to);
    patch_unpack(&patch);
}

void bitmap_write(const Bitmap *bitmap, Rect rect, const Surface *from) {
    Patch patch = patch_of(bitmap, rect, from);
    patch_pack(&patch);
}

/* Those bits of the byte that `kept` has stay as they are. */
static void accept_bits(const Bitmap *bitmap, const uint8_t *live, unsigned kept) {
    uint8_t *pristine = bitmap_pristine(bitmap, live);
    *pristine = (uint8_t)((*pristine & kept) | (*live & ~kept));
}

static void accept_ragged_ends(const Bitmap *bitmap, Rect rect, size_t first_bit, size_t end_bit) {
    unsigned before = 0xFF00U >> first_bit % 8, after = 0xFFU >> end_bit % 8;
    bool share_a_byte = first_bit / 8 == end_bit / 8;
    for (int32_t y = rect.top; y < rect.bottom; y++) {
        accept_bits(bitmap, bitmap_row(bitmap, y) + first_bit / 8,
                    share_a_byte ? before | after : before);
        if (end_bit % 8 && !share_a_byte)
            accept_bits(bitmap, bitmap_row(bitmap, y) + end_bit / 8, after);
    }
}

void bitmap_accept(const Bitmap *bitmap, Rect rect) {
    size_t first_bit = (size_t)rect.left * bitmap->depth,
           end_bit = (size_t)rect.right * bitmap->depth;
    size_t first = (first_bit + 7) / 8, end = end_bit / 8;
    if ((first_bit | end_bit) % 8)
        accept_ragged_ends(bitmap, rect, first_bit, end_bit);
    if (first >= end)
        return;
    const uint8_t *live = bitmap_row(bitmap, rect.top) + first;
    uint8_t *pristine = bitmap_pristine(bitmap, live);
    ptrdiff_t stride = bitmap->stride;
    for (ptrdiff_t y = 0; y < rect.bottom - rect.top; y++)
        memcpy(pristine + y * stride, live + y * stride, end - first);
}

void bitmap_read_accepted(const Bitmap *bitmap, Rect rect, const Surface *to) {
    Patch patch = patch_of(bitmap, rect, to);
    patch.row = bitmap_pristine(bitmap, patch.row);
    patch_unpack_quickly(&patch);
}

static void note_change(Changes *changes, ChangeKind kind, Change change) {
    if (!(changes->kinds & 1U << kind))
        changes->first[kind] = change;
    changes->kinds |= 1U << kind;
}

static void note_bit_in_buffer(const Bitmap *bitmap, const uint8_t *byte, unsigned bit,
                               Changes *changes) {
    size_t pitch = (size_t)labs(bitmap->stride), offset = (size_t)(byte - bitmap->buffer);
    const uint8_t *row = byte - offset % pitch;
    size_t x = (offset % pitch * 8 + bit) / bitmap->depth;
    Change change = {.at = {(int32_t)x, (int32_t)((row - bitmap->top_row) / bitmap->stride)}};
    if (x < (size_t)bitmap->width) {
        span_unpack(bitmap->depth, bitmap_pristine(bitmap, row), x, &change.was, 1);
        span_unpack(bitmap->depth, row, x, &change.is, 1);
        note_change(changes, CHANGE_PIXEL, change);
        return;
    }
    change.at.x = bitmap->width - 1;
    change.distance = offset % pitch - (size_t)bitmap->width * bitmap->depth / 8 + 1;
    change.was = *bitmap_pristine(bitmap, byte);
    change.is = *byte;
    note_change(changes, CHANGE_PADDING, change);
}

static void note_byte(const Bitmap *bitmap, const uint8_t *byte, Changes *changes) {
    const uint8_t *end = bitmap->buffer + bitmap->size;
    Change change = {.was = *bitmap_pristine(bitmap, byte), .is = *byte};
    if (byte < bitmap->buffer || byte >= end) {
        change.distance = (size_t)(byte < end ? bitmap->buffer - byte : byte - end + 1);
        note_change(changes, byte < end ? CHANGE_BEFORE : CHANGE_AFTER, change);
        return;
    }
    /* Only the first and last changed bits can belong to different kinds. */
    unsigned flipped = change.was ^ change.is;
    note_bit_in_buffer(bitmap, byte, (unsigned)__builtin_clz(flipped) - 24, changes);
    if (bitmap->depth < 8)
        note_bit_in_buffer(bitmap, byte, 7 - (unsigned)__builtin_ctz(flipped), changes);
}

__attribute__((noinline)) static void note_changes(const Bitmap *bitmap, Changes *changes) {
    for (size_t index = 0; index < run_count(bitmap); index++) {
        Run run = run_of(bitmap, index);
        if (memcmp(bitmap->watched + run.offset, bitmap->pristine + run.offset, run.size) == 0)
            continue;
        for (size_t i = run.offset; i < run.offset + run.size; i++)
            if (bitmap->watched[i] != bitmap->pristine[i])
                note_byte(bitmap, bitmap->watched + i, changes);
    }
}

void bitmap_find_changes(const Bitmap *bitmap, Changes *changes) {
    changes->kinds = 0;
    if (bitmap->sparse_rows ||
        chunks_differ(bitmap->watched, bitmap->pristine, bitmap->watched_size))
        note_changes(bitmap, changes);
}

bool bitmap_margin_is_intact(const Bitmap *bitmap) {
    const uint8_t *margin =
        bitmap->buffer == bitmap->watched ? bitmap->buffer + bitmap->size : bitmap->watched;
    return memcmp(margin, bitmap_pristine(bitmap, margin), bitmap->watched_size - bitmap->size) ==
           0;
}

void bitmap_free(Bitmap *bitmap) {
    arena_free(&bitmap->arena);
    arena_free(&bitmap->sparse_pristine);
    free(bitmap->pristine_block);
    memset(bitmap, 0, sizeof *bitmap);
}
