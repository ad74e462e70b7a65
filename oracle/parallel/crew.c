#define _GNU_SOURCE /* NOLINT: this is how libc is asked for sched_getaffinity */
#include "oracle/parallel/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Waking a thread takes as long as a short wave, so it polls for so many seconds before it sleeps.
 */
static const double PATIENCE = 1e-3;

enum { MOST_SPLITTERS = 7 }; /* a range is short work, which more threads would only slow */

typedef struct Hand {
    pthread_t thread;
    struct Hand *next;
} Hand;

struct Crew {
    size_t cores;      /* 0 until they are counted */
    _Atomic long busy; /* threads at work, and errands that wait */
    _Atomic bool call; /* an errand waits, or the crew is dismissed */
    pthread_mutex_t lock;
    pthread_cond_t change;
    /* These need the lock. */
    Errand *offers;
    Hand *hands;
    long spare; /* threads without an errand, less errands that wait */
    bool dismissed;
};

static void lock(Crew *crew) {
    while (pthread_mutex_trylock(&crew->lock) != 0)
        sched_yield();
}

static void unlock_and_tell(Crew *crew) {
    crew->call = crew->offers || crew->dismissed;
    pthread_mutex_unlock(&crew->lock);
    pthread_cond_broadcast(&crew->change);
}

/* Returns with the lock. */
static void await(Crew *crew, const _Atomic bool *flag) {
    for (double start = seconds_now(); !*flag && seconds_now() < start + PATIENCE;)
        sched_yield();
    lock(crew);
    while (!*flag)
        pthread_cond_wait(&crew->change, &crew->lock);
}

static void *serve(void *argument) {
    Crew *crew = argument;
    for (await(crew, &crew->call); crew->offers; await(crew, &crew->call)) {
        Errand *errand = crew->offers;
        crew->offers = errand->next;
        unlock_and_tell(crew);
        errand->run(errand->argument);
        lock(crew);
        crew->busy--;
        crew->spare++;
        errand->done = true;
        unlock_and_tell(crew);
    }
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

/* If the system refuses a thread, the errand just waits. */
static void hire(Crew *crew) {
    Hand *hand = malloc(sizeof *hand);
    if (!hand || pthread_create(&hand->thread, NULL, serve, crew) != 0) {
        free(hand);
        return;
    }
    hand->next = crew->hands;
    crew->hands = hand;
    crew->spare++;
}

void crew_offer(Crew *crew, Errand *errand) {
    lock(crew);
    errand->next = crew->offers;
    crew->offers = errand;
    crew->busy++;
    if (--crew->spare < 0)
        hire(crew);
    unlock_and_tell(crew);
}

/* While it waits, the caller leaves its core to a wave within the errand. */
void crew_recall(Crew *crew, Errand *errand) {
    lock(crew);
    Errand **link = &crew->offers;
    while (*link && *link != errand)
        link = &(*link)->next;
    crew->busy--;
    if (*link) {
        *link = errand->next;
        crew->spare++;
    } else {
        pthread_mutex_unlock(&crew->lock);
        await(crew, &errand->done);
        crew->busy++;
    }
    unlock_and_tell(crew);
}

size_t crew_idle(Crew *crew) {
    cpu_set_t cores;
    if (!crew->cores)
        crew->cores =
            sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
    size_t busy = (size_t)crew->busy;
    return busy < crew->cores ? crew->cores - busy : 0;
}

typedef struct {
    void (*part)(void *self, size_t first, size_t end);
    void *self;
    size_t count, grain;
    _Atomic size_t next;
} Range;

static void take_pieces(void *argument) {
    Range *range = argument;
    for (size_t first; (first = atomic_fetch_add(&range->next, range->grain)) < range->count;)
        range->part(range->self, first,
                    range->count - first > range->grain ? first + range->grain : range->count);
}

void crew_split(Crew *crew, size_t count, size_t grain, void *self,
                void (*part)(void *self, size_t first, size_t end)) {
    Range range = {part, self, count, grain};
    Errand errands[MOST_SPLITTERS];
    size_t offered = 0;
    for (;
         crew && offered < LENGTH(errands) && (offered + 2) * 2 * grain <= count && crew_idle(crew);
         offered++) {
        errands[offered] = (Errand){take_pieces, &range};
        crew_offer(crew, &errands[offered]);
    }
    take_pieces(&range);
    while (offered > 0)
        crew_recall(crew, &errands[--offered]);
}

static void dismiss(Crew *crew) {
    lock(crew);
    crew->dismissed = true;
    unlock_and_tell(crew);
    for (Hand *hand = crew->hands, *next; hand; hand = next) {
        next = hand->next;
        pthread_join(hand->thread, NULL);
        free(hand);
    }
    pthread_cond_destroy(&crew->change);
    pthread_mutex_destroy(&crew->lock);
}

Status crew_run(Prover *prover, void (*body)(void *), void *argument) {
    Crew crew = {prover->settings.threads, 1, false, PTHREAD_MUTEX_INITIALIZER,
                 PTHREAD_COND_INITIALIZER};
    prover->settings.crew = &crew;
    Status status = context_run(prover->context, body, argument);
    prover->settings.crew = NULL;
    if (crew.hands)
        dismiss(&crew);
    return status;
}
