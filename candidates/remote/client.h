/* The client's side of the remote protocol. It defines DrvAlphaBlend. */
#ifndef REMOTE_CLIENT_H
#define REMOTE_CLIENT_H

/* Starts the server, and fills in blendcheck_plugin from its greeting. Returns NULL, or why not. */
const char *client_start(char *const *command, double patience);

void client_stop(void);

#endif
