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

from .casework import Connection, Overview, Resemblance, Watchlist
from .errors import Unreachable, error_of
from .results import Activity, Answer, BatchItem, BatchSummary, Explanation, Graph, Node, Record, parse
from .transport import Handler

Id = Union[str, int]
Seeds = Union[Id, Sequence[Id]]
Layers = Union[int, Literal["auto"], None]
Time = Union[str, date, datetime, None]
Kinds = Union[str, Sequence[str], None]
T = TypeVar("T")


def _ids(ids: Seeds) -> list[str]:
    many = isinstance(ids, Iterable) and not isinstance(ids, str)
    return [str(each) for each in ids] if many and not isinstance(ids, int) else [str(ids)]


def _time(moment: Time) -> Optional[str]:
    if not isinstance(moment, datetime):
        return moment.isoformat() if isinstance(moment, date) else moment
    in_utc = moment if moment.utcoffset() is None else moment.astimezone(timezone.utc)
    return in_utc.isoformat(timespec="milliseconds")


def _filter(from_: Time, to: Time, kinds: Kinds) -> dict[str, Any]:
    listed = None if kinds is None else [kinds] if isinstance(kinds, str) else list(kinds)
    if listed == []:  # it would vanish from a URL, and let every kind pass
        raise ValueError("kinds must list a kind or more; leave it None for all")
    return _given({"from": _time(from_), "to": _time(to), "kinds": listed})


def _given(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


@dataclass(frozen=True)
class Query:
    """The fields of a query. Those left None take the server's default.

    ``from_``, ``to`` (exclusive) and ``kinds`` choose the records that count, here and in the
    methods of :class:`Client`. A date, or a time without a zone, is in UTC.
    """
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

    def fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {**vars(self), "seeds": _ids(self.seeds), "exclude": _ids(self.exclude)}
        fields.update(_filter(fields.pop("from_"), fields.pop("to"), fields.pop("kinds")))
        return _given(fields)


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
    than ``max_wait`` seconds. ``case`` goes into the server's audit log.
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

    def graph(self) -> Graph:
        return parse(Graph, self._json("GET", "/v1/graph", {}))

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

    def search(self, text: str, *, from_: Time = None, to: Time = None, kinds: Kinds = None) -> Iterator[Node]:
        """Every match, exact ones first, a page at a time as the iterator is read. A filter changes only degrees."""
        return self._pages(Node, "/v1/nodes", "nodes", {"q": text, **_filter(from_, to, kinds)})

    def node(self, id: Id, *, from_: Time = None, to: Time = None, kinds: Kinds = None) -> Node:
        return parse(Node, self._json("GET", self._node_path(id), {"limit": 1, **_filter(from_, to, kinds)}))

    def neighbours(self, id: Id, *, order: Literal["id", "weight"] = "id",
                   from_: Time = None, to: Time = None, kinds: Kinds = None) -> Iterator[Node]:
        """``order="weight"`` gives the strongest first."""
        return self._pages(Node, self._node_path(id), "neighbours", {"order": order, **_filter(from_, to, kinds)})

    def links(self, source: Id, target: Id, *,
              from_: Time = None, to: Time = None, kinds: Kinds = None) -> Iterator[Record]:
        """The records between two nodes, in both directions, oldest first."""
        fields = {"source": str(source), "target": str(target), **_filter(from_, to, kinds)}
        return self._pages(Record, "/v1/links", "records", fields)

    def activity(self, *, from_: Time = None, to: Time = None, kinds: Kinds = None) -> Activity:
        """The whole graph's. For each layer's, ask :meth:`communities` with ``include=["activity"]``."""
        return parse(Activity, self._json("GET", "/v1/activity", _filter(from_, to, kinds)))

    def paths(self, source: Id, target: Id, *, directed: bool = False,
              from_: Time = None, to: Time = None, kinds: Kinds = None) -> Connection:
        """How two nodes are connected. ``directed`` follows the records' direction and rising time."""
        fields = {"source": str(source), "target": str(target), "directed": "true" if directed else "false"}
        return parse(Connection, self._json("GET", "/v1/paths", {**fields, **_filter(from_, to, kinds)}))

    def similar(self, node: Id, *, others_from: Time = None, others_to: Time = None, limit: Optional[int] = None,
                from_: Time = None, to: Time = None, kinds: Kinds = None) -> Resemblance:
        """Whose contacts resemble the node's. ``others_from`` and ``others_to`` set their period apart."""
        fields = _given({"node": str(node), "others_from": _time(others_from), "others_to": _time(others_to),
                         "limit": limit, **_filter(from_, to, kinds)})
        return parse(Resemblance, self._json("GET", "/v1/similar", fields))

    def watchlist(self, seeds: Seeds = (), *, names: Seeds = (), limit: Optional[int] = None,
                  from_: Time = None, to: Time = None, kinds: Kinds = None) -> Watchlist:
        """An unknown id in ``seeds`` raises. ``names`` are ids or labels, and may come back ``unmatched``."""
        fields = _given({"seeds": _ids(seeds), "names": _ids(names), "limit": limit, **_filter(from_, to, kinds)})
        return parse(Watchlist, self._json("POST", "/v1/watchlist", fields))

    def overview(self, *, from_: Time = None, to: Time = None, kinds: Kinds = None) -> Overview:
        """A graph of up to 500 nodes, with all its groups."""
        return parse(Overview, self._json("GET", "/v1/overview", _filter(from_, to, kinds)))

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

    def _json(self, method: str, path: str, fields: dict[str, Any]) -> Any:
        with self._open(method, path, fields) as response:
            return json.load(response)

    @contextmanager
    def _open(self, method: str, path: str, fields: dict[str, Any]) -> Iterator[http.client.HTTPResponse]:
        fields = {**fields, **self._case}
        if method == "GET":
            url, body = f"{self.url}{path}?{urllib.parse.urlencode(fields, doseq=True)}", None
        else:
            url, body = self.url + path, json.dumps(fields).encode()
        request = urllib.request.Request(url, body, {**self._headers, "Content-Type": "application/json"})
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
