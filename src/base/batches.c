#include "base/batches.h"

#define BATCHES_PER_THREAD 2

typedef struct {
    Task task;
    const BatchLoop *loop;
    ItemBatch batch;
} BatchTask;

static void work_on_batch(Task *task)
{
    BatchTask *work = (BatchTask *)task;

    work->loop->work(work->loop->context, &work->batch);
}

Status loop_in_batches(const BatchLoop *loop, size_t item_count, ThreadPool *threads)
{
    size_t most = BATCHES_PER_THREAD * (size_t)thread_pool_size(threads);
    BatchTask *tasks = allocate_zeros(most, sizeof *tasks);
    Queue queue = {threads};
    Status status = OK;

    for (size_t first = 0; status == OK && (first < item_count || queue.first);) {
        if (first < item_count && queue.count < most) {
            BatchTask *work = &tasks[first / loop->batch_size % most];
            size_t count = MIN(loop->batch_size, item_count - first);

            *work = (BatchTask){{work_on_batch}, loop, {first, count, work->batch.result}};
            work->batch.result.size = 0;
            queue_submit(&queue, &work->task);
            first += count;
        } else {
            const BatchTask *done = queue_take(&queue);

            status = loop->finish ? loop->finish(loop->context, &done->batch) : OK;
        }
    }
    while (queue.first)
        queue_cancel(&queue);
    for (size_t i = 0; i < most; i++)
        buffer_free(&tasks[i].batch.result);
    free(tasks);
    return status;
}
