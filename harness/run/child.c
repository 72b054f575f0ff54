#include "run/child.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/text.h"
#include "run/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FIRST_HIGH_DESCRIPTOR = 100 };

static volatile pid_t living[CHILD_LIMIT];

static void end_children(void) {
    for (size_t i = 0; i < CHILD_LIMIT; i++)
        if (living[i]) {
            kill(-living[i], SIGKILL);
            waitpid(living[i], NULL, 0);
        }
}

static void on_child_end(int signal_number) {
    (void)signal_number;
}

/* SIGCHLD stays blocked except while waiting, so that no ending is slept through. */
static void catch_signals(void) {
    static bool caught;
    if (caught)
        return;
    caught = true;
    interrupts_catch(end_children);
    signal(SIGCHLD, on_child_end);
    sigset_t child_ends;
    sigemptyset(&child_ends);
    sigaddset(&child_ends, SIGCHLD);
    sigprocmask(SIG_BLOCK, &child_ends, NULL);
}

static void replace_living(pid_t old, pid_t new) {
    size_t i = 0;
    while (i < CHILD_LIMIT && living[i] != old)
        i++;
    if (i < CHILD_LIMIT)
        living[i] = new;
}

int descriptor_moved_high(int descriptor) {
    int high = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_HIGH_DESCRIPTOR);
    if (high < 0)
        die("cannot open another file: %s; try fewer jobs", strerror(errno));
    close(descriptor);
    return high;
}

void child_close_others(int kept, int also_kept) {
    unsigned lower = (unsigned)LESSER(kept, also_kept), upper = (unsigned)GREATER(kept, also_kept);
    /* An empty range is refused, which does no harm. */
    close_range(FIRST_HIGH_DESCRIPTOR, lower - 1, 0);
    close_range(lower + 1, upper - 1, 0);
    close_range(upper + 1, ~0U, 0);
}

static void settle_in(pid_t parent, int output) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_TROUBLE);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    int nothing = descriptor_moved_high(open("/dev/null", O_RDONLY));
    dup2(nothing, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    close(nothing);
    interrupts_reset();
    signal(SIGCHLD, SIG_DFL);
}

/* glibc sorts its free blocks at the next large request. Left to a child, that copies their pages.
 */
static void tidy_heap(void) {
    void *volatile block = malloc(32 << 10);
    free(block);
}

bool child_fork(Child *child) {
    catch_signals();
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        die("cannot make a pipe: %s; try fewer jobs", strerror(errno));
    int reading = descriptor_moved_high(ends[0]), writing = descriptor_moved_high(ends[1]);
    fflush(NULL);
    tidy_heap();
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t parent = getpid(), pid = fork();
    if (pid < 0)
        die("cannot start a process: %s; try fewer jobs", strerror(errno));
    if (pid == 0) {
        settle_in(parent, writing);
        close(reading);
        sigemptyset(&before);
    } else {
        setpgid(pid, pid);
        replace_living(0, pid);
        fcntl(reading, F_SETFL, O_NONBLOCK);
        child->pid = pid;
        child->output = reading;
        child->tail[0] = '\0';
    }
    close(writing);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return pid == 0;
}

static void keep_tail(Child *child, const char *text, size_t size) {
    size_t used = strlen(child->tail), kept = LESSER(used, sizeof child->tail - 1 - size);
    memmove(child->tail, child->tail + used - kept, kept);
    for (size_t i = 0; i < size; i++)
        child->tail[kept + i] = (char)(text[i] ? text[i] : ' ');
    child->tail[kept + size] = '\0';
    child->printed += size;
}

/* Bounded, so that a process which prints without end is still timed. */
static void take_output(Child *child) {
    char text[sizeof child->tail / 2];
    for (int reads = 0; reads < 64 && child->output >= 0; reads++) {
        ssize_t size = read(child->output, text, sizeof text);
        if (size < 0)
            return;
        keep_tail(child, text, (size_t)size);
        if (size == 0) {
            close(child->output);
            child->output = -1;
        }
    }
}

/* The group is killed before the leader is reaped, while its id can be no one else's. */
void child_kill(Child *child) {
    if (!child->pid)
        return;
    kill(-child->pid, SIGKILL);
    kill(child->pid, SIGKILL);
    replace_living(child->pid, 0);
    waitpid(child->pid, &child->status, 0);
    child->pid = 0;
    take_output(child);
    if (child->output >= 0)
        close(child->output);
    child->output = -1;
}

bool child_has_ended(Child *child) {
    if (!child->pid)
        return true;
    take_output(child);
    siginfo_t info = {0};
    waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid)
        child_kill(child);
    return !child->pid;
}

/* Rust prints a panic's place, then on the next line its message, and then more as it aborts. */
static bool find_panic(const char *output, char *line, size_t size) {
    const char *start = strstr(output, "panicked at ");
    if (!start)
        return false;
    size_t length = strcspn(start, "\n");
    text_copy(line, LESSER(size, length + 1), start);
    if (start[length - 1] == ':' && start[length])
        text_append(line, size, " %.*s", (int)strcspn(start + length + 1, "\n"),
                    start + length + 1);
    return true;
}

void child_last_words(const Child *child, char *line, size_t size) {
    if (find_panic(child->tail, line, size))
        return;
    static const char *const markers[] = {"runtime error: ", "SUMMARY: "};
    const char *start = NULL, *end = child->tail + strlen(child->tail);
    for (size_t i = 0; i < COUNT_OF(markers) && !start; i++)
        start = strstr(child->tail, markers[i]);
    while (!start && end > child->tail && strchr(" \r\n", end[-1]))
        end--;
    for (start = start ? start : end; start > child->tail && start[-1] != '\n';)
        start--;
    text_copy(line, LESSER(size, strcspn(start, "\r\n") + 1), start);
}

void children_wait(struct pollfd *files, size_t count) {
    sigset_t none;
    sigemptyset(&none);
    ppoll(files, count, &(struct timespec){.tv_nsec = 10L * 1000 * 1000}, &none);
}
