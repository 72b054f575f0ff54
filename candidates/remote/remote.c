/* A server that the user's shell command starts. */
#include "client.h"

#include <blendcheck/plugin.h>
#include <stdlib.h>

enum { DEFAULT_PATIENCE = 10, MOST_PATIENCE = 3600 };

static const char *start(void) {
    const char *command = blendcheck_option("command"),
               *patience = blendcheck_option("start-timeout");
    if (!command || !*command)
        return "name the server with --option command=COMMAND";
    char *end = "";
    double seconds = patience ? strtod(patience, &end) : DEFAULT_PATIENCE;
    if (*end || !(seconds > 0 && seconds <= MOST_PATIENCE))
        return "start-timeout must be a number of seconds, up to 3600";
    return client_start((char *[]){"/bin/sh", "-c", (char *)command, NULL}, seconds);
}

BlendcheckPlugin blendcheck_plugin = {BLENDCHECK_PLUGIN_VERSION,
                                      "remote",
                                      .traits = BLENDCHECK_OUT_OF_PROCESS,
                                      .start = start,
                                      .stop = client_stop,
                                      .start_seconds = MOST_PATIENCE};
