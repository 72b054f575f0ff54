/* Drawing a recipe's sizes, margins, overhangs and stretches. */
#include "base/memory.h"
#include "generate/recipe.h"

/* Keeps a call quick even for a slow driver that visits every pixel of both rectangles. */
enum { AREA_LIMIT = 1 << 18, SMALL_SIDE = 16 };

typedef struct {
    uint32_t share; /* of 256 */
    uint32_t width, height;
} Shape;

static const Shape shapes[] = {
    {100, 16, 8}, {84, 72, 4}, {40, 300, 3}, {16, 48, 48}, {10, 4, 300}, {6, 1200, 2},
};

static Shape choose_shape(Choices *choices, const Constraints *constraints) {
    uint32_t pick = choose(choices, 256);
    uint32_t side = constraints->often_tiny ? SMALL_SIDE >> pick % 3 : SMALL_SIDE;
    if (!((constraints->always | constraints->sometimes) & WITH_LARGE))
        return (Shape){0, side, side};
    const Shape *shape = shapes;
    for (; pick >= shape->share; shape++)
        pick -= shape->share;
    return *shape;
}

static int32_t choose_margin(Choices *choices, int32_t widest) {
    static const struct {
        uint8_t least, count;
    } ranges[] = {{0, 1}, {0, 1}, {1, 1}, {0, 4}, {0, 8}, {0, 17}, {0, 64}, {0, 1}};
    uint32_t pick = choose(choices, 64), range = choose(choices, COUNT_OF(ranges));
    int32_t margin = (int32_t)(ranges[range].least + pick % ranges[range].count);
    return LESSER(margin, widest);
}

static Axis draw_axis(Choices *choices, uint32_t longest, int32_t widest_margin) {
    Axis axis = {.length = 1 + (int32_t)(choose_bytes(choices, 2) % longest)};
    axis.before = choose_margin(choices, widest_margin);
    axis.after = choose_margin(choices, LESSER(widest_margin, 9));
    axis.source_before = choose_margin(choices, widest_margin);
    axis.source_after = choose_margin(choices, LESSER(widest_margin, 9));
    return axis;
}

static void draw_overhang(Choices *choices, bool wanted, bool large, Axis *axis, int32_t *margin) {
    int32_t amount = (int32_t)choose(choices, 256);
    amount = one_in(choices, 16) && large ? 1 + amount : 1 + amount % 9;
    if (wanted) {
        *margin = -amount;
        axis->length += amount;
    }
}

static void draw_stretch(Choices *choices, bool wanted, bool large, Axis *axis) {
    int32_t length = axis->length, pick = (int32_t)choose_bytes(choices, 2);
    enum { KINDS = 8 };
    uint32_t kind = choose(choices, KINDS);
    if (!wanted)
        return;
    int32_t factor = 2 + pick % 3;
    const int32_t lengths[KINDS] = {1 + pick % (2 * length + 4),
                                    1 + pick % length,
                                    1 + pick % 8,
                                    length + 1,
                                    GREATER(length - 1, 1),
                                    length * factor,
                                    GREATER(length / factor, 1),
                                    large && length < 8 ? 1 + pick % 200 : 1 + pick % SMALL_SIDE};
    axis->source_length = lengths[kind];
}

static void draw_displacement(Choices *choices, bool wanted, Axis axes[AXIS_COUNT]) {
    /* A multiple of 2^16 lands back on the surface if a coordinate is cut to 16 bits. */
    static const int32_t distances[] = {0, 0, 1, 1 << 15, 1 << 16, 1 << 16, 1 << 24, 1 << 26};
    Axis *axis = &axes[choose(choices, AXIS_COUNT)];
    int32_t distance = CHOOSE_FROM(choices, distances);
    bool backwards = one_in(choices, 2);
    if (distance < 2)
        distance += axis->length + (backwards ? axis->before : axis->after);
    axis->displaced = !wanted ? 0 : backwards ? -distance : distance;
}

/* One thing made very large: a coordinate, a length, an overhang or a stride's worth of rows. */
static void draw_extreme(Choices *choices, const Constraints *constraints, Axis axes[AXIS_COUNT]) {
    static const int32_t thresholds[] = {1 << 10, 1 << 11, 1 << 12, 1 << 12,
                                         1 << 13, 1 << 14, 1 << 15, 1 << 16};
    bool rare = choose_bytes(choices, 2) >> 6 == 0x2A5;
    if (!worth_choosing(choices, rare))
        return;
    unsigned along = choose(choices, AXIS_COUNT);
    int32_t size = CHOOSE_FROM(choices, thresholds);
    size += choose_between(choices, -8, 55);
    uint32_t kind = choose(choices, 6);
    if (!rare || !(constraints->sometimes & WITH_LARGE))
        return;
    Axis *axis = &axes[along], *other = &axes[!along];
    int32_t thickness = kind == 5 ? AREA_LIMIT / 2 / size : 1 + other->length % 2;
    *other = (Axis){.length = thickness, .displaced = other->displaced};
    if (kind == 0)
        axis->before = size;
    else if (kind == 1)
        axis->source_before = size;
    else if (kind == 2 && axis->source_length > 0)
        axis->source_length = size;
    else
        axis->length += size;
    if (kind == 3 && (constraints->sometimes & WITH_OVERHANG))
        axis->before = LESSER(axis->before, 0) - size;
}

/* Without WITH_LARGE, neither surface is more than `side` long. */
static void keep_small(Axis *axis, int32_t side) {
    int32_t visible = axis->length + LESSER(axis->before, 0) + LESSER(axis->after, 0);
    int32_t excess = LESSER(GREATER(axis->length - side, 0), visible - 1);
    axis->length -= excess;
    visible -= excess;
    axis->before = LESSER(axis->before, side - visible);
    axis->after = LESSER(axis->after, side - visible - GREATER(axis->before, 0));
    axis->source_length = LESSER(axis->source_length, side);
    int32_t spare = GREATER(side - source_length_of(axis), 0);
    axis->source_before = LESSER(axis->source_before, spare);
    axis->source_after = LESSER(axis->source_after, spare - axis->source_before);
}

static void draw_axes(Choices *choices, const Constraints *constraints, Axis axes[AXIS_COUNT]) {
    bool large = (constraints->always | constraints->sometimes) & WITH_LARGE;
    Shape shape = choose_shape(choices, constraints);
    axes[ACROSS] = draw_axis(choices, shape.width, shape.height > 48 ? 4 : 63);
    axes[DOWN] = draw_axis(choices, shape.height, shape.width > 48 ? 1 : 3);

    uint32_t sides = 1 + choose(choices, 15);
    if (!constraints_choose(choices, constraints, WITH_OVERHANG, 6))
        sides = 0;
    uint32_t stretched = 1 + choose(choices, 3);
    if (!constraints_choose(choices, constraints, WITH_STRETCH, 5))
        stretched = 0;
    for (unsigned along = 0; along < AXIS_COUNT; along++) {
        Axis *axis = &axes[along];
        bool roomy = large && axes[!along].length <= 32;
        if (worth_choosing(choices, sides)) {
            draw_overhang(choices, sides >> (2 * along) & 1, roomy, axis, &axis->before);
            draw_overhang(choices, sides >> (2 * along) & 2, roomy, axis, &axis->after);
        }
        if (worth_choosing(choices, stretched))
            draw_stretch(choices, stretched >> along & 1, roomy, axis);
        if (!large)
            keep_small(axis, (int32_t)shape.width);
    }
    if (source_length_of(&axes[ACROSS]) * source_length_of(&axes[DOWN]) > AREA_LIMIT)
        axes[DOWN].source_length = 1;
    draw_extreme(choices, constraints, axes);
    bool displaced = constraints_choose(choices, constraints, WITH_DISPLACEMENT, 64);
    if (worth_choosing(choices, displaced))
        draw_displacement(choices, displaced, axes);
}

__attribute__((flatten)) void recipe_draw_axes(Choices *choices, const Constraints *constraints,
                                               Axis axes[AXIS_COUNT]) {
    DRAW_BY_KIND(choices, draw_axes(choices, constraints, axes));
}
