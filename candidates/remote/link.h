/* A server's process, and the pipes to and from it. There is one in each worker. */
#ifndef REMOTE_LINK_H
#define REMOTE_LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Each returns false on failure, after which link_problem says why. */
bool link_open(char *const *command);
bool link_flush(void);
bool link_read(void *bytes, size_t size);
bool link_read_word(uint32_t *word);

/* Held until link_flush. */
void link_write(const void *bytes, size_t size);
void link_write_word(uint32_t word);

/* How long a read may wait; 0 for as long as the run's own timeout allows. */
void link_set_patience(double seconds);

/* Sets the problem, and returns false. */
bool link_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *link_problem(void);

/* Ends this process as the server ended, so that the problem becomes the call's finding. */
_Noreturn void link_give_up(void);

/* Ends the server's input, and the server too if that does not. */
void link_close(void);

#endif
