/* The random generator, which the suites and both fuzzers share. */
#ifndef GENERATE_RANDOM_H
#define GENERATE_RANDOM_H

#include "generate/outline.h"

/* The longest fuzzer input that is worth making: an outline, a recipe and some pixels. */
enum { FUZZ_INPUT_LIMIT = 1024 };

/* Appends one call, or a few that differ a little, to the case. */
void generate_random(Choices *choices, const Capabilities *capabilities,
                     const Constraints *constraints, Case *test_case);

/* Appends the calls that any string of bytes stands for. */
void generate_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities,
                         Case *test_case);

/* The outline that the bytes open with, or else one that would change nothing. Returns how many
 * bytes it took. */
size_t outline_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities,
                          Outline *outline);

/* What the bytes after an outline would draw without it. */
Recipe recipe_from_bytes(const uint8_t *bytes, size_t size, const Capabilities *capabilities);

/* How many come after the outline and before the pixels. */
size_t count_recipe_bytes(const Capabilities *capabilities);

#endif
