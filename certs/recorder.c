#include <errno.h>
#include <stdlib.h>

#include "certs/factories.h"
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

/* Large numbers go in hexadecimal, which is shorter and takes linear time both ways. */
static void write_number(Text *text, Int number) {
    text_add(text, " ");
    if (int_is_small(number)) {
        text_int(text, number);
        return;
    }
    const Big *big = int_big(number);
    size_t limbs = (size_t)labs(big->size);
    size_t digits = 16 * limbs - (size_t)__builtin_clzl(big->limbs[limbs - 1]) / 4;
    text_add(text, big->size < 0 ? "-x" : "x");
    char *out = text_room(text, digits);
    text->count += digits;
    while (digits-- > 0)
        *out++ = "0123456789abcdef"[big->limbs[digits / 16] >> digits % 16 * 4 & 15];
}

static void write_step(void *argument) {
    Recorder *recorder = argument;
    Text *text = &recorder->text;
    const Step *step = recorder->step;
    const char *name = polycert_rule_name(step->rule);
    require(&recorder->context, name != NULL, "there is no such step");
    start(recorder);
    text_add(text, name);
    for (size_t i = 0; i < step->fact_count; i++) {
        text_add(text, " ");
        text_count(text, step->facts[i]);
    }
    if (step->number_count)
        text_add(text, " :");
    for (size_t i = 0; i < step->number_count; i++)
        write_number(text, step->numbers[i]);
    text_add(text, "\n");
    if (text->count >= FLUSH_BYTES)
        flush(recorder);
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
    *recorder = (Recorder){.certificate = certificate, .job = job, .text = {&recorder->context}};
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
