/* Preloaded, makes unlink act as on NFS: a file that this process has open stays under another name. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int unlink(const char *path) {
    struct stat file, held;
    const char *slash = strrchr(path, '/');
    for (int fd = 0; fd < 1024 && slash && lstat(path, &file) == 0; fd++) {
        if (fstat(fd, &held) == 0 && held.st_dev == file.st_dev && held.st_ino == file.st_ino) {
            char ghost[4096];
            snprintf(ghost, sizeof ghost, "%.*s/.nfs%lx", (int) (slash - path), path, (unsigned long) file.st_ino);
            return rename(path, ghost);
        }
    }
    return unlinkat(AT_FDCWD, path, 0);
}

/* The C library's own does not go through unlink. */
int remove(const char *path) {
    return unlink(path) == 0 ? 0 : rmdir(path);
}
