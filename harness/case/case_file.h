/* Case files, as docs/case-files.md describes them. */
#ifndef CASE_CASE_FILE_H
#define CASE_CASE_FILE_H

#include "base/files.h"
#include "case/case.h"

enum { CASE_FILE_VERSION = 1 };

/* The spellings of Complexity and of the CD_ directions, each list ending in NULL. */
extern const char *const complexity_names[];
extern const char *const direction_names[];

/* Replaces the calls of `test_case`, and rewrites `text` on the way. An error names the place. */
bool case_parse(Bytes *text, Case *test_case, Error *error);

bool case_file_read(const char *path, Case *test_case, Error *error);

/* `note` may be NULL. */
void case_print(FILE *out, const Case *test_case, const char *note);
bool case_file_write(const char *path, const Case *test_case, const char *note, Error *error);

/* One row, as `rows` spells it. */
void case_print_row(FILE *out, const Surface *surface, int32_t y);

#endif
