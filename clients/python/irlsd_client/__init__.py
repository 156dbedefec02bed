"""A client for irlsd: ``Client().communities("997", layers="auto")``."""
from .client import Client, Query
from .errors import (ApiError, BadRequest, DeadlineExceeded, IrlsdError, Overloaded, Unauthorized,
                     UnknownId, Unreachable)
from .results import (Answer, BatchItem, BatchSummary, Edge, Evidence, Explanation, Graph, Group,
                      Layer, Member, Node, Overlap, Recurring, Sample, Trait)

__all__ = [
    "Answer", "ApiError", "BadRequest", "BatchItem", "BatchSummary", "Client", "DeadlineExceeded",
    "Edge", "Evidence", "Explanation", "Graph", "Group", "IrlsdError", "Layer", "Member", "Node",
    "Overlap", "Overloaded", "Query", "Recurring", "Sample", "Trait", "Unauthorized", "UnknownId",
    "Unreachable",
]
