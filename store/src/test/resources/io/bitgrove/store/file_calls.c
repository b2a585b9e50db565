/*
 * A library for LD_PRELOAD on 64-bit Linux. It shows a test each call that changes a file or a folder under one
 * watched folder, and lets the test make that call fail. FileCalls.java is the other half.
 *
 * Calls of fsync and fdatasync on watched files are reported but not made, which saves time: no test cuts the real
 * power.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

/* In the order of FileCall.Kind. */
enum kind { CREATE_FILE, CREATE_FOLDER, WRITE, TRUNCATE, RENAME, DELETE, SYNC_FILE, SYNC_FOLDER, SYNC_BYTES };

struct call {
    enum kind kind;
    char path[PATH_MAX];
    char target[PATH_MAX];
    long inode;
    long offset;
    long length;
    const void *bytes;
};

/* Before a call, returns a negated error number, or how many bytes may be written. */
typedef long (*callback)(int is_done, int kind, const char *path, const char *target, long inode, long offset,
                         long length, const void *bytes);

static char watched[PATH_MAX];
static _Atomic callback test;

void file_calls_watch(const char *folder, callback to_call) {
    snprintf(watched, sizeof watched, "%s", folder);
    test = to_call;
}

static long tell(int is_done, const struct call *call) {
    return test(is_done, call->kind, call->path, call->target, call->inode, call->offset, call->length, call->bytes);
}

/* Asks the test. Sets errno if the call is to fail, and shortens a write if the test says so. */
static int is_allowed(struct call *call) {
    long answer = tell(0, call);
    if (answer < 0) {
        errno = -answer;
        return 0;
    }
    call->length = answer;
    return 1;
}

/* Reports the call if the system's result says that it succeeded. */
static long finish(const struct call *call, long result) {
    if (result >= 0) {
        tell(1, call);
    }
    return result;
}

static int is_watched(const char *path) {
    size_t length = strlen(watched);
    return strncmp(path, watched, length) == 0 && (path[length] == '/' || path[length] == 0);
}

static int path_of(int descriptor, char *path) {
    char link[32] = "/proc/self/cwd";
    if (descriptor != AT_FDCWD) {
        snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    }
    ssize_t length = readlink(link, path, PATH_MAX - 1);
    path[length < 0 ? 0 : length] = 0;
    return length > 0;
}

static int is_watched_name(int folder, const char *name, char *path) {
    if (!test || (name[0] != '/' && !path_of(folder, path))) {
        return 0;
    }
    size_t used = strlen(path);
    snprintf(path + used, PATH_MAX - used, used ? "/%s" : "%s", name);
    return is_watched(path);
}

static int is_watched_descriptor(int descriptor, struct call *call) {
    return test && path_of(descriptor, call->path) && is_watched(call->path);
}

static struct stat status_of(int descriptor) {
    struct stat status = {0};
    fstat(descriptor, &status);
    return status;
}

/* 0 if there is no such file. */
static long inode_of(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 ? status.st_ino : 0;
}

static int open_file(int folder, const char *name, int flags, mode_t mode) {
    struct call call = {0};
    if (!(flags & (O_CREAT | O_TRUNC)) || !is_watched_name(folder, name, call.path)) {
        return syscall(SYS_openat, folder, name, flags, mode);
    }
    int exists = inode_of(call.path) != 0;
    int changes = exists ? (flags & O_TRUNC) : (flags & O_CREAT);
    call.kind = exists ? TRUNCATE : CREATE_FILE;
    if (changes && !is_allowed(&call)) {
        return -1;
    }
    int descriptor = syscall(SYS_openat, folder, name, flags, mode);
    if (descriptor < 0 || !changes) {
        return descriptor;
    }
    call.inode = status_of(descriptor).st_ino;
    return finish(&call, descriptor);
}

int openat(int folder, const char *name, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return open_file(folder, name, flags, mode);
}

int open(const char *name, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    mode_t mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return open_file(AT_FDCWD, name, flags, mode);
}

/* An offset of -1 means the descriptor's position. With O_DSYNC or O_SYNC, a sync of these bytes follows. */
static ssize_t write_watched(int descriptor, struct call *call, const void *bytes, size_t length, off_t offset) {
    int flags = fcntl(descriptor, F_GETFL);
    struct stat status = status_of(descriptor);
    call->inode = status.st_ino;
    call->offset = (flags & O_APPEND) ? status.st_size : offset < 0 ? lseek(descriptor, 0, SEEK_CUR) : offset;
    call->length = length;
    call->bytes = bytes;
    if (!is_allowed(call)) {
        return -1;
    }
    call->length = syscall(SYS_pwrite64, descriptor, bytes, call->length, call->offset);
    if (finish(call, call->length) < 0) {
        return -1;
    }
    if (flags & O_DSYNC) {
        call->kind = SYNC_BYTES;
        if (!is_allowed(call)) {
            return -1;
        }
        finish(call, 0);
    }
    if (offset < 0) {
        lseek(descriptor, call->offset + call->length, SEEK_SET);
    }
    return call->length;
}

static ssize_t write_parts(int descriptor, const struct iovec *parts, int count, off_t offset) {
    struct call call = {.kind = WRITE};
    if (!is_watched_descriptor(descriptor, &call)) {
        return offset < 0 ? syscall(SYS_writev, descriptor, parts, count)
                          : syscall(SYS_pwritev, descriptor, parts, count, offset, 0L);
    }
    size_t length = 0;
    for (int part = 0; part < count; part++) {
        length += parts[part].iov_len;
    }
    char *bytes = malloc(length + 1);
    char *end = bytes;
    for (int part = 0; part < count; part++) {
        end = mempcpy(end, parts[part].iov_base, parts[part].iov_len);
    }
    ssize_t written = write_watched(descriptor, &call, bytes, length, offset);
    int error = errno;
    free(bytes);
    errno = error;
    return written;
}

ssize_t write(int descriptor, const void *bytes, size_t length) {
    return write_parts(descriptor, &(struct iovec){(void *) bytes, length}, 1, -1);
}

ssize_t pwrite(int descriptor, const void *bytes, size_t length, off_t offset) {
    return write_parts(descriptor, &(struct iovec){(void *) bytes, length}, 1, offset);
}

ssize_t writev(int descriptor, const struct iovec *parts, int count) {
    return write_parts(descriptor, parts, count, -1);
}

ssize_t pwritev(int descriptor, const struct iovec *parts, int count, off_t offset) {
    return write_parts(descriptor, parts, count, offset);
}

int ftruncate(int descriptor, off_t length) {
    struct call call = {.kind = TRUNCATE, .offset = length};
    if (!is_watched_descriptor(descriptor, &call)) {
        return syscall(SYS_ftruncate, descriptor, length);
    }
    call.inode = status_of(descriptor).st_ino;
    return is_allowed(&call) ? finish(&call, syscall(SYS_ftruncate, descriptor, length)) : -1;
}

static int sync_file(int descriptor, long system_call) {
    struct call call = {0};
    if (!is_watched_descriptor(descriptor, &call)) {
        return syscall(system_call, descriptor);
    }
    struct stat status = status_of(descriptor);
    call.kind = S_ISDIR(status.st_mode) ? SYNC_FOLDER : SYNC_FILE;
    call.inode = status.st_ino;
    return is_allowed(&call) ? finish(&call, 0) : -1;
}

int fsync(int descriptor) { return sync_file(descriptor, SYS_fsync); }
int fdatasync(int descriptor) { return sync_file(descriptor, SYS_fdatasync); }

int mkdirat(int folder, const char *name, mode_t mode) {
    struct call call = {.kind = CREATE_FOLDER};
    if (!is_watched_name(folder, name, call.path) || inode_of(call.path)) {
        return syscall(SYS_mkdirat, folder, name, mode);
    }
    if (!is_allowed(&call) || syscall(SYS_mkdirat, folder, name, mode) < 0) {
        return -1;
    }
    call.inode = inode_of(call.path);
    return finish(&call, 0);
}

int unlinkat(int folder, const char *name, int flags) {
    struct call call = {.kind = DELETE};
    if (!is_watched_name(folder, name, call.path) || !inode_of(call.path)) {
        return syscall(SYS_unlinkat, folder, name, flags);
    }
    return is_allowed(&call) ? finish(&call, syscall(SYS_unlinkat, folder, name, flags)) : -1;
}

int renameat2(int folder, const char *name, int new_folder, const char *new_name, unsigned flags) {
    struct call call = {.kind = RENAME};
    if (!is_watched_name(folder, name, call.path) || !is_watched_name(new_folder, new_name, call.target)) {
        return syscall(SYS_renameat2, folder, name, new_folder, new_name, flags);
    }
    return is_allowed(&call) ? finish(&call, syscall(SYS_renameat2, folder, name, new_folder, new_name, flags)) : -1;
}

int renameat(int folder, const char *name, int new_folder, const char *new_name) {
    return renameat2(folder, name, new_folder, new_name, 0);
}

int rename(const char *name, const char *new_name) { return renameat2(AT_FDCWD, name, AT_FDCWD, new_name, 0); }
int mkdir(const char *name, mode_t mode) { return mkdirat(AT_FDCWD, name, mode); }
int unlink(const char *name) { return unlinkat(AT_FDCWD, name, 0); }
int rmdir(const char *name) { return unlinkat(AT_FDCWD, name, AT_REMOVEDIR); }

int remove(const char *name) {
    struct stat status;
    return lstat(name, &status) == 0 && S_ISDIR(status.st_mode) ? rmdir(name) : unlink(name);
}

/* Only glibc has these as functions of their own. */
#ifdef __GLIBC__
int open64(const char *, int, ...) __attribute__((alias("open")));
int openat64(int, const char *, int, ...) __attribute__((alias("openat")));
ssize_t pwrite64(int, const void *, size_t, off64_t) __attribute__((alias("pwrite")));
ssize_t pwritev64(int, const struct iovec *, int, off64_t) __attribute__((alias("pwritev")));
int ftruncate64(int, off64_t) __attribute__((alias("ftruncate")));
#endif
