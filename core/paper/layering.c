#include "paper/methods.h"

/* Partitions persist from one iteration to the next, as the paper's prose has it. Its pseudocode
 * empties them, which would make all iterations alike. */
irls_status refine_layers(search *job, layering *layers, layer_detector *detect)
{
    /* A single layer has nothing to be refined against. */
    uint32_t iterations = layers->count > 1 ? job->params->iterations : 1;
    for (uint32_t iteration = 0; iteration < iterations; iteration++)
        for (uint32_t layer = 0; layer < layers->count; layer++) {
            arena_mark mark = job->memory->top;
            cs *weights = matrix_copy_weights(job->memory, layers->taken->matrix);
            if (!weights)
                return IRLS_NO_MEMORY;
            for (uint32_t other = 0; other < layers->count; other++)
                if (other != layer && layers->partitions[other].count > 0)
                    TRY(weaken(job, weights, &layers->partitions[other]));
            network reduced;
            TRY(network_view(job, layers->taken, weights, &reduced));
            TRY(detect(job, &reduced, layers, layer));
            arena_release(job->memory, mark);
        }
    job->answer->iterations = iterations;
    return IRLS_OK;
}
