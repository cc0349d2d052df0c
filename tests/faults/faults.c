/* Preloaded into a process, this numbers the calls that change files and spoils one of them.
 *
 * FAULT_AT is the number of that call, from 0. FAULT is what happens there:
 *   kill        the process is killed before the call
 *   kill-after  the process is killed after the call
 *   tear        half of a write is done, and the process is killed
 *   short       a write does half of its bytes and says so, which is no error
 *   enospc, eio the call fails
 *   full        half of a write is done, and every later write fails with ENOSPC
 *   dead        the call and every later one fail with EIO
 *
 * These take no FAULT_AT:
 *   eintr       each call fails with EINTR and works when it is made again, and so do the calls that look at files
 *   unreserved  posix_fallocate reports room that it has not taken, so a write through a mapping gets SIGBUS
 *   btrfs       every file seems to lie on a btrfs disk with 32 MiB free
 *
 * Standard error gets a line "call: NAME" for each call, and "fault: NAME" for the spoiled one. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

/* Neither a kill nor a full disk splits a write that is as small as a sector. */
enum { SECTOR = 512 };

static atomic_long calls;

static bool fault_is(const char *kind) {
    const char *fault = getenv("FAULT");
    return fault != NULL && strcmp(fault, kind) == 0;
}

/* Pipes and the standard streams are left alone. */
static bool is_file(int descriptor) {
    struct stat status;
    if (descriptor <= STDERR_FILENO || fstat(descriptor, &status) != 0)
        return false;
    return S_ISREG(status.st_mode) || S_ISDIR(status.st_mode);
}

/* Counts a call, and returns how many calls it comes after the spoiled one: 0 for that one, less for earlier ones. */
static long count_call(const char *name) {
    const char *at = getenv("FAULT_AT");
    long number = atomic_fetch_add(&calls, 1);
    long distance = at == NULL ? -1 : number - atol(at);
    dprintf(STDERR_FILENO, "%s: %s\n", distance == 0 ? "fault" : "call", name);
    return distance;
}

/* Returns false, with errno set, if the call is to fail. The length is null unless the call is a write. */
static bool before(long distance, size_t *length) {
    bool is_write = length != NULL;
    if (distance == 0 && fault_is("kill"))
        raise(SIGKILL);
    if ((distance == 0 && fault_is("eio")) || (distance >= 0 && fault_is("dead"))) {
        errno = EIO;
        return false;
    }
    if ((distance == 0 && fault_is("enospc")) || (distance > 0 && is_write && fault_is("full"))) {
        errno = ENOSPC;
        return false;
    }
    if (distance == 0 && is_write) {
        bool is_split = (fault_is("tear") || fault_is("full")) && *length > SECTOR;
        if (is_split || fault_is("short"))
            *length = (*length + 1) / 2;
    }
    return true;
}

static void after(long distance) {
    if (distance == 0 && (fault_is("kill-after") || fault_is("tear")))
        raise(SIGKILL);
}

/* Returns true, with errno set, at every other call of a function. The flag is that function's own. */
static bool is_interrupted(const char *name, bool *was_interrupted) {
    *was_interrupted = fault_is("eintr") && !*was_interrupted;
    if (!*was_interrupted)
        return false;
    dprintf(STDERR_FILENO, "fault: %s\n", name);
    errno = EINTR;
    return true;
}

#define WRAP(type, name, is_counted, length, parameters, arguments)   \
    type name parameters {                                            \
        static _Thread_local bool was_interrupted;                    \
        if ((is_counted) && is_interrupted(#name, &was_interrupted))  \
            return -1;                                                \
        long distance = (is_counted) ? count_call(#name) : -1;        \
        if (!before(distance, length))                                \
            return -1;                                                \
        type result = REAL(name) arguments;                           \
        after(distance);                                              \
        return result;                                                \
    }

/* For a call that changes nothing, and so has no number. */
#define WRAP_LOOK(type, name, failure, parameters, arguments)                            \
    type name parameters {                                                               \
        static _Thread_local bool was_interrupted;                                       \
        return is_interrupted(#name, &was_interrupted) ? failure : REAL(name) arguments; \
    }

WRAP(ssize_t, write, is_file(fd), &size, (int fd, const void *bytes, size_t size), (fd, bytes, size))
WRAP(ssize_t, pwrite, is_file(fd), &size, (int fd, const void *bytes, size_t size, off_t at), (fd, bytes, size, at))
WRAP(ssize_t, pwrite64, is_file(fd), &size, (int fd, const void *from, size_t size, off64_t at), (fd, from, size, at))
WRAP(int, fsync, is_file(fd), NULL, (int fd), (fd))
WRAP(int, fdatasync, is_file(fd), NULL, (int fd), (fd))
WRAP(int, ftruncate, is_file(fd), NULL, (int fd, off_t size), (fd, size))
WRAP(int, ftruncate64, is_file(fd), NULL, (int fd, off64_t size), (fd, size))
WRAP(int, fchmod, is_file(fd), NULL, (int fd, mode_t mode), (fd, mode))
WRAP(int, fchown, is_file(fd), NULL, (int fd, uid_t owner, gid_t group), (fd, owner, group))
WRAP(int, fremovexattr, is_file(fd), NULL, (int fd, const char *key), (fd, key))
WRAP(int, fsetxattr, is_file(fd), NULL, (int fd, const char *key, const void *value, size_t size, int flags),
     (fd, key, value, size, flags))
WRAP(int, chmod, true, NULL, (const char *path, mode_t mode), (path, mode))
WRAP(int, rename, true, NULL, (const char *from, const char *to), (from, to))
WRAP(int, link, true, NULL, (const char *from, const char *to), (from, to))
WRAP(int, unlink, true, NULL, (const char *path), (path))

WRAP_LOOK(int, access, -1, (const char *path, int rights), (path, rights))
WRAP_LOOK(int, statx, -1, (int fd, const char *path, int flags, unsigned mask, struct statx *status),
          (fd, path, flags, mask, status))
WRAP_LOOK(ssize_t, readlink, -1, (const char *path, char *text, size_t size), (path, text, size))
WRAP_LOOK(char *, realpath, NULL, (const char *path, char *resolved), (path, resolved))
WRAP_LOOK(ssize_t, getxattr, -1, (const char *path, const char *key, void *value, size_t size),
          (path, key, value, size))

int posix_fallocate(int fd, off_t at, off_t length) {
    static _Thread_local bool was_interrupted;
    if (is_interrupted("posix_fallocate", &was_interrupted))
        return EINTR;
    return fault_is("unreserved") ? 0 : REAL(posix_fallocate)(fd, at, length);
}

int fstatfs(int fd, struct statfs *status) {
    int result = REAL(fstatfs)(fd, status);
    if (result == 0 && fault_is("btrfs")) {
        status->f_type = BTRFS_SUPER_MAGIC;
        status->f_bavail = (32 << 20) / status->f_bsize;
    }
    return result;
}

/* .NET looks its imports up in the C library's own handle, which would pass this library by. It gets this library's
 * handle instead, in which a look-up goes on to the C library. */
void *dlopen(const char *path, int flags) {
    Dl_info self;
    bool is_libc = path != NULL && (strcmp(path, "libc") == 0 || strcmp(path, "libc.so.6") == 0);
    if (is_libc && dladdr(&calls, &self) != 0)
        return REAL(dlopen)(self.dli_fname, flags);
    return REAL(dlopen)(path, flags);
}
