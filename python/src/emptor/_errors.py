"""What Emptor says when something is wrong, or worth knowing."""


class EmptorError(Exception):
    """Emptor's own message. A server's refusal also has its HTTP `status`, its `code` and the `field` at fault."""

    def __init__(
        self, message: str, status: int | None = None, code: str | None = None, field: str | None = None
    ) -> None:
        super().__init__(message)
        self.status = status
        self.code = code
        self.field = field


class Notice(UserWarning):
    """Something that the tool decided about your data, such as a column that it left out."""
