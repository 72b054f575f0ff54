#include "generate/case_queue.h"

enum { SMALL_CASE_PIXELS = 4096 };

void case_queue_start(CaseQueue *queue, const Test *test, uint64_t seed,
                      const Capabilities *capabilities, uint64_t end) {
    queue->test = test;
    queue->own_seed = test_own_seed(test, seed);
    queue->capabilities = capabilities;
    queue->first = queue->built_end = 0;
    queue->end = end;
    queue->depth = test->corpus ? 1 : CASES_AHEAD;
}

/* The first large case ends the looking ahead, and only the first place keeps large buffers. */
static void refill(CaseQueue *queue, uint64_t first) {
    if (queue->oversized)
        case_free(queue->oversized);
    queue->oversized = NULL;
    queue->first = queue->built_end = first;
    while (queue->built_end < queue->end && queue->built_end - first < queue->depth) {
        Case *next = &queue->cases[queue->built_end - first];
        test_build_case_from(queue->test, queue->own_seed,
                             test_index(queue->test, queue->built_end++), queue->capabilities,
                             next);
        if (case_area(next) > SMALL_CASE_PIXELS) {
            queue->depth = 1;
            queue->oversized = next == queue->cases ? NULL : next;
        }
    }
}

const Case *case_queue_take(CaseQueue *queue, uint64_t position) {
    if (position >= queue->built_end)
        refill(queue, position);
    return &queue->cases[position - queue->first];
}
