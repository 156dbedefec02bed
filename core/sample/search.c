#include "sample/search.h"

void search_warn(search *job, const char *warning)
{
    irls_answer *answer = job->answer;
    for (uint32_t i = 0; i < answer->warning_count; i++)
        if (answer->warnings[i] == warning)
            return;
    if (answer->warning_count < IRLS_MAX_WARNINGS)
        answer->warnings[answer->warning_count++] = warning;
}
