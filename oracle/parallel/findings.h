/* What a task hands back: integers and nothing else, so that it can travel between machines. */
#ifndef ORACLE_PARALLEL_FINDINGS_H
#define ORACLE_PARALLEL_FINDINGS_H

#include "oracle/exact/vector.h"

/* Large entries are borrowed, and must last until the task ends. */
typedef struct {
    Context *context;
    ARRAY(Int) numbers;
} Findings;

static inline void findings_add(Findings *findings, size_t count, const Int *numbers) {
    ARRAY_RESERVE(findings->context, findings->numbers, findings->numbers.count + count);
    if (count)
        memcpy(findings->numbers.items + findings->numbers.count, numbers, count * sizeof *numbers);
    findings->numbers.count += count;
}

static inline void findings_add_size(Findings *findings, size_t size) {
    findings_add(findings, 1, &INT(size));
}

/* The part of an answer that is still to be read. */
typedef struct {
    const Int *at, *end;
} Reply;

static inline size_t reply_size(Reply *reply) {
    return (size_t)int_small(*reply->at++);
}

/* A copy of the next `count` numbers. */
static inline Int *reply_vector(Reply *reply, Arena *arena, size_t count) {
    reply->at += count;
    return vector_copy(arena, count, reply->at - count);
}

#endif
