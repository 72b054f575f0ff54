#include "host/custody.h"

#include "case/pixel.h"

static Raster raster_of(const Bitmap *bitmap) {
    return (Raster){bitmap->top_row, bitmap->stride, bitmap->depth};
}

static Entry device_function(const Stage *stage, void *function) {
    return (Entry){function, stage->instance->module.windows};
}

/* Around the creation of a surface. Each surface of the call is refused the same allocation. */
static void set_creating(Stage *stage, const Call *call, bool creating) {
    if (!call->conditions.fails_in_create)
        return;
    stage->watch->failed_allocation = creating ? call->conditions.failed_allocation : 0;
    if (creating)
        gdi_enter_call(&stage->lent, call->conditions.failed_allocation);
    else
        gdi_leave_call(&stage->lent);
}

static bool give_to_plugin(Stage *stage, const Call *call, StagedSurface *staged,
                           const Surface *surface) {
    const BlendcheckDevice *device = stage->instance->device;
    SURFOBJ *object = &staged->gdi->object;
    BlendcheckSurfaceInfo info = {object->hsurf,        (HDEV)stage,    surface->format,
                                  staged->bitmap.depth, surface->width, surface->height};
    stage->watch->step = STEP_DEVICE_CREATE;
    set_creating(stage, call, true);
    object->dhsurf = pointer_result(
        ENTRY_CALL(device_function(stage, (void *)device->create), pointer_argument(&info)));
    set_creating(stage, call, false);
    if (!object->dhsurf)
        return false;
    staged->home = HOME_DEVICE_BITMAP;
    staged->gdi->device = device;
    object->dhpdev = device->dhpdev;
    object->iType = STYPE_DEVBITMAP;
    object->pvBits = object->pvScan0 = NULL;
    object->cjBits = 0;
    object->lDelta = 0;
    object->fjBitmap = 0;
    staged->gdi->as_given = *object;
    stage->watch->step = STEP_DEVICE_WRITE;
    return gdi_surface_transfer(staged->gdi, TRANSFER_IN, staged->window,
                                raster_of(&staged->bitmap));
}

static void check_screen(Stage *stage, Reply *reply) {
    Display *display = &stage->instance->display;
    Screen *screen = &display->screen;
    Format format = display->mode.format;
    Stray stray;
    if (!screen->expected.top_row || screen->unchecked_calls == 0)
        return;
    bool was_last = screen->unchecked_calls == 1;
    if (!display_transfer(display, screen->primary, TRANSFER_OUT, screen_bounds(screen),
                          screen->seen)) {
        reply->transfer_failed = true;
    } else if (screen_find_stray(screen, format, &stray)) {
        snprintf(stage->stray, sizeof stage->stray,
                 "Pixel (%d, %d) of the %dx%d %s screen is not to be blended, but changed from %s "
                 "to %s%s.",
                 stray.at.x, stray.at.y, display->mode.width, display->mode.height,
                 format_name(format), pixel_text(format, stray.was).text,
                 pixel_text(format, stray.is).text, was_last ? "" : " in one of the last calls");
        reply->stray = stage->stray;
        stage->has_strayed = true;
    }
}

static void enter_mode(Stage *stage, const Mode *mode, bool needs_screen, Reply *reply) {
    Display *display = &stage->instance->display;
    Screen *screen = &display->screen;
    Error error;
    if (display->mode.listed_as != mode->listed_as && !display->mode.spoils_pixels)
        check_screen(stage, reply);
    if (!display_enable(display, mode->listed_as, &error))
        die("%s in %dx%d %s, a mode that the driver took before", error.text, mode->width,
            mode->height, format_name(mode->format));
    stage->watch->call_ioctl = 0;
    if (display->mode.format != mode->format || display->mode.width != mode->width ||
        display->mode.height != mode->height)
        die("the driver's mode %dx%d %s is not the same each time that it is enabled", mode->width,
            mode->height, format_name(mode->format));
    reply->transfer_failed |= display->mode.spoils_pixels = mode->spoils_pixels;
    if (screen->expected.top_row || !needs_screen || !mode->hooks_primary)
        return;
    screen_prepare_background(screen, mode->format);
    reply->transfer_failed |= !display_transfer(display, screen->primary, TRANSFER_IN,
                                                screen_bounds(screen), screen->expected);
}

static bool give_to_driver(Stage *stage, const Call *call, StagedSurface *staged, Home home,
                           Reply *reply) {
    Display *display = &stage->instance->display;
    const Surface *surface = staged == &stage->dest ? &call->dest : &call->own_source;
    set_creating(stage, call, true);
    GdiSurface *own = home == HOME_PRIMARY
                          ? display->screen.primary
                          : display_create_bitmap(display, surface->width, surface->height);
    set_creating(stage, call, false);
    if (!own)
        return false;
    own->colouring = staged->gdi->colouring;
    own->staged = true;
    ULONG uniq = staged->gdi->object.iUniq;
    staged->gdi = own;
    staged->home = home;
    if (home == HOME_PRIMARY)
        staged->window = screen_window(&display->screen, call, surface);
    reply->transfer_failed |=
        !display_transfer(display, own, TRANSFER_IN, staged->window, raster_of(&staged->bitmap));
    own->object.iUniq = uniq ? gdi_new_uniq() : 0;
    own->as_given = own->object;
    return true;
}

void custody_give(Stage *stage, const Call *call, Reply *reply) {
    StagedSurface *dest = &stage->dest, *source = &stage->source;
    bool two = !call->same_surface;
    if (!instance_is_whole(stage->instance)) {
        reply->declined =
            (call->dest.layout.device && !give_to_plugin(stage, call, dest, &call->dest)) ||
            (two && call->own_source.layout.device &&
             !give_to_plugin(stage, call, source, &call->own_source));
        return;
    }
    Route route = call_route(&stage->instance->info.capabilities.modes, call);
    if (route.mode)
        enter_mode(stage, route.mode,
                   stage->thorough || route.dest == HOME_PRIMARY || route.source == HOME_PRIMARY,
                   reply);
    reply->declined =
        !route.mode || (route.dest && !give_to_driver(stage, call, dest, route.dest, reply)) ||
        (two && route.source && !give_to_driver(stage, call, source, route.source, reply));
}

static void read_from_driver(Stage *stage, StagedSurface *staged, Reply *reply) {
    Display *display = &stage->instance->display;
    Raster readback = raster_of(&stage->readback);
    Rect window = staged->window;
    reply->transfer_failed |=
        !display_transfer(display, staged->gdi, TRANSFER_OUT, window, readback);
    staged->gdi->staged = false;
    if (staged->home == HOME_DEVICE_BITMAP)
        display_delete_bitmap(display, staged->gdi);
    else
        raster_copy(display->screen.expected, (Point){window.left, window.top}, readback,
                    rect_moved(window, -window.left, -window.top));
}

static void read_from_plugin(Stage *stage, StagedSurface *staged) {
    stage->watch->step = STEP_DEVICE_READ;
    gdi_surface_transfer(staged->gdi, TRANSFER_OUT, staged->window, raster_of(&stage->readback));
    stage->watch->step = STEP_DEVICE_DESTROY;
    ENTRY_CALL(device_function(stage, (void *)staged->gdi->device->destroy),
               pointer_argument(staged->gdi->as_given.dhsurf));
}

/* Only the pixels come back: a device owes nothing to the padding of our copy, and a whole driver
 * nothing to the bits that its mode leaves unused. */
static void take_back(Stage *stage, StagedSurface *staged, const Surface *surface, Reply *reply) {
    if (staged->home == HOME_BITMAP)
        return;
    bool whole = instance_is_whole(stage->instance);
    Surface *pixels = &stage->readback_pixels;
    surface_copy(pixels, surface);
    /* Inverted, so that a pixel which is not read back cannot pass for unchanged. */
    uint32_t all = format_mask(pixels->format);
    size_t area = surface_area(pixels);
    for (size_t i = 0; i < area; i++)
        pixels->pixels[i] ^= all;
    bitmap_lay_out(&stage->readback, pixels, DEST_PATTERN);
    if (whole)
        read_from_driver(stage, staged, reply);
    else
        read_from_plugin(stage, staged);
    bitmap_read(&stage->readback, surface_bounds(surface), pixels);
    uint32_t unused = whole ? all & ~format_kept_bits(surface->format) : 0;
    for (size_t i = 0; unused && i < area; i++)
        pixels->pixels[i] ^= (pixels->pixels[i] ^ surface->pixels[i]) & unused;
    bitmap_write(&staged->bitmap, surface_bounds(surface), pixels);
}

void custody_take_back(Stage *stage, const Call *call, Reply *reply) {
    take_back(stage, &stage->dest, &call->dest, reply);
    if (!call->same_surface)
        take_back(stage, &stage->source, &call->own_source, reply);
    reply->unanswered_ioctl = stage->watch->call_ioctl;
    Screen *screen = &stage->instance->display.screen;
    if (!screen->expected.top_row)
        return;
    screen->unchecked_calls++;
    if (stage->thorough || stage->has_strayed || screen_check_is_due(screen))
        check_screen(stage, reply);
}

Call custody_place(Stage *stage, const Call *call, const StagedSurface *dest,
                   const StagedSurface *source) {
    Call placed = *call;
    Rect window = dest->window;
    placed.source_rect = rect_moved(call->source_rect, source->window.left, source->window.top);
    if (dest->home != HOME_PRIMARY)
        return placed;
    Rect screen = screen_bounds(&stage->instance->display.screen);
    placed.dest_rect = rect_moved(call->dest_rect, window.left, window.top);
    placed.dest.width = screen.right;
    placed.dest.height = screen.bottom;
    Clip *moved = &stage->moved_clip;
    moved->count = 0;
    moved->present = call->clip.present;
    moved->manner = call->clip.manner;
    for (size_t i = 0; call->clip.present && i < call->clip.count; i++)
        clip_add(moved, rect_moved(call->clip.rects[i], window.left, window.top));
    /* What overhangs the window and not the screen is clipped, as a window manager would have it.
     */
    if (!moved->present && !blendcheck_rect_is_empty(call_reach(&placed)) &&
        !blendcheck_rect_contains(window, call_reach(&placed))) {
        moved->present = true;
        moved->manner = (ClipManner){COMPLEXITY_RECT, .trimmed = true};
        clip_add(moved, window);
    }
    placed.clip = *moved;
    return placed;
}
