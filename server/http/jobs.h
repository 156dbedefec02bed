/* The requests under way that their clients have named, and how far each has come. One mutex
 * guards the list, which is no longer than the pool's queue and workers allow. */
#ifndef IRLSD_JOBS_H
#define IRLSD_JOBS_H

#include "wire/api_key.h"
#include "wire/problem.h"

#include <pthread.h>
#include <sys/queue.h>

enum { LONGEST_JOB_NAME = 64 };

typedef struct {
    uint32_t done, total; /* both 0 until the first step is done */
} job_progress;

typedef struct named_job {
    LIST_ENTRY(named_job) link;
    const char *key, *name; /* NULL unless it is listed */
    job_progress progress;
} named_job;

typedef struct {
    pthread_mutex_t lock;
    LIST_HEAD(, named_job) latest_first;
} job_list;

/* Refuses a name of the wrong form. Both texts must last until jobs_remove. */
bool jobs_add(job_list *list, named_job *job, const char *key, const char *name, problem *failure);

/* These do nothing to a job that is not listed. */
void jobs_report(job_list *list, named_job *job, job_progress progress);
void jobs_remove(job_list *list, named_job *job);

/* Finds only the jobs of that key. */
bool jobs_find(job_list *list, const char *key, const char *name, job_progress *progress);

#endif
