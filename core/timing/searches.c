#include "timing/searches.h"

#include "tuning.h"

irls_status find_timed_cells(search *job, cell_list *cells)
{
    if (!job->params->use_times || job->graph->info.first_time == IRLS_NO_TIME ||
        job->graph->record_count == 0 || job->seeds.size >= LARGEST_CELL)
        return IRLS_OK;
    archive files;
    TRY(archive_open(job, &files));
    if (files.clock->scale_count == 0)
        return IRLS_OK;
    uint64_t share =
        MIN(LEAST_TIMING_WORK + TIMING_WORK * job->answer->sample_edges, MOST_TIMING_WORK);
    history *seed = NULL;
    files.allowance = share;
    /* A cell holds every seed, so one is enough to start from. */
    for (uint32_t i = 0; !seed && i < job->seeds.size; i++)
        TRY(archive_read(&files, job->seeds.nodes[i], &seed));
    if (!seed) {
        search_warn(job, "the seed has too many records to search by time: narrow from and to");
        return IRLS_OK;
    }
    TRY(find_rhythms(&files, seed, cells));
    files.allowance = files.work + share / 2;
    return find_episodes(&files, seed, cells);
}
