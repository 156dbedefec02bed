from typing import Any, Mapping


class IrlsdError(Exception):
    """The base of everything that the client raises."""


class Unreachable(IrlsdError):
    """No whole answer came: the connection failed, broke off or timed out."""


class ApiError(IrlsdError):
    """The server refused. ``code`` is stable; ``detail`` is for people."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        self.status: int = problem["status"]
        self.code: str = problem.get("code", "")
        self.detail: str = problem.get("detail", "")
        self.request_id: str = problem.get("request_id", "")
        self.suggestions: list[str] = [node["id"] for node in problem.get("suggestions", [])]
        super().__init__(problem)

    def __str__(self) -> str:
        return f"{self.status} {self.code}: {self.detail}"


class BadRequest(ApiError):
    pass


class Unauthorized(ApiError):
    pass


class UnknownId(ApiError):
    """``suggestions`` lists the ids that may have been meant."""


class Overloaded(ApiError):
    """Rate-limited or unavailable, and still so after the retries."""


class DeadlineExceeded(ApiError):
    pass


def error_of(problem: Mapping[str, Any]) -> ApiError:
    kinds = {400: BadRequest, 413: BadRequest, 401: Unauthorized, 403: Unauthorized,
             429: Overloaded, 503: Overloaded, 504: DeadlineExceeded}
    if problem.get("code") == "unknown_id":
        return UnknownId(problem)
    return kinds.get(problem["status"], ApiError)(problem)
