"""The results of paths, look-alikes, watch lists, changes and the overview."""
from dataclasses import dataclass, field
from typing import Literal, Optional

from .results import Edge, Filter, Graph, Node, Profile


@dataclass(frozen=True)
class FoundGroup:
    """A significant layer. Asking for the communities of its seed gives the evidence."""
    seed: str
    layer: int
    size: int
    members: list[Node]
    seeds: list[str] = field(default_factory=list)  # in a watch list: its members who are on the list


@dataclass(frozen=True)
class Step:
    """An edge, or on a directed path one record."""
    source: str
    target: str
    weight: float
    time: Optional[str] = None
    kind: Optional[str] = None
    fields: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Path:
    nodes: list[str]
    people: list[Node]  # the same, with labels
    steps: list[Step]


@dataclass(frozen=True)
class Connection:
    source: Node
    target: Node
    directed: bool
    outcome: Literal["found", "not_connected", "not_found_within_bound"]
    paths: list[Path]  # a shortest first
    common_contacts: list[Node]  # up to 100, the least busy first
    common_contact_count: int
    groups: list[FoundGroup]
    graph: Graph
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class LookAlike:
    id: str
    similarity: float  # 0 to 1
    degree: int
    linked: bool  # the two are in contact, as two phones of one person seldom are
    common_contacts: list[Node]  # up to 100
    common_contact_count: int
    label: Optional[str] = None


@dataclass(frozen=True)
class Resemblance:
    node: Node
    nodes: list[LookAlike]  # the most alike first
    graph: Graph
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Unmatched:
    name: str
    matches: Literal["nobody", "several"]
    candidates: list[Node]


@dataclass(frozen=True)
class Associate:
    """Someone who is not on a watch list, but tied to two or more who are."""
    id: str
    surprise: float  # minus log10 of the chance of such ties. It ranks, and is no test
    degree: int
    linked_to: list[str]
    expected_links: float
    in_groups_of: list[str]
    expected_groups: float
    label: Optional[str] = None


@dataclass(frozen=True)
class Watchlist:
    seeds: list[Node]
    unmatched: list[Unmatched]
    groups: list[FoundGroup]
    shared: list[Associate]  # the most surprising first
    shared_count: int
    graph: Graph
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Change:
    id: str
    change: Literal["silent", "appeared", "burst", "contacts"]
    at: str
    chance: float  # of so great a change in anyone examined, at any time tried
    surprise: float  # minus log10 of that
    before: int  # records; for "contacts", contacts
    after: int  # records from then on, or in the burst; for "contacts", new contacts
    expected: float  # what chance would give of the latter
    sentence: str
    label: Optional[str] = None
    until: Optional[str] = None  # the end of a burst
    successor: Optional[str] = None
    predecessor: Optional[str] = None
    taken_over: list[str] = field(default_factory=list)  # the contacts that passed from the one to the other


@dataclass(frozen=True)
class GroupChange:
    """A seed's group before ``since``, beside the most alike from then on."""
    seed: str
    layer: int
    stayed: list[str]
    joined: list[str]
    left: list[str]


@dataclass(frozen=True)
class Changes:
    seeds: list[str]
    since: Optional[str]
    changes: list[Change]  # the most surprising first
    total: int
    examined: int
    skipped: int  # nodes with too many records
    graph: Graph
    groups: list[GroupChange] = field(default_factory=list)
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Overview:
    groups: list[FoundGroup]
    nodes: list[Node]
    edges: list[Edge]
    graph: Graph
    profile: Optional[Profile] = None
    filter: Optional[Filter] = None
    timezone: Optional[str] = None
    same: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Progress:
    """Steps of a long request. It may end short of ``total``, which is 0 until a step is done."""
    running: bool
    done: int
    total: int
