#include "base/task.h"

#include <sched.h>
#include <signal.h>

static void *run_task(void *context)
{
    task *work = context;
    work->status = work->run(work->context);
    return NULL;
}

void task_start(task *work, task_function *run, void *context)
{
    *work = (task){.run = run, .context = context};
    /* The program's signals are for its own threads. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    work->has_thread = pthread_create(&work->thread, NULL, run_task, work) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!work->has_thread)
        run_task(work);
}

irls_status task_wait(task *work)
{
    if (work->has_thread)
        pthread_join(work->thread, NULL);
    work->has_thread = false;
    return work->status;
}

uint32_t processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (uint32_t)CPU_COUNT(&allowed) : 1;
}
