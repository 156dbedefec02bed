/* From sets of nodes to layers that a user can check. The same for every method. */
#ifndef IRLS_DESCRIBE_H
#define IRLS_DESCRIBE_H

#include "sample/findings.h"

/* Measures the communities and writes them into the answer. */
irls_status describe_findings(search *job, const layering *layers, findings *found);

/* Steps of that: positions; shared attributes and fields; significance and scores; and, once the
 * layers are in order, hiddenness. */
void find_positions(irls_layer *layer);
irls_status find_traits(search *job, irls_layer *layer);
irls_status find_record_traits(search *job, irls_layer *layer);
irls_status assess_findings(search *job, findings *found);
irls_status measure_hiddenness(search *job, const layering *layers);

irls_status explain_layer(search *job, const irls_layer *layer, irls_node node,
                          irls_evidence *evidence);

#endif
