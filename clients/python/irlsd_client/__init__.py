"""A client for irlsd: ``Client().communities("997", layers="auto")``."""
from .client import Client, Query
from .errors import (ApiError, BadRequest, DeadlineExceeded, IrlsdError, Overloaded, Unauthorized,
                     UnknownId, Unreachable)
from .results import (Answer, BatchItem, BatchSummary, Edge, Evidence, Explanation, Graph, Group,
                      Layer, Member, Node, Overlap, Profile, Recurring, Sample, Scales, Trait)

__all__ = [
    "Answer", "ApiError", "BadRequest", "BatchItem", "BatchSummary", "Client", "DeadlineExceeded",
    "Edge", "Evidence", "Explanation", "Graph", "Group", "IrlsdError", "Layer", "Member", "Node",
    "Overlap", "Overloaded", "Profile", "Query", "Recurring", "Sample", "Scales", "Trait",
    "Unauthorized", "UnknownId", "Unreachable",
]
