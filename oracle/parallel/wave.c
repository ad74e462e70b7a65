/* Each thread takes the next task from a counter, and the caller takes one whenever the answer that
 * is due has not come. */
#include "oracle/parallel/wave.h"

#include "oracle/parallel/crew.h"
#include "oracle/parallel/ranks.h"

/* Fewer tasks do not pay for starting a thread, unless the job has proved to be long. */
enum { TASKS_PER_THREAD = 4, LONG_WORK = 2000000 };

typedef struct {
    Reply reply;
    _Atomic bool ready;
} Slot;

typedef struct {
    Wave wave;
    Prover model; /* what each worker starts from */
    size_t first, stride, count;
    _Atomic size_t next;
    Slot *slots;
} Queue;

typedef struct {
    Queue *queue;
    Prover prover;
    Findings findings;
    Arena replies;
} Worker;

typedef struct {
    Worker worker;
    Context context;
    Errand errand;
} Helper;

typedef struct {
    Worker own;
    size_t used;
} Leader;

static Worker worker_new(Queue *queue, Context *context) {
    Worker worker = {queue, queue->model, {context}, arena_new(context)};
    worker.prover.context = context;
    worker.prover.arena = arena_new(context);
    return worker;
}

/* The reply lasts until the worker's next task. */
static Reply perform(Worker *worker, size_t place) {
    const Queue *queue = worker->queue;
    size_t task = queue->first + place * queue->stride;
    arena_clear(&worker->prover.arena);
    worker->prover.random = queue->model.random ^ (uint64_t)(task + 1) << 32;
    worker->findings.numbers.count = 0;
    ARRAY_RESERVE(worker->prover.context, worker->findings.numbers, 1);
    queue->wave.work(queue->wave.self, task, &worker->prover, &worker->findings);
    const Int *numbers = worker->findings.numbers.items;
    return (Reply){numbers, numbers + worker->findings.numbers.count};
}

static void post(Worker *worker, size_t place, Reply reply) {
    size_t count = (size_t)(reply.end - reply.at);
    const Int *copy = reply_vector(&reply, &worker->replies, count);
    worker->queue->slots[place].reply = (Reply){copy, copy + count};
    worker->queue->slots[place].ready = true;
}

static void take_tasks(void *argument) {
    Worker *worker = argument;
    for (size_t place; (place = worker->queue->next++) < worker->queue->count;)
        post(worker, place, perform(worker, place));
}

static void help(void *argument) {
    Helper *helper = argument;
    if (context_run(&helper->context, take_tasks, &helper->worker) != POLYCERT_OK)
        helper->worker.queue->next = helper->worker.queue->count;
}

static void use_reply(Leader *leader, Reply reply) {
    const Queue *queue = leader->own.queue;
    queue->wave.use(queue->wave.self, queue->first + leader->used++ * queue->stride, reply);
}

/* Goes on until no task is left to take and the answer that is due has not come. */
static void lead(void *argument) {
    Leader *leader = argument;
    Queue *queue = leader->own.queue;
    while (leader->used < queue->count) {
        if (queue->slots && queue->slots[leader->used].ready) {
            use_reply(leader, queue->slots[leader->used].reply);
            continue;
        }
        size_t place = queue->next++;
        if (place >= queue->count)
            return;
        Reply reply = perform(&leader->own, place);
        if (place == leader->used)
            use_reply(leader, reply);
        else
            post(&leader->own, place, reply);
    }
}

/* A wave within a wave may use the cores that the outer one leaves idle. */
size_t wave_threads(const Prover *prover, size_t count) {
    const Settings *settings = &prover->settings;
    size_t most =
        settings->threads || prover->counts.work > LONG_WORK ? count : count / TASKS_PER_THREAD;
    if (most < 2 || !settings->crew)
        return 1;
    size_t available = crew_idle(settings->crew) + 1;
    return available < most ? available : most;
}

/* Nothing here may fail outside context_run while a helper is alive. */
static void run_on_threads(Prover *prover, Leader *leader, size_t threads) {
    Context *context = prover->context;
    Queue *queue = leader->own.queue;
    Helper *helpers = memory_resize(context, NULL, threads, sizeof *helpers);
    queue->slots = ZEROED(&leader->own.replies, Slot, queue->count);
    Helper *end = helpers + threads - 1;
    for (Helper *helper = helpers; helper < end; helper++) {
        context_init(&helper->context, &context->limits);
        helper->worker = worker_new(queue, &helper->context);
        helper->errand = (Errand){help, helper};
        crew_offer(prover->settings.crew, &helper->errand);
    }
    context_run(context, lead, leader);
    queue->next = queue->count;
    for (Helper *helper = helpers; helper < end; helper++) {
        crew_recall(prover->settings.crew, &helper->errand);
        counts_add(&prover->counts, &helper->worker.prover.counts);
        if (helper->context.status != POLYCERT_OK && context->status == POLYCERT_OK)
            context_record(context, helper->context.status, "%s", helper->context.message);
    }
    context_run(context, lead, leader);
    for (Helper *helper = helpers; helper < end; helper++)
        context_clear(&helper->context);
    memory_free(context, helpers);
    if (context->status != POLYCERT_OK)
        context_fail(context, context->status, "%s", context->message);
}

void wave_run_share(Prover *prover, Wave wave, size_t first, size_t stride) {
    Queue queue = {wave, *prover, first, stride, batch_count(wave.count - first, stride)};
    queue.model.factory = (polycert_factory){0};
    queue.model.counts = (Counts){0};
    queue.model.settings.ranks = NULL;
    queue.model.settings.advance = NULL;
    Leader leader = {worker_new(&queue, prover->context)};
    size_t threads = wave_threads(prover, queue.count);
    if (threads > 1)
        run_on_threads(prover, &leader, threads);
    else
        lead(&leader);
    counts_add(&prover->counts, &leader.own.prover.counts);
    memory_free(prover->context, leader.own.findings.numbers.items);
    arena_clear(&leader.own.prover.arena);
    arena_clear(&leader.own.replies);
}

void wave_run(Prover *prover, Wave wave) {
    const Ranks *ranks = prover->settings.ranks;
    if (ranks && wave.count >= ranks->count)
        ranks_run(prover, wave);
    else
        wave_run_share(prover, wave, 0, 1);
}
