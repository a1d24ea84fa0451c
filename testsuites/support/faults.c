/* A library for LD_PRELOAD that makes the file system, or MPI, fail as a cluster's can. testsuites/end_to_end/faults.py
 * builds it and describes its variables. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&function))dlsym(RTLD_NEXT, #function))

static int setting(const char* name) { return getenv(name) ? atoi(getenv(name)) : 0; }

static int is_chosen(const char* call) { return getenv("FAULT_CALL") && strstr(getenv("FAULT_CALL"), call); }

/* Whether this call is to go wrong. If so, errno is set; 0 asks for a call that pretends to succeed. */
static int strikes_path(const char* call, const char* path) {
  static int seen = 0;
  if (!is_chosen(call) || fnmatch(getenv("FAULT_PATH"), path, 0) != 0) return 0;
  if (setting("OMPI_COMM_WORLD_RANK") + setting("PMI_RANK") != setting("FAULT_RANK")) return 0;
  const int number = seen++ - setting("FAULT_AFTER");
  if (number < 0 || number >= setting("FAULT_COUNT")) return 0;
  fputs("[fault injected]\n", stderr);
  errno = setting("FAULT_ERRNO");
  return 1;
}

static int strikes(const char* call, int file) {
  if (!is_chosen(call)) return 0;
  char link[64], path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  return readlink(link, path, sizeof path - 1) > 0 && strikes_path(call, path);
}

static int failure(void) { return errno == 0 ? 0 : -1; }

ssize_t read(int file, void* data, size_t size) {
  return strikes("read", file) ? -1 : REAL(read)(file, data, size);
}

ssize_t pread(int file, void* data, size_t size, off_t offset) {
  if (!strikes("read", file)) return REAL(pread)(file, data, size, offset);
  if (errno != 0) return -1;
  memset(data, 0x55, size);
  return size;
}

ssize_t write(int file, const void* data, size_t size) {
  return strikes("write", file) ? -1 : REAL(write)(file, data, size);
}

ssize_t pwrite(int file, const void* data, size_t size, off_t offset) {
  return strikes("write", file) ? -1 : REAL(pwrite)(file, data, size, offset);
}

ssize_t pwritev(int file, const struct iovec* parts, int count, off_t offset) {
  return strikes("write", file) ? -1 : REAL(pwritev)(file, parts, count, offset);
}

ssize_t writev(int file, const struct iovec* parts, int count) {
  return strikes("write", file) ? -1 : REAL(writev)(file, parts, count);
}

int fsync(int file) { return strikes("fsync", file) ? -1 : REAL(fsync)(file); }

int close(int file) {
  if (!strikes("close", file)) return REAL(close)(file);
  const int error = errno;
  REAL(close)(file);
  errno = error;
  return -1;
}

int stat(const char* path, struct stat* status) {
  return strikes_path("stat", path) ? -1 : REAL(stat)(path, status);
}

/* Libraries that were built for a glibc before 2.33, as conda-forge's are, call this in place of stat(). */
int __xstat(int version, const char* path, struct stat* status) {
  return strikes_path("stat", path) ? -1 : fstatat(AT_FDCWD, path, status, 0);
}

FILE* fopen(const char* path, const char* mode) {
  return strikes_path("fopen", path) ? NULL : REAL(fopen)(path, mode);
}

int flock(int file, int operation) {
  return strikes("flock", file) ? failure() : REAL(flock)(file, operation);
}

int fcntl(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  return command == F_OFD_SETLK && strikes("fcntl", file) ? failure() : REAL(fcntl)(file, command, argument);
}

int gethostname(char* name, size_t size) {
  if (!getenv("FAULT_HOST")) return REAL(gethostname)(name, size);
  snprintf(name, size, "%s", getenv("FAULT_HOST"));
  return 0;
}

/* With large files enabled, libraries call these names instead. */
ssize_t pread64(int, void*, size_t, off64_t) __attribute__((alias("pread")));
ssize_t pwrite64(int, const void*, size_t, off64_t) __attribute__((alias("pwrite")));
ssize_t pwritev64(int, const struct iovec*, int, off64_t) __attribute__((alias("pwritev")));

int MPI_Init_thread(int* count, char*** words, int required, int* provided) {
  const int result = REAL(MPI_Init_thread)(count, words, required, provided);
  if (is_chosen("MPI_Init")) *provided = 0; /* MPI_THREAD_SINGLE */
  return result;
}

/* Under MPI_THREAD_FUNNELED, only the main thread may call MPI. */
int MPI_Comm_rank(void* communicator, int* rank) {
  if (gettid() != getpid()) abort();
  return REAL(MPI_Comm_rank)(communicator, rank);
}
