#include "checker/base/context.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PROBE_STEP = 1 << 20, MOST_REUSABLE_BYTES = 1 << 17 };

static size_t or_default(size_t given, size_t fallback) {
    return given ? given : fallback;
}

void context_init(Context *context, const polycert_limits *limits) {
    polycert_limits given = limits ? *limits : (polycert_limits){0};
    *context = (Context){.limits = {.bits = or_default(given.bits, (size_t)1 << 20),
                                    .degree = or_default(given.degree, 256),
                                    .terms = or_default(given.terms, (size_t)1 << 22),
                                    .nesting = or_default(given.nesting, 2000),
                                    .memory = or_default(given.memory, (size_t)4 << 30)}};
    context->allocations.previous = context->allocations.next = &context->allocations;
    context->probed = PROBE_STEP;
    mpz_init(context->scratch);
}

void context_clear(Context *context) {
    for (Allocation *at = context->allocations.next, *next; at != &context->allocations;
         at = next) {
        next = at->next;
        free(at);
    }
    mpz_clear(context->scratch);
}

Status context_run(Context *context, void (*body)(void *), void *argument) {
    jmp_buf escape;
    jmp_buf *outer = context->escape;
    if (context->status != POLYCERT_OK)
        return context->status;
    context->escape = &escape;
    if (setjmp(escape) == 0)
        body(argument);
    context->escape = outer;
    return context->status;
}

static void record(Context *context, Status status, const char *format, va_list arguments) {
    char message[sizeof context->message]; /* an argument may be the previous message */
    (void)vsnprintf(message, sizeof message, format, arguments);
    memcpy(context->message, message, sizeof message);
    context->status = status;
    context->ceiling = 0;
}

void context_record(Context *context, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(context, status, format, arguments);
    va_end(arguments);
}

void context_fail(Context *context, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    record(context, status, format, arguments);
    va_end(arguments);
    longjmp(*context->escape, 1);
}

void context_prefix(Context *context, const char *format, ...) {
    char message[sizeof context->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    strncat(message, context->message, sizeof message - 1 - strlen(message));
    memcpy(context->message, message, sizeof message);
}

void context_exceed(Context *context, const char *name, size_t limit) {
    context_fail(context, POLYCERT_LIMIT, "the limit on %s (%zu) is reached; --max-%s raises it",
                 name, limit, name);
}

/* GMP aborts when it gets no memory, so a context gives up first. As it grows it makes sure that
 * there is still room for its next megabyte and for work on its largest possible number. */
static void leave_room_for_gmp(Context *context) {
    size_t total = context->allocations.size;
    size_t largest = context->limits.bits / 8 < total ? context->limits.bits / 8 : total;
    void *volatile room = malloc(32 * largest + 2 * (size_t)PROBE_STEP);
    if (!room)
        context_fail(context, POLYCERT_LIMIT, "out of memory");
    free(room);
    context->probed = total + PROBE_STEP;
}

enum { REUSED_BYTES = SANITIZED ? 0 : SIZE_CLASSES * CLASS_BYTES };

/* `bytes` includes the header. */
static void *reallocate(Context *context, Allocation *old, size_t bytes) {
    Allocation *head = &context->allocations;
    size_t others = head->size - (old ? old->size : 0);
    if (bytes > context->limits.memory - others)
        context_exceed(context, "memory", context->limits.memory);
    Allocation *fresh = realloc(old, bytes);
    if (!fresh)
        context_fail(context, POLYCERT_LIMIT, "out of memory");
    if (!old)
        *fresh = (Allocation){.previous = head, .next = head->next};
    fresh->previous->next = fresh->next->previous = fresh;
    fresh->size = bytes;
    head->size = others + bytes;
    if (context->ceiling && head->size > context->ceiling)
        context_exceed(context, "terms", context->limits.terms);
    if (head->size > context->probed)
        leave_room_for_gmp(context);
    return fresh + 1;
}

/* Small blocks are kept by size, because malloc is slow, and slower when threads share it. */
void *memory_resize(Context *context, void *memory, size_t count, size_t size) {
    Allocation *old = memory ? (Allocation *)memory - 1 : NULL;
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) ||
        __builtin_add_overflow(bytes, sizeof(Allocation), &bytes))
        context_exceed(context, "memory", context->limits.memory);
    if (bytes >= REUSED_BYTES)
        return reallocate(context, old, bytes);
    if (old && old->size >= bytes)
        return memory;
    void **list = &context->reusable[bytes / CLASS_BYTES];
    void *block = *list;
    bytes |= CLASS_BYTES - 1;
    if (block) {
        *list = *(void **)block;
        context->reusable_bytes -= bytes;
    } else {
        block = reallocate(context, NULL, bytes);
    }
    if (old)
        memcpy(block, memory, old->size - sizeof *old);
    memory_free(context, memory);
    return block;
}

void memory_free(Context *context, void *memory) {
    if (!memory)
        return;
    Allocation *old = (Allocation *)memory - 1;
    if (old->size < REUSED_BYTES && context->reusable_bytes < MOST_REUSABLE_BYTES) {
        context->reusable_bytes += old->size;
        *(void **)memory = context->reusable[old->size / CLASS_BYTES];
        context->reusable[old->size / CLASS_BYTES] = memory;
        return;
    }
    old->previous->next = old->next;
    old->next->previous = old->previous;
    context->allocations.size -= old->size;
    free(old);
}

void *array_grow(Context *context, void *items, size_t *capacity, size_t needed, size_t size) {
    size_t doubled = 2 * *capacity + 8;
    size_t wanted = needed > doubled ? needed : doubled;
    char *grown = memory_resize(context, items, wanted, size);
    memset(grown + *capacity * size, 0, (wanted - *capacity) * size);
    *capacity = wanted;
    return grown;
}
