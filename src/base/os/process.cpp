#include "base/os/process.hpp"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <bit>

namespace sudokugen::detail::os {

std::optional<std::uint64_t> limit_on(Resource resource) {
    const auto number = resource == Resource::address_space ? RLIMIT_AS
                        : resource == Resource::data        ? RLIMIT_DATA
                        : resource == Resource::descriptors ? RLIMIT_NOFILE
                                                            : RLIMIT_FSIZE;
    rlimit limit{};
    if (getrlimit(number, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
    return limit.rlim_cur;
}

std::int64_t process_id() {
    return getpid();
}

bool call_in_forked_children(void (*handler)()) {
    return pthread_atfork(nullptr, nullptr, handler) == 0;
}

bool Thread::start(void* (*run)(void*), void* argument, std::size_t stack_bytes) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    handle_ = std::bit_cast<std::uintptr_t>(thread);
    return error == 0;
}

void Thread::join() const {
    pthread_join(std::bit_cast<pthread_t>(handle_), nullptr);
}

ThreadKey::ThreadKey(void (*at_end)(void*)) {
    if (pthread_key_t key{}; pthread_key_create(&key, at_end) == 0) key_ = key;
}

void ThreadKey::set(const void* value) const {
    if (key_) pthread_setspecific(static_cast<pthread_key_t>(*key_), value);
}

}  // namespace sudokugen::detail::os
