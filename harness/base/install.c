#include "base/install.h"

#include "base/error.h"
#include "base/text.h"

#include <libgen.h>
#include <stdlib.h>

char *install_path(const char *folder) {
    char *program = realpath("/proc/self/exe", NULL);
    if (!program)
        die("cannot find where blendcheck is installed: /proc is not mounted");
    char *path = text_format("%s/%s", dirname(dirname(program)), folder);
    free(program);
    return path;
}
