"""A client for irlsd: ``Client().communities("997", layers="auto")``."""
from .client import Client, Query
from .errors import (ApiError, BadRequest, DeadlineExceeded, IrlsdError, Overloaded, Unauthorized,
                     UnknownId, Unreachable)
from .results import (Activity, Answer, BatchItem, BatchSummary, Edge, Evidence, Explanation,
                      Filter, Graph, Group, Histogram, KindShare, Layer, Member, Node, Overlap,
                      Profile, Record, Recurring, Sample, Scales, Span, Trait)

__all__ = [
    "Activity", "Answer", "ApiError", "BadRequest", "BatchItem", "BatchSummary", "Client",
    "DeadlineExceeded", "Edge", "Evidence", "Explanation", "Filter", "Graph", "Group", "Histogram",
    "IrlsdError", "KindShare", "Layer", "Member", "Node", "Overlap", "Overloaded", "Profile",
    "Query", "Record", "Recurring", "Sample", "Scales", "Span", "Trait", "Unauthorized",
    "UnknownId", "Unreachable",
]
