#include "base/batches.h"

#define BATCHES_PER_THREAD 2
TUNING_SIZE(FEWEST_TO_SORT_ON_THREADS, 10000, 2);

typedef struct {
    Task task;
    const BatchLoop *loop;
    ItemBatch batch;
} BatchTask;

typedef struct {
    char *items;
    size_t item_size;
    int (*compare)(const void *, const void *);
    size_t run; /* how many items in a row are in order, within each batch that is to be merged */
} Sorting;

static void work_on_batch(Task *task)
{
    BatchTask *work = (BatchTask *)task;

    work->loop->work(work->loop->context, &work->batch);
}

Status loop_in_batches(const BatchLoop *loop, size_t item_count, ThreadPool *threads)
{
    size_t most = BATCHES_PER_THREAD * (size_t)thread_pool_size(threads);
    BatchTask *tasks = allocate_zeros(most, sizeof *tasks);
    Queue queue = {.threads = threads};
    Status status = OK;

    for (size_t first = 0; status == OK && (first < item_count || queue.first);) {
        if (first < item_count && queue.count < most) {
            BatchTask *work = &tasks[first / loop->batch_size % most];
            size_t count = MIN(loop->batch_size, item_count - first);

            *work = (BatchTask){{.run = work_on_batch}, loop, {first, count, work->batch.result}};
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

static void sort_batch(void *context, ItemBatch *batch)
{
    const Sorting *sorting = context;

    sort(sorting->items + batch->first * sorting->item_size, batch->count, sorting->item_size,
         sorting->compare);
}

/* Merges the two runs of a batch. The first is copied out, to make room. */
static void merge_batch(void *context, ItemBatch *batch)
{
    const Sorting *sorting = context;
    size_t size = sorting->item_size;
    char *out = sorting->items + batch->first * size;
    Str right = str_from((Str){out, batch->count * size}, sorting->run * size);

    buffer_append(&batch->result, (Str){out, batch->count * size - right.size});

    Str left = buffer_str(&batch->result);
    while (left.size && right.size) {
        Str *least = sorting->compare(left.data, right.data) < 0 ? &left : &right;

        out = put(out, str_first(*least, size));
        *least = str_from(*least, size);
    }
    put(out, left);
}

void sort_on_threads(void *items, size_t count, size_t item_size,
                     int (*compare)(const void *, const void *), ThreadPool *threads)
{
    Sorting sorting = {.items = items,
                       .item_size = item_size,
                       .compare = compare,
                       .run = count / thread_pool_size(threads) + 1};

    if (count < FEWEST_TO_SORT_ON_THREADS) {
        sort(items, count, item_size, compare);
        return;
    }
    loop_in_batches(
        &(BatchLoop){
            .work = sort_batch, .finish = NULL, .context = &sorting, .batch_size = sorting.run},
        count, threads);
    for (; sorting.run < count; sorting.run *= 2)
        loop_in_batches(&(BatchLoop){.work = merge_batch,
                                     .finish = NULL,
                                     .context = &sorting,
                                     .batch_size = 2 * sorting.run},
                        count, threads);
}
