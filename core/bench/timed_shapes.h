/* The shapes that show in when their members are in touch. Each needs the sketch's tempo. */
#ifndef IRLS_TIMED_SHAPES_H
#define IRLS_TIMED_SHAPES_H

#include "bench/sketch.h"

void write_episode(cell_sketch *cell);
void write_rhythm(cell_sketch *cell);
void write_weekly(cell_sketch *cell);
void write_familiar(cell_sketch *cell);
void write_fan(cell_sketch *cell);
void write_chain(cell_sketch *cell);
void write_ring(cell_sketch *cell);

#endif
