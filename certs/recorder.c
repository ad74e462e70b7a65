#include <errno.h>
#include <stdlib.h>

#include "certs/factories.h"
#include "certs/relative.h"
#include "checker/replay/replay.h"

enum { FLUSH_BYTES = 32768 };

static void check_written(Recorder *recorder, bool written, const char *what) {
    if (!written)
        context_fail(&recorder->context, POLYCERT_BAD_INPUT, "cannot write the %s: %s", what,
                     strerror(errno));
}

static void flush(Recorder *recorder) {
    Text *text = &recorder->text;
    check_written(recorder,
                  fwrite(text->items, 1, text->count, recorder->certificate) == text->count,
                  "certificate");
    recorder->written += text->count;
    text->count = 0;
}

static void start(Recorder *recorder) {
    if (!recorder->written && !recorder->text.count)
        text_add(&recorder->text, CERTIFICATE_MAGIC CERTIFICATE_VERSION "\n");
}

/* The last `length` of the eight hexadecimal digits: each gets a byte, and 10 to 15 get 39 more. */
static char *put_hexadecimal(char *out, uint32_t half, size_t length) {
    const uint64_t ones = UINT64_MAX / 255;
    uint64_t word = half;
    word = (word | word << 16) & 0x0000ffff0000ffff;
    word = (word | word << 8) & 0x00ff00ff00ff00ff;
    word = (word | word << 4) & 15 * ones;
    return put_bytes(out, word + '0' * ones + 39 * ((word + 6 * ones) >> 4 & ones), length);
}

/* Large numbers go in hexadecimal, which is shorter and takes linear time both ways. */
static char *put_number(char *out, Int number) {
    out[0] = ' ';
    out[1] = '-';
    out += 1 + (int_sign(number) < 0);
    if (int_is_small(number))
        return put_decimal(out, (uint64_t)labs(int_small(number)));
    *out++ = 'x';
    for (size_t left = (size_t)(int_bits(number) + 3) / 4; left > 0; left = (left - 1) / 8 * 8) {
        size_t half = (left - 1) / 8;
        out = put_hexadecimal(out, (uint32_t)(int_big(number)->limbs[half / 2] >> half % 2 * 32),
                              left - 8 * half);
    }
    return out;
}

static void write_line(Recorder *recorder, const Step *step, bool relative) {
    Text *text = &recorder->text;
    const char *name = polycert_rule_name(step->rule);
    require(&recorder->context, name != NULL, "there is no such step");
    start(recorder);
    size_t room = 18 + (step->fact_count + step->number_count) * (DECIMAL_ROOM + 2);
    for (size_t i = 0; i < step->number_count; i++)
        room += int_is_small(step->numbers[i]) ? 0 : 2 * int_extra_bytes(step->numbers[i]);
    char *out = text_room(text, room);
    while (*name)
        *out++ = *name++;
    for (size_t i = 0; i < step->fact_count; i++) {
        *out = ' ';
        out = put_decimal(out + 1, step->facts[i]);
    }
    if (step->number_count) {
        *out++ = ' ';
        *out++ = ':';
    }
    if (relative) {
        *out++ = ' ';
        *out++ = '%';
    }
    for (size_t i = 0; i < step->number_count; i++)
        out = put_number(out, step->numbers[i]);
    *out++ = '\n';
    text->count = (size_t)(out - text->items);
    if (text->count >= FLUSH_BYTES)
        flush(recorder);
}

static void write_long_sum(Recorder *recorder, Step step) {
    Arena *arena = &recorder->arena;
    const Int *numbers = relative_numbers(arena, &recorder->before, &step);
    write_line(recorder,
               numbers
                   ? &(Step){step.rule, step.fact_count, step.facts, step.number_count + 2, numbers}
                   : &step,
               numbers != NULL);
    arena_clear(arena);
    Int *multipliers = TAKE(arena, Int, step.number_count);
    for (size_t i = 0; i < step.number_count; i++)
        multipliers[i] = int_copy(arena, step.numbers[i]);
    step.facts = COPY(arena, step.facts, step.fact_count);
    step.numbers = multipliers;
    recorder->before = step;
}

static void write_step(void *argument) {
    Recorder *recorder = argument;
    if (is_long_sum(recorder->step)) {
        write_long_sum(recorder, *recorder->step);
    } else {
        recorder->before.fact_count = 0;
        write_line(recorder, recorder->step, false);
    }
}

static Status record_step(void *self, const Step *step, Handle *made) {
    Recorder *recorder = self;
    recorder->step = step;
    *made = recorder->next;
    recorder->next += polycert_step_yield(step);
    return context_run(&recorder->context, write_step, recorder);
}

/* A failed write to the job stays marked on its stream until the end. */
static Status record_begin(void *self, const char *text, Handle *made) {
    Recorder *recorder = self;
    if (text && recorder->job)
        (void)fprintf(recorder->job, "%s\n", text);
    *made = 0;
    recorder->next = POLYCERT_OPENING_FACTS;
    return recorder->context.status;
}

static const char *recorder_message(void *self) {
    return ((Recorder *)self)->context.message;
}

void recorder_init(Recorder *recorder, FILE *certificate, FILE *job) {
    *recorder = (Recorder){.certificate = certificate,
                           .job = job,
                           .text = {&recorder->context},
                           .arena = arena_new(&recorder->context)};
    context_init(&recorder->context, NULL);
}

polycert_factory recorder_factory(Recorder *recorder) {
    return (polycert_factory){recorder, record_begin, record_step, record_step, recorder_message};
}

static void write_end(void *argument) {
    Recorder *recorder = argument;
    FILE *job = recorder->job;
    check_written(recorder, !job || (fflush(job) == 0 && !ferror(job)), "job");
    start(recorder);
    text_add(&recorder->text, "end\n");
    flush(recorder);
    check_written(recorder, fflush(recorder->certificate) == 0, "certificate");
}

Status recorder_finish(Recorder *recorder) {
    return context_run(&recorder->context, write_end, recorder);
}

void recorder_clear(Recorder *recorder) {
    context_clear(&recorder->context);
}
