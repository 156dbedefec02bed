/* The default method's estimates: how well a candidate matches a real group, and whether a node is
 * in it. Each is a network with one hidden layer; larger ones, or several averaged, do no better.
 *
 * fitted.c builds only against the lists of inputs that it was fitted to: after changing one, run
 * `make fit`. A new meaning needs a new name, for fitted.c and users' profiles go by the names. */
#ifndef IRLS_MODEL_H
#define IRLS_MODEL_H

#include <stddef.h>

/* clang-format off */
/* Of a candidate; features.c works them out. Its rivals are all candidates, each weighted by its
 * proposals and its F1 with this one. Profiles correct those before is_hidden. */
#define GROUP_FEATURES(X) \
    X(size)                 /* ln of its nodes, the seeds included */ \
    X(size_to_degree)       /* ln of its size over a seed's degree */ \
    X(share_of_graph)       /* root of its share of the graph's volume */ \
    X(share_of_sample)      /* root of its size over the sample's */ \
    X(density)              /* root of the share of its pairs that are linked */ \
    X(inner_degree)         /* ln of a member's mean links inside */ \
    X(inner_share)          /* the share of its volume that stays inside */ \
    X(inner_weight)         /* ln of the mean weight of inner edges over that of outward ones */ \
    X(cohesion)             /* ln of its log likelihood ratio against chance, per node */ \
    X(evidence)             /* asinh of that ratio less the cost of searching, per node */ \
    X(transitivity)         /* ln of its triangles over those of an evenly knit group */ \
    X(degree_spread)        /* ln of the mean square of inner degrees over their squared mean */ \
    X(outward_focus)        /* how much its outward links meet in the same nodes */ \
    X(clumping)             /* ln of how much strangers' links into it bunch up */ \
    X(polished)             /* 1 if a polish ended in it */ \
    X(proposals)            /* ln of how often it was proposed */ \
    X(seed_share)           /* the share of the seeds' strength that leads into it */ \
    X(seed_coverage)        /* the share of its members that a seed is linked to */ \
    X(seed_centrality)      /* ln of a seed's links into it over a member's */ \
    X(pagerank)             /* its share of the seeds' personalised PageRank */ \
    X(similarity)           /* root of its members' mean cosine similarity to the seeds */ \
    X(dissimilarity)        /* how unequal those similarities are, from 0 to 1 */ \
    X(agreement)            /* its mean F1 with all proposals */ \
    X(agreement_gap)        /* that, as a share of the highest of any candidate */ \
    X(contains)             /* how much of its rivals lies in it */ \
    X(contained)            /* how much of it lies in its rivals */ \
    X(relative_size)        /* its size less its rivals' mean, */ \
    X(relative_density)     /* and the same for density, */ \
    X(relative_inner_share) /* for inner_share */ \
    X(relative_cohesion)    /* and for cohesion */ \
    X(cohesion_gap)         /* its cohesion less the highest of any candidate */ \
    X(is_hidden)            /* 1 after the first layer */ \
    X(new_share)            /* seed_share, of the links that no layer so far explains */ \
    X(new_surprise)         /* asinh of how far those links into it exceed chance */ \
    X(both_tests)           /* tanh of the weaker of that surprise and its evidence */ \
    X(in_earlier)           /* the share of it that lies in earlier layers */ \
    X(covers_earlier)       /* the largest share of an earlier layer that it holds */

/* Of a node and the best candidate; vote.c works them out. "Relative" is to its mean member. */
#define BELONGS_FEATURES(X) \
    X(vote)                 /* the share of the vote held by candidates with the node */ \
    X(vote_odds)            /* the log odds of that */ \
    X(proposed)             /* the same share, by proposals in place of merit */ \
    X(in_best)              /* 1 if the node is in the candidate */ \
    X(centrality)           /* its links into the candidate, relative */ \
    X(share)                /* those links, as a share of its degree */ \
    X(coverage)             /* and as a share of the members */ \
    X(weight_share)         /* their weight, as a share of its strength */ \
    X(weight_centrality)    /* their weight, relative */ \
    X(log_odds)             /* asinh of its log odds by the rule of polishing */ \
    X(degree)               /* its degree, relative */ \
    X(links)                /* ln of 1 + its links into the candidate */ \
    X(seed_link)            /* root of the weight of its link to a seed */ \
    X(similarity)           /* root of its cosine similarity to the seeds */ \
    X(pagerank)             /* its personalised PageRank per strength, relative */ \
    X(in_earlier)           /* 1 if it is in an earlier layer */ \
    X(is_hidden)            /* 1 after the first layer */

/* The score is also told whether to trust the candidate at all. */
#define MEMBER_FEATURES(X) \
    BELONGS_FEATURES(X) \
    X(clumping)             /* the candidate's input of that name */ \
    X(quality)              /* its estimated F1 */
/* clang-format on */

#define INPUT_INDEX(features, name) (offsetof(features, name) / sizeof(float))
#define AS_FIELD(name) float name;
#define AS_ONE(name) +1 /* NOLINT(bugprone-macro-parentheses) */

enum {
    GROUP_INPUTS = 0 GROUP_FEATURES(AS_ONE),
    MEMBER_INPUTS = 0 MEMBER_FEATURES(AS_ONE),
    BELONGS_INPUTS = 0 BELONGS_FEATURES(AS_ONE),
    GROUP_UNITS = 24,
    MEMBER_UNITS = 8
};

typedef union {
    struct {
        GROUP_FEATURES(AS_FIELD)
    };
    float values[GROUP_INPUTS];
} group_features;

typedef union {
    struct {
        MEMBER_FEATURES(AS_FIELD)
    };
    float values[MEMBER_INPUTS];
} member_features;

/* An input's weights for all units lie together. The biases come after the last input's. */
typedef struct {
    float quality_units[GROUP_INPUTS + 1][GROUP_UNITS], quality[GROUP_UNITS + 1];
    float belongs_units[BELONGS_INPUTS + 1][MEMBER_UNITS], belongs[MEMBER_UNITS + 1];
    float score_units[MEMBER_INPUTS + 1][MEMBER_UNITS], score[MEMBER_UNITS + 1];
} fitted_numbers;

extern const fitted_numbers fitted;

/* For fitted.c. ROW is the index of an input's weights, if that input is still in its place. */
#define FITTED_TO(condition) _Static_assert(condition, "fitted to other inputs: run make fit")
#define ROW(features, name, index)                                                                 \
    (sizeof(struct {                                                                               \
         FITTED_TO(INPUT_INDEX(features, name) == (index));                                        \
         char row[(index) + 1];                                                                    \
     }) -                                                                                          \
     1)

/* The log odds of the candidate's F1 against the seeds' nearest real group. */
double model_quality(const fitted_numbers *model, const group_features *features);

typedef struct {
    double belongs; /* the chance that the node is in that group, if the best candidate is about
                       right */
    double score;   /* the chance in any case, given that it is in some recorded group */
} membership;

membership model_membership(const fitted_numbers *model, const member_features *features);

#endif
