/*
 * Stands in for an LMDB library with another file format. It is the library at the path REAL, except that it reports
 * the version MAJOR.MINOR.0, and marks the files that it creates as LMDB's format 3.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

/* Where each of the two meta pages has the number of its format. */
enum { FORMAT_OFFSET = 20 };

static void *new_environment;
static char new_file[PATH_MAX];

static void *real(const char *function) {
    return dlsym(dlopen(REAL, RTLD_NOW), function);
}

const char *mdb_version(int *major, int *minor, int *patch) {
    *major = MAJOR;
    *minor = MINOR;
    *patch = 0;
    return "another LMDB";
}

int mdb_env_open(void *environment, const char *path, unsigned flags, unsigned mode) {
    if (access(path, F_OK) != 0) {
        new_environment = environment;
        snprintf(new_file, sizeof new_file, "%s", path);
    }
    int (*real_open)(void *, const char *, unsigned, unsigned) = real("mdb_env_open");
    return real_open(environment, path, flags, mode);
}

void mdb_env_close(void *environment) {
    void (*real_close)(void *) = real("mdb_env_close");
    real_close(environment);
    if (environment == new_environment) {
        new_environment = NULL;
        int format = 3;
        int file = open(new_file, O_WRONLY);
        for (int page = 0; page < 2; page++) {
            if (pwrite(file, &format, sizeof format, page * sysconf(_SC_PAGESIZE) + FORMAT_OFFSET) < 0) {
                perror(new_file);
            }
        }
        close(file);
    }
}
