/* Attributes, and the warnings that Zephyr's own build turns off. */

#ifndef CAMBOARD_ZEPHYR_TOOLCHAIN_H
#define CAMBOARD_ZEPHYR_TOOLCHAIN_H

#pragma clang diagnostic ignored "-Wpointer-sign"
#pragma clang diagnostic ignored "-Waddress-of-packed-member"

#define __maybe_unused __attribute__((__unused__))
#define __unused __attribute__((__unused__))
#define __packed __attribute__((__packed__))
#define __aligned(bytes) __attribute__((__aligned__(bytes)))
#define __fallthrough __attribute__((__fallthrough__))
#define ALWAYS_INLINE inline __attribute__((__always_inline__))

#define ARG_UNUSED(argument) (void)(argument)
#define BUILD_ASSERT(test, ...) _Static_assert(test, "" __VA_ARGS__)
#define CODE_UNREACHABLE __builtin_unreachable()

#define likely(test) (!!(test))
#define unlikely(test) (!!(test))

#define CAMBOARD_QUOTE(text) #text
#define STRINGIFY(text) CAMBOARD_QUOTE(text)

#endif
