/* Files of this folder that the build compiles in. */
#ifndef REPORTS_EMBEDDED_H
#define REPORTS_EMBEDDED_H

extern const char result_schema_json[], waivers_schema_json[], report_css[];

#endif
