#include "crew.h"

#include "base/base.h"

static irls_status take_steps(void *context)
{
    const crew_member *self = context;
    irls_take_steps(self->steps, self->workspace, self->query->should_stop, self->query->context);
    return IRLS_OK;
}

void crew_spread(crew *helpers, const irls_query *query, irls_steps *steps,
                 irls_workspace *workspace)
{
    crew_member *first = helpers->members, *end = first + MIN(processor_count() - 1, LARGEST_CREW);
    for (crew_member *each = first; each < end; each++) {
        *each = (crew_member){.workspace = each->workspace ? each->workspace : irls_workspace_new(),
                              .steps = steps,
                              .query = query};
        if (each->workspace)
            task_start(&each->taking, take_steps, each);
    }
    irls_take_steps(steps, workspace, query->should_stop, query->context);
    for (crew_member *each = first; each < end; each++)
        task_wait(&each->taking);
}

void crew_free(crew *helpers)
{
    for (size_t i = 0; i < LARGEST_CREW; i++)
        irls_workspace_free(helpers->members[i].workspace);
}
