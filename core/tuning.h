/* The default method's tuned constants, each with what it trades. The models were fitted to what
 * these make the method do, so run `make fit` after changing any but those of scales and cells. */
#ifndef IRLS_TUNING_H
#define IRLS_TUNING_H

/* clang-format off */
/* Proposing. More of any of these finds more groups and takes longer, unless it says otherwise. */
#define PROPOSER_EDGES      300  /* edges that one proposer may read, per node of sample_size */
#define CLUSTERS_OFFERED    8    /* parts of a partition that become candidates, */
#define LEADING_PARTS       3    /* and those of them that are offered unpolished too */
#define FINEST_RESOLUTION   3    /* Louvain runs at 2 to this power, for small groups, */
#define COARSEST_RESOLUTION (-2) /* and down to this one; lower reaches larger groups */
#define PAGERANK_STEPS      8    /* passes over the sample */
#define PAGERANK_RESTART    0.15 /* higher favours near nodes, and loses a large group's far side */
#define FIRST_SWEEP_SIZE    6    /* ranges of size double from here; higher skips small groups */
#define CARRIED_OVER        16   /* candidates kept for the next layer; more crowd out new ones */
#define FAIR_QUALITY        0.5  /* below it, the dominant layer is also sought spectrally and finely */
#define SURE_QUALITY        0.85 /* the search for a hidden layer stops at a candidate this good */
#define RESIDUAL_NEIGHBOURS 200  /* unexplained neighbours that its last resort starts from, */
#define RESIDUAL_NODES      300  /* and the nodes that it looks at in all */
#define SEED_SET_SIZE       8    /* nodes that a greedy expansion starts with, at most, */
#define EXPANSION_STEPS     4    /* nodes that it gains, */
#define EXPANSIONS_OFFERED  6    /* and expansions that become candidates */

/* Polishing. A set much like a polished candidate is not polished again. Ending a polish as soon as
 * it nears one would save more time, but loses hidden layers. */
#define KNOWN_SHARE     0.8 /* "much like" is this far inside it, and covering this much of it; */
#define KNOWN_COVER     0.6 /* lower saves time, and loses variants */
#define POLISH_ROUNDS   12  /* more let a small start grow into a large group, and take longer */
#define POLISH_GROWTH   1.3 /* per round; higher needs fewer rounds, but spills into other groups */
#define POLISH_DILUTION 0.9 /* growth stops at this share of the cohesion; higher stops it early */
#define POLISH_LINKS    0.2 /* of a member's surplus, to be looked at; lower is surer and slower */

/* Rating */
#define PROBED_MEMBERS    16   /* transitivity is sampled at this many members, and this many */
#define PROBED_NEIGHBOURS 3    /* edges of each; more are steadier and slower */
#define SPLIT_RESOLUTION  0.3  /* a candidate is one group if Louvain leaves this share of its */
#define ONE_GROUP_SHARE   0.9  /* volume whole; higher catches more unions, and cuts real groups */
#define MOST_OVERLAP      0.6  /* of the larger of two layers; higher lets a layer come twice */
#define NESTED_SHARE      0.6  /* a candidate this far inside or around a layer needs this */
#define NESTED_QUALITY    0.25 /* quality; lower finds more subgroups, and more mere fragments */

/* Voting and testing */
#define QUALITY_NOISE     0.08 /* a vote weighs 1/e at this much less merit; higher blurs groups */
#define LEAST_VOTE_WEIGHT 0.01 /* to add nodes to the vote; lower misses fewer, and is slower */
#define WEAK_LINKS   (1.0 / 3) /* of the mean: a weak member; higher drops real outskirts too */
#define LEAST_SUBGROUP    4    /* weak members who are dropped together; fewer may be chance */
#define RUNNERS_UP        8    /* candidates tried, down to this share of the best one's merit; */
#define RUNNER_UP_SHARE   0.6  /* trying more leaves fewer blanks, and shows more wrong groups */
#define TENTATIVE_SCORE   0.5  /* scales a tentative layer's scores; higher trusts chance groups */

/* Scales. Each bar, made stricter, offers fewer scales: fewer idle ones, and fewer real ones. */
#define SCALE_STEP           1.15  /* the least ratio between the sizes of two scales */
#define SCALE_NESTING        0.6   /* the least share of the smaller that lies in the larger */
#define SCALE_MERIT          0.2   /* the least share of the best candidate's merit */
#define SCALE_MOST_OF_GRAPH  0.6   /* of all links: a set with more is no faction, but everybody */
#define SCALE_GAIN           0.015 /* the least in expected F1, unless the two scales differ: */
#define SCALE_CONTRAST       1.15  /* the smaller is this many times as dense, */
#define SCALE_TIES           0.07  /* and the larger keeps this much more of its links inside */
#define SCALE_PLAIN_CONTRAST 2     /* at this many times both scales are real, */
#define SCALE_PLAIN_GAIN     0.05  /* which is worth this much */

/* Cells. No fitted number depends on any constant from here on. */
#define LARGEST_CELL  36   /* a set that grows this large is part of an ordinary group */
#define SMALLEST_CELL 4    /* three are a friend and a friend of theirs */
#define HUB_CONTACTS  1024 /* a node with more ties nobody together and is no member, unless it */
#define SEED_CONTACTS 4096 /* is a seed with at most this many; higher reads more */

/* Searching for unexpected links. More of any of these finds more cells and takes longer. */
#define CELL_STARTS     24   /* of the seeds' least likely links, from which sets are grown, */
#define START_CHANCE    0.4  /* and the chance above which a link is no start */
#define CELL_CANDIDATES 4    /* outsiders weighed at each step */
#define CELL_PATIENCE   3    /* steps that a set grows without getting better */
#define CELL_WORK       120  /* edges that the search may read, per edge of the sample */
#define NEAR_MISS       6    /* log odds by which a set may fail its test, and be tentative */

/* Testing them. Friends of friends link anyway, so members vouch for each other's links, in part. */
#define CELL_MATES      4    /* common contacts that are ignored until the set is known, and this */
#define CELL_MATES_SHARE 0.3 /* share of all; more finds larger cells, and misleads the search */
#define SEARCH_VOUCHING 0.1  /* what a common contact inside counts for; higher hides tight cells */
#define TEST_VOUCHING (1.0 / 3) /* the same in the test, since one link of three closes a triangle */
#define MOST_INSIDE     0.5  /* of its members' links; a group with more is their ordinary circle */
#define NESTED_MEMBERS  0.75 /* a set this far inside a layer must beat chance within that layer, */
#define NESTED_GRAPH    0.15 /* unless the layer has more of the graph's nodes, and so says little */
#define NEARLY_ALL      0.8  /* of the graph's nodes, as one person's contacts */
#define RIVAL_HOLDS     0.15 /* of a cell, seeds aside, that a tentative layer must hold, and the */
#define RIVAL_SCORE     0.06 /* mean score from which it takes evidence from the cell's links: */
#define RIVAL_RAMP      0.07 /* a unit for each this much more, */
#define RIVAL_MOST      2    /* up to this many. Taking more loses cells, and less class years */

/* Searching by time. Work counts records compared; more of it finds more and takes longer. */
#define TIMING_WORK       100     /* per edge of the sample, */
#define LEAST_TIMING_WORK 300000  /* above this */
#define MOST_TIMING_WORK  4000000
#define HUB_RECORDS    16384 /* a node with more may be a member, but leads to no other, unless it */
#define SEED_RECORDS   65536 /* is a seed with at most this many */
#define SCALES_IN_SPAN 16    /* the longest "together" is this part of the time that records span, */
#define SCALE_RATIO    4     /* and each next this part of the last; lower fits better, and is slower */
#define MANY_IN_A_DAY  5     /* addressees that make one message to many, where times are coarse */

/* The chance that a link fires. */
#define NEAR_FIRINGS  4     /* on each side, that give its pace; more lets its own bursts pass */
#define OWN_PACE      0.3   /* how far it follows its owner's other records, and not everybody's; */
#define USUAL_RECORDS 20    /* who has fewer follows everybody more. Lower finds and invents more */
#define LEAST_CHANCE  0.002 /* no one coincidence proves much */

/* Rhythms and relays. */
#define RHYTHM_STARTS    8    /* of the seed's links, from which sets are grown, */
#define LEAST_PROMISE    (-6) /* and the log odds below which a link is no start */
#define RHYTHM_PATIENCE  4    /* steps that a set grows without getting better */
#define USUAL_TURNOUT    0.7  /* of a cell's links on an occasion, before it is known, */
#define LEAST_TURNOUT    0.45 /* and at least; lower joins groups that keep different occasions */
#define LINK_COST        1    /* log odds that each link must bring */
#define FEWEST_OCCASIONS 3    /* twice is a coincidence */
#define MOST_BY_ONE      0.7  /* of the firings; a sender of more is writing to each in turn */

/* Episodes. */
#define EPISODE_WIDTHS {0.06, 0.2} /* of the stretches that are tried, in shares of all records */
#define EPISODE_STARTS 8   /* stretches of the first width, and half as many of each next */
#define EPISODE_INSIDE 0.7 /* of a link's records lie in the stretch; lower lets old friends in */
#define EPISODE_LINKS  0.5 /* of the links among its members are such */
#define USUAL_LINKS    4   /* a person with fewer is taken to be much like everybody */
/* clang-format on */

#endif
