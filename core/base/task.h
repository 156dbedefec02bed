/* A function that runs beside its caller. There are no locks: from task_start to task_wait, the
 * function owns whatever its context leads to, and the caller keeps away from that. */
#ifndef IRLS_TASK_H
#define IRLS_TASK_H

#include "irls.h"

#include <pthread.h>

typedef irls_status task_function(void *context);

/* All zero is an idle one. */
typedef struct {
    task_function *run;
    void *context;
    irls_status status;
    pthread_t thread;
    bool has_thread;
} task;

/* Where no thread can be started, the function runs before this returns. */
void task_start(task *work, task_function *run, void *context);
/* What the latest function returned, or IRLS_OK if there was none. */
irls_status task_wait(task *work);

/* How many processors this process may use: at least 1. */
uint32_t processor_count(void);

#endif
