/* Fuzzes the case-file reader. What it accepts must be a valid case that survives a round trip. */
#include "base/memory.h"
#include "case/case_file.h"
#include "case/oracle.h"
#include "fuzz/entry.h"

#include <stdlib.h>
#include <string.h>

static Bytes printed(const Case *test_case) {
    Bytes text;
    FILE *out = bytes_open(&text);
    case_print(out, test_case, NULL);
    fclose(out);
    return text;
}

static void check_round_trip(const Case *test_case) {
    Case again = {0};
    Bytes first = printed(test_case), parsed = printed(test_case);
    if (!case_parse(&parsed, &again, &(Error){""}))
        abort();
    Bytes second = printed(&again);
    if (strcmp(first.data, second.data) != 0)
        abort();
    free(first.data);
    free(parsed.data);
    free(second.data);
    case_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Bytes text = bytes_copy(bytes, size);
    Case test_case = {0};
    Error error = {""};
    if (case_parse(&text, &test_case, &error)) {
        Surface after = {0};
        oracle_run(&test_case.calls[test_case.count - 1], &after);
        surface_free(&after);
        check_round_trip(&test_case);
    } else if (!*error.text) {
        abort();
    }
    case_free(&test_case);
    free(text.data);
    return 0;
}
