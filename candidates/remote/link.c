#include "link.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LOOK_MILLISECONDS = 50, PIPE_BYTES = 1 << 20, BUFFER_BYTES = 1 << 16 };

static struct {
    pid_t process;
    bool ended;
    int status;
    int from;
    FILE *outgoing;
    char outgoing_buffer[BUFFER_BYTES];
    uint8_t incoming[BUFFER_BYTES];
    size_t first, end;
    double patience;
    char problem[400];
} server;

bool link_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(server.problem, sizeof server.problem, format, arguments);
    va_end(arguments);
    return false;
}

const char *link_problem(void) {
    return server.problem;
}

void link_set_patience(double seconds) {
    server.patience = seconds;
}

static int spawn(char *const *command, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t broken_pipe;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &broken_pipe);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    int failure =
        posix_spawnp(&server.process, command[0], &actions, &attributes, command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

bool link_open(char *const *command) {
    int there[2], back[2];
    if (pipe2(there, O_CLOEXEC) != 0 || pipe2(back, O_CLOEXEC) != 0)
        return link_fail("cannot make a pipe: %s", strerror(errno));
    signal(SIGPIPE, SIG_IGN);
    fcntl(there[1], F_SETPIPE_SZ, PIPE_BYTES);
    fcntl(back[0], F_SETPIPE_SZ, PIPE_BYTES);
    int failure = spawn(command, there[0], back[1]);
    close(there[0]);
    close(back[1]);
    server.from = back[0];
    server.outgoing = fdopen(there[1], "w");
    server.ended = failure != 0;
    setvbuf(server.outgoing, server.outgoing_buffer, _IOFBF, BUFFER_BYTES);
    return !failure || link_fail("cannot run %s: %s", command[0], strerror(failure));
}

static bool ends_within(int looks) {
    for (int look = 0; !server.ended && look <= looks * LOOK_MILLISECONDS; look++) {
        if (look > 0)
            usleep(1000);
        server.ended = waitpid(server.process, &server.status, WNOHANG) == server.process;
    }
    return server.ended;
}

static bool explain_silence(void) {
    if (!ends_within(10))
        return link_fail("the server closed its end of the conversation");
    if (WIFSIGNALED(server.status))
        return link_fail("the server was killed by signal %d (%s)", WTERMSIG(server.status),
                         strsignal(WTERMSIG(server.status)));
    return link_fail("the server ended with exit status %d%s", WEXITSTATUS(server.status),
                     WEXITSTATUS(server.status) == 127 ? " (command not found)" : "");
}

void link_write(const void *bytes, size_t size) {
    fwrite_unlocked(bytes, 1, size, server.outgoing);
}

void link_write_word(uint32_t word) {
    link_write((uint8_t[]){(uint8_t)word, (uint8_t)(word >> 8), (uint8_t)(word >> 16),
                           (uint8_t)(word >> 24)},
               4);
}

bool link_flush(void) {
    return (fflush(server.outgoing) == 0 && !ferror(server.outgoing)) || explain_silence();
}

/* Looks at the process too, since something that it started may hold the pipe open. */
static bool await_input(void) {
    for (int looks = 0; server.patience == 0 || looks * LOOK_MILLISECONDS < server.patience * 1000;
         looks++) {
        bool had_ended = looks > 0 && ends_within(0);
        if (poll(&(struct pollfd){server.from, POLLIN, 0}, 1, LOOK_MILLISECONDS) > 0)
            return true;
        if (had_ended)
            return explain_silence();
    }
    return link_fail("the server said nothing for %g seconds", server.patience);
}

bool link_read(void *bytes, size_t size) {
    for (uint8_t *next = bytes; size > 0;) {
        size_t held = server.end - server.first, taken = held < size ? held : size;
        memcpy(next, server.incoming + server.first, taken);
        server.first += taken;
        if (taken == 0) {
            if (!await_input())
                return false;
            bool direct = size >= sizeof server.incoming;
            ssize_t got = read(server.from, direct ? next : server.incoming,
                               direct ? size : sizeof server.incoming);
            if (got <= 0)
                return explain_silence();
            server.first = 0;
            server.end = direct ? 0 : (size_t)got;
            taken = direct ? (size_t)got : 0;
        }
        next += taken;
        size -= taken;
    }
    return true;
}

bool link_read_word(uint32_t *word) {
    uint8_t bytes[4] = {0};
    bool ok = link_read(bytes, sizeof bytes);
    *word =
        bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    return ok;
}

void link_give_up(void) {
    fprintf(stderr, "\n%s\n", server.problem);
    /* A shell, or ssh, reports a signal as a status past 128. */
    if (server.ended && WIFEXITED(server.status) && WEXITSTATUS(server.status) <= 128)
        exit(WEXITSTATUS(server.status));
    abort();
}

void link_close(void) {
    fclose(server.outgoing);
    close(server.from);
    if (ends_within(40))
        return;
    kill(server.process, SIGKILL);
    waitpid(server.process, NULL, 0);
}
