/* The files that --out leaves. */
#ifndef REPORTS_FOLDER_H
#define REPORTS_FOLDER_H

#include "reports/result.h"

/* Proves, before any long work, that the files can be written. */
bool result_folder_prepare(const char *folder, Error *error);

/* The case files alone. */
bool result_folder_write_cases(const json_t *result, const char *folder, Error *error);

/* Those, result.json, report.html and junit.xml. Removes the case files that only the folder's
 * previous result named, unless they are in `kept_folder`, which may be NULL. */
bool result_folder_write(json_t *result, const char *folder, const char *kept_folder, Error *error);

#endif
