/* Checking a document against the part of JSON Schema that our own schemas use. */
#ifndef REPORTS_SCHEMA_H
#define REPORTS_SCHEMA_H

#include "base/json.h"

/* An error names the place, such as "findings[2].clause". */
bool schema_check(json_t *schema, json_t *document, Error *error);

#endif
