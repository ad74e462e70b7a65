/* A context owns memory and carries failure. A failure leaves through context_run, and whatever was
 * allocated is freed with the context, so no other code has an error path. */
#ifndef CHECKER_BASE_CONTEXT_H
#define CHECKER_BASE_CONTEXT_H

#include <setjmp.h>
#include <stdbool.h>

#include "checker/polycert-factory.h"

/* Under AddressSanitizer no memory is reused, since that would hide stale pointers. */
#if defined __SANITIZE_ADDRESS__
#define SANITIZED 1
#elif defined __has_feature
#define SANITIZED __has_feature(address_sanitizer)
#else
#define SANITIZED 0
#endif

typedef polycert_status Status;

typedef struct Allocation {
    struct Allocation *previous, *next;
    _Alignas(16) size_t size;
} Allocation;

enum { SIZE_CLASSES = 24, CLASS_BYTES = 64 };

typedef struct Context {
    polycert_limits limits;
    jmp_buf *escape;
    Status status; /* the first failure; it is final */
    char message[1024];
    Allocation allocations;       /* head of a circular list; its size is the total */
    size_t probed;                /* up to this total, room for GMP is known to be left */
    size_t ceiling;               /* on the total while a job is read, or else 0 */
    struct Chunk *spare;          /* kept for the next arena */
    void *reusable[SIZE_CLASSES]; /* lists of small freed blocks, which still count in the total */
    size_t reusable_bytes;
    mpz_t scratch; /* where large integers are computed */
} Context;

/* `limits` may be NULL. A context must not be moved. */
void context_init(Context *context, const polycert_limits *limits);
void context_clear(Context *context);

/* Runs body(argument), unless the context has failed before. */
Status context_run(Context *context, void (*body)(void *), void *argument);

_Noreturn void context_fail(Context *context, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Notes a failure outside context_run. */
void context_record(Context *context, Status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Puts text before the message of a failure. */
void context_prefix(Context *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Fails with POLYCERT_LIMIT, naming the option --max-NAME. */
_Noreturn void context_exceed(Context *context, const char *name, size_t limit);

/* Fails if the amount is above the limit of that name. */
#define WITHIN_LIMIT(context, name, amount)                                                        \
    ((amount) > (context)->limits.name ? context_exceed(context, #name, (context)->limits.name)    \
                                       : (void)0)

static inline void require(Context *context, bool condition, const char *otherwise) {
    if (!condition)
        context_fail(context, POLYCERT_REJECTED, "%s", otherwise);
}

/* Like realloc, for `count` items. Never returns NULL. */
void *memory_resize(Context *context, void *memory, size_t count, size_t size);
void memory_free(Context *context, void *memory);

/* A growable array, empty when zeroed. */
#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Makes room for `needed` items. New room is zeroed. */
void *array_grow(Context *context, void *items, size_t *capacity, size_t needed, size_t size);

#define ARRAY_RESERVE(context, array, needed)                                                      \
    ((needed) > (array).capacity                                                                   \
         ? (void)((array).items = array_grow(context, (array).items, &(array).capacity, needed,    \
                                             sizeof *(array).items))                               \
         : (void)0)

#define ARRAY_PUSH(context, array, ...)                                                            \
    do {                                                                                           \
        __typeof__(*(array).items) pushed = (__VA_ARGS__);                                         \
        ARRAY_RESERVE(context, array, (array).count + 1);                                          \
        (array).items[(array).count++] = pushed;                                                   \
    } while (0)

/* An empty array may be NULL, and C leaves even NULL + 0 undefined. These two never form it. */
#define FROM(items, first) ((first) != 0 ? (items) + (first) : (items))
#define FOR_EACH(Type, item, items, count)                                                         \
    for (Type *item = (items); item && item < (items) + (count); item++) /* NOLINT */

#define UNUSED __attribute__((unused))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

#endif
