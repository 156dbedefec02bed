/* The default method's two estimates: how well a candidate matches a real group, and whether a node
 * is in it. Each is a network with one hidden layer. Every fitted number is in fitted.c. */
#ifndef IRLS_MODEL_H
#define IRLS_MODEL_H

/* Profiles name these, so a name keeps its meaning. */
/* clang-format off */
#define GROUP_FEATURES(X) \
    /* the candidate itself */ \
    X(size) X(size_to_degree) X(share_of_graph) X(share_of_sample) X(density) X(inner_degree) \
    X(inner_share) X(inner_weight) X(cohesion) X(evidence) X(transitivity) X(degree_spread) \
    X(outward_focus) X(clumping) X(polished) X(proposals) \
    /* the seeds in it */ \
    X(seed_share) X(seed_coverage) X(seed_centrality) X(pagerank) X(similarity) X(dissimilarity) \
    /* beside the other candidates */ \
    X(agreement) X(agreement_gap) X(contains) X(contained) X(relative_size) X(relative_density) \
    X(relative_inner_share) X(relative_cohesion) X(cohesion_gap) \
    /* beside the layers so far */ \
    X(is_hidden) X(new_share) X(new_surprise) X(both_tests) X(in_earlier) X(covers_earlier)

#define MEMBER_FEATURES(X) \
    /* the candidates that hold the node */ \
    X(vote) X(vote_odds) X(proposed) X(in_best) \
    /* its links into the best candidate */ \
    X(centrality) X(share) X(coverage) X(weight_share) X(weight_centrality) X(log_odds) X(degree) \
    X(links) \
    /* its ties to the seeds */ \
    X(seed_link) X(similarity) X(pagerank) X(in_earlier) \
    /* the best candidate; only the score is told the last two */ \
    X(is_hidden) X(clumping) X(quality)

/* clang-format on */

#define AS_FIELD(name) float name;
#define AS_ONE(name) +1 /* NOLINT(bugprone-macro-parentheses) */

enum {
    GROUP_INPUTS = 0 GROUP_FEATURES(AS_ONE),
    MEMBER_INPUTS = 0 MEMBER_FEATURES(AS_ONE),
    BELONGS_INPUTS = MEMBER_INPUTS - 2,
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

/* The log odds of the candidate's F1 against the seeds' nearest real group. */
double model_quality(const fitted_numbers *model, const group_features *features);

typedef struct {
    double belongs; /* the chance that the node is in that group, if the best candidate is about
                       right */
    double score;   /* the chance in any case, given that it is in some recorded group */
} membership;

membership model_membership(const fitted_numbers *model, const member_features *features);

#endif
