#include "reports/folder.h"

#include "base/memory.h"
#include "base/text.h"
#include "reports/writers.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void write_json(FILE *out, Results results) {
    json_dumpf(results.items[0], out, JSON_INDENT(1) | JSON_REAL_PRECISION(12));
    fputc('\n', out);
}

/* result.json comes last, so that everything it names is there. */
static const struct {
    const char *name;
    void (*write)(FILE *out, Results results);
} documents[] = {
    {"report.html", write_html}, {"junit.xml", write_junit}, {"result.json", write_json}};

static bool check_kind(const char *folder, const char *name, bool is_folder, Error *error) {
    char *path = text_format("%s/%s", folder, name);
    struct stat status;
    bool ok = stat(path, &status) != 0 ||
              (is_folder ? folder_prepare(path, error)
                         : !S_ISDIR(status.st_mode) ||
                               FAIL(error, "cannot write %s: it is a folder", path));
    free(path);
    return ok;
}

bool result_folder_prepare(const char *folder, Error *error) {
    bool ok = folder_prepare(folder, error) && check_kind(folder, "findings", true, error);
    for (size_t i = 0; ok && i < COUNT_OF(documents); i++)
        ok = check_kind(folder, documents[i].name, false, error);
    return ok;
}

bool result_folder_write_cases(const json_t *result, const char *folder, Error *error) {
    const json_t *findings = result_findings(result);
    char *subfolder = text_format("%s/findings", folder);
    bool ok = json_array_size(findings) == 0 || folder_prepare(subfolder, error);
    free(subfolder);
    for (size_t i = 0; ok && i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        char *path = text_format("%s/%s", folder, json_text_at(finding, "case_file"));
        const char *text = json_text_at(finding, "case");
        ok = file_write(path, text, strlen(text), error);
        free(path);
    }
    return ok;
}

static bool names_case_file(const json_t *result, const char *name) {
    for (size_t i = 0; i < json_array_size(result_findings(result)); i++)
        if (strcmp(json_text_at(json_array_get(result_findings(result), i), "case_file"), name) ==
            0)
            return true;
    return false;
}

/* A file that someone has edited since is theirs. */
static void remove_if_unchanged(const char *path, const char *text) {
    Bytes found;
    if (!file_read(path, JSON_FILE_LIMIT, &found, &(Error){""}))
        return;
    if (strcmp(found.data, text) == 0)
        unlink(path);
    free(found.data);
}

static void remove_stale_cases(const json_t *previous, const json_t *result,
                               const char *subfolder) {
    for (size_t i = 0; i < json_array_size(result_findings(previous)); i++) {
        const json_t *finding = json_array_get(result_findings(previous), i);
        const char *name = json_text_at(finding, "case_file");
        char *path = text_format("%s/%s", subfolder, path_name(name));
        if (!names_case_file(result, name))
            remove_if_unchanged(path, json_text_at(finding, "case"));
        free(path);
    }
}

static bool is_same_folder(const char *one, const char *other) {
    struct stat a, b;
    return other && stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

bool result_folder_write(json_t *result, const char *folder, const char *kept_folder,
                         Error *error) {
    json_t *previous = result_read(folder, &(Error){""});
    bool ok = result_folder_write_cases(result, folder, error);
    for (size_t i = 0; ok && i < COUNT_OF(documents); i++) {
        Bytes text;
        FILE *out = bytes_open(&text);
        documents[i].write(out, (Results){&result, 1});
        char *path = text_format("%s/%s", folder, documents[i].name);
        ok = bytes_close_into_file(out, &text, path, error);
        free(path);
    }
    char *subfolder = text_format("%s/findings", folder);
    if (ok && !is_same_folder(subfolder, kept_folder))
        remove_stale_cases(previous, result, subfolder);
    free(subfolder);
    json_decref(previous);
    return ok;
}
