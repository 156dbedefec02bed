"""A client for irlsd: ``Client().communities("997", layers="auto")``."""
from .casework import (Associate, Connection, FoundGroup, LookAlike, Overview, Path, Resemblance,
                       Step, Unmatched, Watchlist)
from .client import Client, Common, Query
from .errors import (ApiError, BadRequest, DeadlineExceeded, IrlsdError, Overloaded, Unauthorized,
                     UnknownId, Unreachable)
from .results import (Activity, Answer, BatchItem, BatchSummary, Edge, Evidence, Explanation,
                      Filter, Graph, Group, Histogram, KindShare, Layer, Member, Node, Occasion,
                      Overlap, Profile, Record, Recurring, Roles, Sample, Scales, Span, Steps, Timing, Trait)

__all__ = [
    "Activity", "Answer", "ApiError", "Associate", "BadRequest", "BatchItem", "BatchSummary",
    "Client", "Common", "Connection", "DeadlineExceeded", "Edge", "Evidence", "Explanation", "Filter",
    "FoundGroup", "Graph", "Group", "Histogram", "IrlsdError", "KindShare", "Layer", "LookAlike",
    "Member", "Node", "Occasion", "Overlap", "Overloaded", "Overview", "Path", "Profile", "Query", "Record",
    "Recurring", "Resemblance", "Roles", "Sample", "Scales", "Span", "Step", "Steps", "Timing", "Trait",
    "Unauthorized",
    "UnknownId", "Unmatched", "Unreachable", "Watchlist",
]
