"""A client for irlsd: ``Client().communities("997", layers="auto")``."""
from .casework import (Associate, Change, Changes, Connection, FoundGroup, GroupChange, LookAlike, Overview,
                       Path, Progress, Resemblance, Step, Unmatched, Watchlist)
from .client import Client, Common, Query
from .errors import (ApiError, BadRequest, DeadlineExceeded, IrlsdError, Overloaded, Unauthorized,
                     UnknownId, Unreachable)
from .results import (Activity, Answer, BatchItem, BatchSummary, Edge, Evidence, Explanation, Filter, Flow,
                      Graph, Group, Histogram, KindShare, Layer, Member, Node, Occasion, Overlap, Profile,
                      Record, RecordTrait, Recurring, Roles, Sample, Scales, Span, Steps, Timing, Totals,
                      Trait)

__all__ = [
    "Activity", "Answer", "ApiError", "Associate", "BadRequest", "BatchItem", "BatchSummary", "Change",
    "Changes", "Client", "Common", "Connection", "DeadlineExceeded", "Edge", "Evidence", "Explanation",
    "Filter", "Flow", "FoundGroup", "Graph", "Group", "GroupChange", "Histogram", "IrlsdError", "KindShare",
    "Layer", "LookAlike", "Member", "Node", "Occasion", "Overlap", "Overloaded", "Overview", "Path",
    "Profile", "Progress", "Query", "Record", "RecordTrait", "Recurring", "Resemblance", "Roles", "Sample",
    "Scales", "Span", "Step", "Steps", "Timing", "Totals", "Trait", "Unauthorized", "UnknownId", "Unmatched",
    "Unreachable", "Watchlist",
]
