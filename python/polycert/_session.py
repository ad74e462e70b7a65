"""A polycert_context that lasts for one operation, so that Python owns no C memory."""
import os
from contextlib import ExitStack, contextmanager
from typing import Any, Iterator

from ._errors import Error, failure
from ._library import FilePath, Options, c_file, lib
from ._numbers import Answer, read_answer


class Session:
    def __init__(self, context: int | None) -> None:
        self.context = context

    def names(self) -> list[str]:
        return [lib.polycert_variable_name(self.context, 1 + place).decode(errors="replace")
                for place in range(lib.polycert_variable_count(self.context))]

    def read(self, result: Any) -> Answer:
        """A failure in any call before this one has made the result NULL."""
        if not result:
            raise failure(lib.polycert_context_status(self.context),
                          lib.polycert_context_message(self.context))
        return read_answer(result.contents.text)


@contextmanager
def _recording(stem: FilePath) -> Iterator[int]:
    job, certificate = (os.fspath(stem) + suffix for suffix in (".poly", ".cert"))
    with c_file(job, b"wb") as job_stream, c_file(certificate, b"wb") as certificate_stream:
        recorder = lib.polycert_recorder_new(job_stream, certificate_stream)
        if not recorder:
            raise MemoryError
        try:
            yield recorder
            if lib.polycert_recorder_finish(recorder):
                raise Error(f"cannot write {job} and {certificate}")
        finally:
            lib.polycert_factory_free(recorder)


@contextmanager
def open_session(exact: bool, record: FilePath | None) -> Iterator[Session]:
    with ExitStack() as stack:
        recorder = None if record is None else stack.enter_context(_recording(record))
        context = lib.polycert_context_new(
            Options(factory=recorder, exact=exact, json=True, points=True))
        stack.callback(lib.polycert_context_free, context)
        yield Session(context)
