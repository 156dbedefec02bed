"""The API's objects as dataclasses. Fields that a later server adds are ignored."""
import dataclasses
from dataclasses import dataclass, field
from typing import Any, Literal, Optional, TypeVar, Union, get_args, get_origin, get_type_hints

from .errors import ApiError

T = TypeVar("T")


def parse(kind: type[T], data: dict[str, Any]) -> T:
    hints = _HINTS.get(kind) or _HINTS.setdefault(kind, get_type_hints(kind))
    # A field that is a Python keyword, such as from, ends in an underscore.
    return kind(**{name: _convert(hint, data[key]) for name, hint in hints.items()
                   if (key := name.rstrip("_")) in data})


_HINTS: dict[Any, dict[str, Any]] = {}


def _convert(hint: Any, value: Any) -> Any:
    if value is None:
        return None
    if get_origin(hint) is Union:
        return _convert(get_args(hint)[0], value)
    if get_origin(hint) is list:
        return [_convert(get_args(hint)[0], item) for item in value]
    return parse(hint, value) if dataclasses.is_dataclass(hint) else value


@dataclass(frozen=True)
class Steps:
    first: int
    last: int


@dataclass(frozen=True)
class Span:
    first: str
    last: str


@dataclass(frozen=True)
class Filter:
    """The filter as the server read it. Times are ISO 8601, or such as ``step 3``, here and in every result."""
    from_: Optional[str] = None
    to: Optional[str] = None
    kinds: Optional[list[str]] = None
    where: list[str] = field(default_factory=list)
    min_weight: Optional[float] = None
    max_weight: Optional[float] = None


@dataclass(frozen=True)
class Record:
    source: str
    target: str
    time: Optional[str]
    kind: Optional[str]
    weight: float
    fields: dict[str, str] = field(default_factory=dict)  # the columns that the import kept


@dataclass(frozen=True)
class Flow:
    records: int
    weight: float


@dataclass(frozen=True)
class Totals:
    """What a node received and sent; in a list of its neighbours, from and to that neighbour."""
    in_: Flow
    out: Flow


@dataclass(frozen=True)
class KindShare:
    kind: str
    records: int
    share: float
    base_rate: Optional[float] = None  # in a layer: the kind's share in the whole graph


@dataclass(frozen=True)
class Histogram:
    start: str
    bin_seconds: int
    counts: list[int]
    edges: list[str] = field(default_factory=list)  # with a timezone: where each bin starts, and the last ends


@dataclass(frozen=True)
class Activity:
    """When and of what kind the records of a layer, or of the graph, are."""
    records: int
    exact: bool  # else the counts are estimated from a sample
    first: Optional[str]
    last: Optional[str]
    kinds: list[KindShare]
    histogram: Optional[Histogram]
    weekdays: list[int]  # from Monday, in the request's time zone
    hours: list[int]
    sentences: list[str] = field(default_factory=list)  # a layer's only
    filter: Optional[Filter] = None  # this and the zone from Client.activity only
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Graph:
    """In an answer, only the name and fingerprint are set."""
    name: str
    fingerprint: str
    nodes: Optional[int] = None
    edges: Optional[int] = None
    total_weight: Optional[float] = None
    attributes: list[str] = field(default_factory=list)
    records: Optional[int] = None
    kinds: list[str] = field(default_factory=list)
    records_by_kind: list[int] = field(default_factory=list)  # in the order of kinds
    span: Optional[Span] = None
    timezone: Optional[str] = None  # that it was imported with
    steps: Optional[Steps] = None  # in place of span, where the times are step numbers
    date_order: Optional[str] = None
    currency: Optional[str] = None
    fields: list[str] = field(default_factory=list)  # the further columns that the records keep


@dataclass(frozen=True)
class Profile:
    """What the server has learned from known groups, and followed in an answer."""
    name: str
    fingerprint: str


@dataclass(frozen=True)
class Node:
    id: str
    label: Optional[str] = None
    degree: Optional[int] = None
    weight: Optional[float] = None  # of the edge to it, in a list of neighbours
    attributes: dict[str, str] = field(default_factory=dict)
    sampled: bool = False  # it has too many records to filter them all
    filter: Optional[Filter] = None
    match: Optional[Literal["exact", "near", "attribute"]] = None  # in a search
    near: bool = False  # its name is only spelled alike
    attribute: Optional[str] = None  # the one that matched
    chance: Optional[float] = None  # of the link to it, in the evidence for a layer of unexpected links
    totals: Optional[Totals] = None  # this and the times need a graph with records
    first_time: Optional[str] = None
    last_time: Optional[str] = None
    estimated: bool = False  # those three come from a sample
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Member:
    id: str
    score: float
    links: int
    label: Optional[str] = None
    attributes: dict[str, str] = field(default_factory=dict)
    position: Optional[Literal["core", "fringe", "broker"]] = None
    reason: Optional[str] = None  # for the position, in words


@dataclass(frozen=True)
class Edge:
    source: str
    target: str
    weight: float
    chance: Optional[float] = None  # in a layer of unexpected links: what their other circles give it
    forward: Optional[int] = None  # the records from source to target, where they were counted
    backward: Optional[int] = None


@dataclass(frozen=True)
class Trait:
    attribute: str
    value: str
    share: float
    base_rate: float
    text: str


@dataclass(frozen=True)
class RecordTrait:
    """A value that the records among a layer's members share beyond chance."""
    field: str
    value: str
    share: float
    base_rate: float
    text: str


@dataclass(frozen=True)
class Overlap:
    layer: int
    members: list[str]


@dataclass(frozen=True)
class Scales:
    """Ids, the seeds among them. A list is empty where the layer has no such scale."""
    tighter: list[str]  # the cell inside the layer
    wider: list[str]  # the faction around it


@dataclass(frozen=True)
class Occasion:
    start: str  # the times of its first and its last record
    end: str
    members: list[str]  # who took part


@dataclass(frozen=True)
class Timing:
    """The figures of an episode, a rhythm or a relay."""
    quorum: int  # the fewest who took part in an occasion
    longest_ms: int
    links: int  # the pairs that were in touch on the occasions
    expected: float  # what chance would give: of such occasions, or in an episode of such pairs
    passes: Optional[int] = None  # in a relay: how often a passer received and then sent
    passes_in_full: Optional[int] = None  # and sent about the amount received


@dataclass(frozen=True)
class Roles:
    """Of a relay. The sender of a ring is also its collector."""
    senders: list[str]
    passers: list[str]
    collectors: list[str]


@dataclass(frozen=True)
class Layer:
    layer: int
    role: str
    size: int
    significant: bool
    group_p: float
    seed_p: float
    local_modularity: float
    conductance: float
    hiddenness: float
    traits: list[Trait]
    overlaps: list[Overlap]
    members: list[Member]
    edges: list[Edge] = field(default_factory=list)
    tested_above: float = 0.0  # the tests counted only edges heavier than this
    scales: Optional[Scales] = None  # with include=["scales"]
    activity: Optional[Activity] = None  # with include=["activity"]
    basis: str = "dense"  # what it was found by: dense, unexpected_links, episode, rhythm or relay
    reason: str = ""  # the same in words, with the figures
    links: Optional[int] = None  # among its members
    expected_links: Optional[float] = None  # with unexpected_links: what their other circles would give them
    sides: list[list[str]] = field(default_factory=list)  # two that link across and hardly within, or none
    occasions: list[Occasion] = field(default_factory=list)  # of an episode, a rhythm or a relay
    timing: Optional[Timing] = None
    roles: Optional[Roles] = None
    inner_weight: Optional[float] = None  # of the links among its members
    leaving_share: Optional[float] = None  # of the weight of its members' links, what leads to outsiders
    record_traits: list[RecordTrait] = field(default_factory=list)


@dataclass(frozen=True)
class Sample:
    nodes: int
    edges: int
    truncated: bool


@dataclass(frozen=True)
class Answer:
    seeds: list[str]
    method: str
    graph: Graph
    layers: list[Layer]
    sample: Sample
    params: dict[str, float]
    iterations: int
    warnings: list[str]
    elapsed_ms: float
    cross_edges: Optional[list[Edge]] = None
    profile: Optional[Profile] = None
    scale_nodes: list[Node] = field(default_factory=list)  # in a wider scale, but in no layer
    scale_edges: list[Edge] = field(default_factory=list)  # the edges that touch those
    filter: Optional[Filter] = None
    activity: Optional[Activity] = None  # the whole graph's, with include=["activity"]
    timezone: Optional[str] = None  # if the query named one
    same: list[list[str]] = field(default_factory=list)

    def to_pandas(self) -> Any:
        """A ``pandas.DataFrame`` with a row per member and layer."""
        import pandas
        fixed = ["layer", "role", "significant", "id", "label", "score", "links", "position", "reason"]
        rows = [{**{f"attribute_{name}" if name in fixed else name: value
                    for name, value in member.attributes.items()},
                 **{name: getattr(layer, name) for name in fixed[:3]},
                 **{name: getattr(member, name) for name in fixed[3:]}}
                for layer in self.layers for member in layer.members]
        others = sorted({name for row in rows for name in row} - set(fixed))
        return pandas.DataFrame(rows, columns=fixed + others)

    def to_networkx(self) -> Any:
        """A ``networkx.Graph``. Each node's ``irls_scores`` maps its layers to its scores."""
        import networkx
        if self.cross_edges is None:
            raise ValueError('the answer has no edges: ask with include=["edges"]')
        graph = networkx.Graph()
        for layer in self.layers:
            for member in layer.members:
                graph.add_node(member.id)
                node = graph.nodes[member.id]
                node.update(member.attributes, label=member.label or member.id,
                            irls_seed=member.id in self.seeds)
                node.setdefault("irls_scores", {})[layer.layer] = member.score
        for edges in [self.cross_edges] + [layer.edges for layer in self.layers]:
            graph.add_weighted_edges_from((edge.source, edge.target, edge.weight) for edge in edges)
        return graph


@dataclass(frozen=True)
class Group:
    layer: Optional[int]  # None for a group that the seed is not in
    size: int
    members: list[Node]


@dataclass(frozen=True)
class Evidence:
    layer: int
    size: int
    significant: bool
    is_member: bool
    score: Optional[float]
    links: int
    expected_links: float
    linked_to: list[Node]
    path: list[str]
    stronger_groups: list[Group]
    tested_above: float = 0.0  # expected_links puts links no heavier than this down to chance
    basis: str = "dense"
    occasion_count: int = 0  # of the layer
    occasions: list[Occasion] = field(default_factory=list)  # those that the node took part in
    relay_role: Optional[str] = None


@dataclass(frozen=True)
class Explanation:
    seeds: list[str]
    member: Node
    graph: Graph
    layers: list[Evidence]
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class BatchItem:
    """One query's outcome: an answer or an error."""
    index: int
    answer: Optional[Answer] = None
    error: Optional[ApiError] = None


@dataclass(frozen=True)
class Recurring:
    id: str
    count: int
    queries: list[int]
    label: Optional[str] = None


@dataclass(frozen=True)
class BatchSummary:
    queries: int
    failed: int
    recurring: list[Recurring]
    truncated: bool
