import http.client
import json
import ssl
import time
import urllib.error
import urllib.parse
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime, timezone
from email.utils import parsedate_to_datetime
from typing import Any, Iterable, Iterator, Literal, Mapping, Optional, Sequence, TypeVar, Union

from .casework import Changes, Connection, Overview, Progress, Resemblance, Watchlist
from .errors import Unreachable, error_of
from .results import Activity, Answer, BatchItem, BatchSummary, Explanation, Graph, Node, Record, parse
from .transport import Handler

Id = Union[str, int]
Seeds = Union[Id, Sequence[Id]]
Layers = Union[int, Literal["auto"], None]
Time = Union[str, date, datetime, int, None]  # a number is a step
Kinds = Union[str, Sequence[str], None]
Where = Union[str, Sequence[str], Mapping[str, Seeds], None]
T = TypeVar("T")


def _ids(ids: Seeds) -> list[str]:
    many = isinstance(ids, Iterable) and not isinstance(ids, str)
    return [str(each) for each in ids] if many and not isinstance(ids, int) else [str(ids)]


def _time(moment: date) -> str:
    if not isinstance(moment, datetime):
        return moment.isoformat()
    in_utc = moment if moment.utcoffset() is None else moment.astimezone(timezone.utc)
    return in_utc.isoformat(timespec="milliseconds")


@dataclass(frozen=True)
class Common:
    """The fields that every method of :class:`Client` takes as keywords.

    ``from_``, ``to`` (exclusive), ``kinds``, ``where``, ``min_weight`` and ``max_weight`` choose
    the records that count. ``where`` is such as ``"Tower:29"`` or ``{"Tower": [29, 30]}``.
    ``same=[["1", "309"]]`` takes each list as its first id. A date, or a time
    without a zone, is in ``timezone``, such as ``"Europe/Berlin"``, or else in UTC. So are the
    result's times, hours and weekdays. ``case`` takes the place of the client's own.
    """
    from_: Time = None
    to: Time = None
    kinds: Kinds = None
    timeout_ms: Optional[int] = None
    case: Optional[str] = None
    timezone: Optional[str] = None
    where: Where = None
    min_weight: Optional[float] = None
    max_weight: Optional[float] = None
    same: Optional[Sequence[Sequence[Id]]] = None


def _conditions(where: Union[str, Sequence[str], Mapping[str, Seeds]]) -> list[str]:
    if not isinstance(where, Mapping):
        return _ids(where)
    values = {name: _ids(each) for name, each in where.items()}
    if not all(values.values()):  # it would vanish, and let every value pass
        raise ValueError("where must give each field a value or more")
    return [f"{name}:{value}" for name, each in values.items() for value in each]


def _fields(given: Mapping[str, Any]) -> dict[str, Any]:
    """As the server spells them, without those left None."""
    fields = {name.rstrip("_"): _time(value) if isinstance(value, date) else value
              for name, value in given.items() if value is not None}
    if "kinds" in fields:
        fields["kinds"] = _ids(fields["kinds"])
        if not fields["kinds"]:  # it would vanish from a URL, and let every kind pass
            raise ValueError("kinds must list a kind or more; leave it None for all")
    if "where" in fields:
        fields["where"] = _conditions(fields["where"])
    if "same" in fields:
        fields["same"] = [_ids(ids) for ids in fields["same"]]
    return fields


def _with(common: Mapping[str, Any], **own: Any) -> dict[str, Any]:
    return _fields({**own, **vars(Common(**common))})


@dataclass(frozen=True)
class Query:
    """The fields of a query, those of :class:`Common` among them. Any left None takes the server's default."""
    seeds: Seeds
    layers: Layers = None
    method: Optional[str] = None
    sizes: Optional[Sequence[int]] = None
    exclude: Seeds = ()
    include: Sequence[str] = ()
    params: Optional[Mapping[str, float]] = None
    timeout_ms: Optional[int] = None
    from_: Time = None
    to: Time = None
    kinds: Kinds = None
    case: Optional[str] = None
    timezone: Optional[str] = None
    where: Where = None
    min_weight: Optional[float] = None
    max_weight: Optional[float] = None
    same: Optional[Sequence[Sequence[Id]]] = None

    def fields(self) -> dict[str, Any]:
        return _fields({**vars(self), "seeds": _ids(self.seeds), "exclude": _ids(self.exclude)})


def _url_query(fields: Mapping[str, Any]) -> str:
    switches = {name: json.dumps(value) for name, value in fields.items() if isinstance(value, bool)}
    same = [",".join(ids) for ids in fields.get("same", ())]
    return urllib.parse.urlencode({**fields, **switches, "same": same}, doseq=True)


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would hand the key to another server."""

    def redirect_request(self, *arguments: Any, **options: Any) -> None:
        return None


def _seconds(retry_after: Optional[str], fallback: float) -> float:
    try:
        if retry_after and not retry_after.isdigit():
            return max(0.0, parsedate_to_datetime(retry_after).timestamp() - time.time())
        return float(retry_after or fallback)
    except (TypeError, ValueError):
        return fallback


def _problem(refusal: urllib.error.HTTPError) -> dict[str, Any]:
    with refusal:
        try:
            return {**json.load(refusal), "status": refusal.code}
        except (ValueError, TypeError, OSError):  # a proxy's own page
            return {"status": refusal.code, "detail": refusal.reason}


class Client:
    """Safe to share between threads.

    ``timeout`` bounds each wait for the server, in seconds. A failed connection, a 429, 502 or 503
    is tried again up to ``retries`` times, after the server's Retry-After unless that is longer
    than ``max_wait`` seconds. ``case`` goes into the server's audit log. ``common`` are the fields
    of :class:`Common`.
    """

    def __init__(self, url: str = "http://127.0.0.1:8737", api_key: Optional[str] = None, *,
                 timeout: float = 60, retries: int = 3, max_wait: float = 60,
                 case: Optional[str] = None, tls: Optional[ssl.SSLContext] = None) -> None:
        self.url, self.timeout = url.rstrip("/"), timeout
        self.retries, self.max_wait = retries, max_wait
        self._headers = {"Authorization": f"Bearer {api_key}"} if api_key else {}
        self._case = {"case": case} if case else {}
        # Queries name suspects: they do not go through whatever proxy the environment sets.
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), Handler(tls), _NoRedirects)

    def graph(self, **common: Any) -> Graph:
        """The whole graph's facts, whatever the filter."""
        return parse(Graph, self._json("GET", "/v1/graph", _with(common)))

    def communities(self, seeds: Seeds, layers: Layers = None, **options: Any) -> Answer:
        """``options`` are the other fields of :class:`Query`."""
        fields = Query(seeds, layers, **options).fields()
        return parse(Answer, self._json("POST", "/v1/communities", fields))

    def export(self, seeds: Seeds, format: Literal["csv", "graphml", "gexf", "html"], layers: Layers = None,
               **options: Any) -> bytes:
        """``html`` is a self-contained report, fit to print."""
        fields = {**Query(seeds, layers, **options).fields(), "format": format}
        with self._open("POST", "/v1/communities", fields) as response:
            return response.read()

    def explain(self, seeds: Seeds, member: Id, layers: Layers = None, **options: Any) -> Explanation:
        fields = {**Query(seeds, layers, **options).fields(), "member": str(member)}
        return parse(Explanation, self._json("POST", "/v1/explain", fields))

    def search(self, text: str, **common: Any) -> Iterator[Node]:
        """Every match, exact ones first, a page at a time as the iterator is read. A filter changes only degrees."""
        return self._pages(Node, "/v1/nodes", "nodes", _with(common, q=text))

    def node(self, id: Id, **common: Any) -> Node:
        return parse(Node, self._json("GET", self._node_path(id), _with(common, limit=1)))

    def neighbours(self, id: Id, *, order: Literal["id", "weight"] = "id", **common: Any) -> Iterator[Node]:
        """``order="weight"`` gives the strongest first."""
        return self._pages(Node, self._node_path(id), "neighbours", _with(common, order=order))

    def links(self, source: Id, target: Id, *, q: Optional[str] = None, **common: Any) -> Iterator[Record]:
        """The records between two nodes, in both directions, oldest first. ``q`` searches their fields."""
        fields = _with(common, source=str(source), target=str(target), q=q)
        return self._pages(Record, "/v1/links", "records", fields)

    def records(self, node: Optional[Id] = None, *, q: Optional[str] = None, **common: Any) -> Iterator[Record]:
        """A node's records, oldest first. ``q`` searches their fields, or without a node everyone's."""
        return self._pages(Record, "/v1/records", "records", _with(common, node=node, q=q))

    def activity(self, **common: Any) -> Activity:
        """The whole graph's. For each layer's, ask :meth:`communities` with ``include=["activity"]``."""
        return parse(Activity, self._json("GET", "/v1/activity", _with(common)))

    def paths(self, source: Id, target: Id, *, directed: bool = False, **common: Any) -> Connection:
        """How two nodes are connected. ``directed`` follows the records' direction and rising time, and
        from a node to itself finds round trips."""
        fields = _with(common, source=str(source), target=str(target), directed=bool(directed))
        return parse(Connection, self._json("GET", "/v1/paths", fields))

    def similar(self, node: Id, *, others_from: Time = None, others_to: Time = None, limit: Optional[int] = None,
                **common: Any) -> Resemblance:
        """Whose contacts resemble the node's. ``others_from`` and ``others_to`` set their period apart."""
        fields = _with(common, node=str(node), others_from=others_from, others_to=others_to, limit=limit)
        return parse(Resemblance, self._json("GET", "/v1/similar", fields))

    def watchlist(self, seeds: Seeds = (), *, names: Seeds = (), limit: Optional[int] = None,
                  job: Optional[str] = None, **common: Any) -> Watchlist:
        """An unknown id in ``seeds`` raises. ``names`` are ids or labels, and may come back ``unmatched``."""
        fields = _with(common, seeds=_ids(seeds), names=_ids(names), limit=limit)
        return parse(Watchlist, self._json("POST", "/v1/watchlist", fields, job))

    def changes(self, seeds: Seeds = (), *, since: Time = None, limit: Optional[int] = None,
                job: Optional[str] = None, **common: Any) -> Changes:
        """Who fell silent, appeared, burst or changed contacts, among the seeds or else everyone."""
        fields = _with(common, seeds=_ids(seeds), since=since, limit=limit)
        return parse(Changes, self._json("POST", "/v1/changes", fields, job))

    def export_finding(self, operation: Literal["paths", "similar", "watchlist", "changes", "records", "links"],
                       format: Literal["csv", "html"], **fields: Any) -> bytes:
        """One of these as a file. ``fields`` are its method's arguments by name; records and links also take
        ``offset`` and ``limit``, and give that one page."""
        lists = {name: _ids(fields[name]) for name in ("seeds", "names") if name in fields}
        method = "POST" if operation in ("watchlist", "changes") else "GET"
        with self._open(method, f"/v1/{operation}", _fields({**fields, **lists, "format": format})) as response:
            return response.read()

    def overview(self, *, job: Optional[str] = None, **common: Any) -> Overview:
        """A graph of up to 500 nodes, with all its groups."""
        return parse(Overview, self._json("GET", "/v1/overview", _with(common), job))

    def progress(self, job: str) -> Progress:
        """How far the watch list, changes or overview has come that another thread asked for under this name."""
        return parse(Progress, self._json("GET", "/v1/jobs/" + urllib.parse.quote(job, safe=""), {}))

    def batch(self, queries: Iterable[Query]) -> Iterator[Union[BatchItem, BatchSummary]]:
        """An item per query as it arrives, in order, and then the summary."""
        fields = {"queries": [query.fields() for query in queries]}
        with self._open("POST", "/v1/batch", fields) as response:
            for line in map(json.loads, response):
                if "summary" in line:
                    yield parse(BatchSummary, line["summary"])
                    return
                yield BatchItem(line["index"], error=error_of(line["error"])) if "error" in line \
                    else BatchItem(line["index"], parse(Answer, line["answer"]))
        raise Unreachable("the batch broke off before its summary")

    @staticmethod
    def _node_path(id: Id) -> str:
        return "/v1/nodes/" + urllib.parse.quote(str(id), safe="")

    def _pages(self, kind: type[T], path: str, key: str, fields: dict[str, Any]) -> Iterator[T]:
        offset = 0
        while offset is not None:
            page = self._json("GET", path, {**fields, "offset": offset, "limit": 200})
            yield from (parse(kind, item) for item in page[key])
            offset = page["next_offset"]

    def _json(self, method: str, path: str, fields: dict[str, Any], job: Optional[str] = None) -> Any:
        with self._open(method, path, fields, job) as response:
            return json.load(response)

    @contextmanager
    def _open(self, method: str, path: str, fields: dict[str, Any],
              job: Optional[str] = None) -> Iterator[http.client.HTTPResponse]:
        fields = {**self._case, **fields}
        if method == "GET":
            url, body = f"{self.url}{path}?{_url_query(fields)}", None
        else:
            url, body = self.url + path, json.dumps(fields).encode()
        headers = {**self._headers, "Content-Type": "application/json", **({"X-Job": job} if job else {})}
        request = urllib.request.Request(url, body, headers)
        try:
            with self._send(request) as response:
                yield response
        except (OSError, http.client.HTTPException, json.JSONDecodeError) as error:
            raise Unreachable(f"{self.url}: {error}") from error

    def _send(self, request: urllib.request.Request) -> Any:
        attempt = 0
        while True:
            wait = 0.25 * 2 ** attempt
            try:
                return self._opener.open(request, timeout=self.timeout)
            except urllib.error.HTTPError as refusal:
                wait, problem = _seconds(refusal.headers["Retry-After"], wait), _problem(refusal)
                if refusal.code not in (429, 502, 503) or attempt == self.retries or wait > self.max_wait:
                    raise error_of(problem) from None
            except (urllib.error.URLError, ConnectionError) as error:
                if attempt == self.retries or not isinstance(getattr(error, "reason", error), ConnectionError):
                    raise
            time.sleep(wait)
            attempt += 1
