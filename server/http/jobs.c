#include "http/jobs.h"

#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

bool jobs_add(job_list *list, named_job *job, const char *key, const char *name, problem *failure)
{
    size_t length = strspn(name, NAME_CHARACTERS);
    if (length == 0 || length > LONGEST_JOB_NAME || name[length])
        return REFUSE(failure, PROBLEM_BAD_REQUEST,
                      "X-Job must be 1 to %d letters, digits, hyphens or underscores",
                      LONGEST_JOB_NAME);
    *job = (named_job){.key = key, .name = name};
    pthread_mutex_lock(&list->lock);
    LIST_INSERT_HEAD(&list->latest_first, job, link);
    pthread_mutex_unlock(&list->lock);
    return true;
}

void jobs_report(job_list *list, named_job *job, job_progress progress)
{
    if (!job->name)
        return;
    pthread_mutex_lock(&list->lock);
    job->progress = progress;
    pthread_mutex_unlock(&list->lock);
}

void jobs_remove(job_list *list, named_job *job)
{
    if (!job->name)
        return;
    pthread_mutex_lock(&list->lock);
    LIST_REMOVE(job, link);
    job->name = NULL;
    pthread_mutex_unlock(&list->lock);
}

bool jobs_find(job_list *list, const char *key, const char *name, job_progress *progress)
{
    const named_job *each;
    pthread_mutex_lock(&list->lock);
    LIST_FOREACH (each, &list->latest_first, link)
        if (!strcmp(each->key, key) && !strcmp(each->name, name)) {
            *progress = each->progress;
            break;
        }
    pthread_mutex_unlock(&list->lock);
    return each != NULL;
}
