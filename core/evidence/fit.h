/* A group's model: a node's links into it against the links that a member, and a stranger, of its
 * degree would have. */
#ifndef IRLS_FIT_H
#define IRLS_FIT_H

#include "evidence/group_links.h"

/* A group in a few numbers. The seeds are not among its members. */
typedef struct {
    double size, volume;
    double chance_rate; /* a stranger's links into it, per link that the stranger has */
    double surplus;     /* the average member's links beyond that */
    double density;
    double clumping;  /* how much more strangers' links bunch up than independent ones would */
    double log_prior; /* the odds that a random node is a member */
    double cohesion;  /* the average member's log likelihood ratio */
    double evidence;  /* minus ln of the chance that any group of this size is as dense */
} group_fit;

group_fit fit_group(group_links *group);

/* The links beyond chance that a member with `degree` links in all would have. */
double member_surplus(const group_fit *fit, double degree);

/* The log odds that a node of some degree is a member: a line in its links into the group. */
typedef struct {
    double at_no_links, per_link;
} membership_rule;

membership_rule member_rule(const group_fit *fit, double degree);

static inline double rule_log_odds(membership_rule rule, double links)
{
    return rule.at_no_links + rule.per_link * links;
}

static inline double member_log_odds(const group_fit *fit, double links, double degree)
{
    return rule_log_odds(member_rule(fit, degree), links);
}

static inline double logistic(double log_odds)
{
    return 1 / (1 + exp(-log_odds));
}

#endif
