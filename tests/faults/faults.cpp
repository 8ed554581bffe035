// Preloaded into the command, this makes the system behave as a cluster's can. FAULTS lists any of:
//
//     no-tmpfile    files cannot be nameless (NFS)
//     local-locks   no process sees another's lock (NFS local_lock, Lustre localflock)
//     no-locks      locks are refused (Lustre noflock)
//     late-quota    a write error shows only when the file is closed (NFS)
//     one-thread    the system grants one further thread, and then no more (ulimit -u, pids.max)
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <cstring>

namespace {

bool has_fault(const char* name) {
    const char* const faults = std::getenv("FAULTS");
    return faults != nullptr && std::strstr(faults, name) != nullptr;
}

template <class Function>
Function* original(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

int fail_with(int error) {
    errno = error;
    return -1;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved ones.
extern "C" int open(const char* path, int flags, ...) {
    const bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
    if (is_nameless && has_fault("no-tmpfile")) return fail_with(EOPNOTSUPP);
    std::va_list rest;
    va_start(rest, flags);
    const mode_t mode = is_nameless || (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return original<int(const char*, int, ...)>("open")(path, flags, mode);
}

extern "C" int flock(int file, int operation) noexcept {
    if (has_fault("local-locks")) return 0;
    return has_fault("no-locks") ? fail_with(ENOLCK) : original<int(int, int)>("flock")(file, operation);
}

extern "C" int close(int file) {
    struct stat status {};
    const bool fails = has_fault("late-quota") && fstat(file, &status) == 0 && S_ISREG(status.st_mode) &&
                       (fcntl(file, F_GETFL) & O_ACCMODE) != O_RDONLY;
    const int result = original<int(int)>("close")(file);
    return fails ? fail_with(EDQUOT) : result;
}

extern "C" int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*body)(void*),
                              void* argument) noexcept {
    static std::atomic<int> started = 0;
    if (has_fault("one-thread") && started++ > 0) return EAGAIN;
    using Create = int(pthread_t*, const pthread_attr_t*, void* (*)(void*), void*);
    return original<Create>("pthread_create")(thread, attributes, body, argument);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
