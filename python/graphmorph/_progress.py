"""A progress bar, in a terminal or a notebook."""

import html
import sys
import time
from typing import Any

_QUIET_SECONDS = 1.0
_INTERVAL_SECONDS = 0.2
_WIDTH = 30


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


class Bar:
    """Appears once work has taken a while, and vanishes when it is closed."""

    def __init__(self, task: str, always: bool) -> None:
        self._task, self._always = task, always
        self._began = time.monotonic()
        self._due = self._began + (0 if always else _QUIET_SECONDS)
        self._columns = 0
        self._display: Any = None

    def __call__(self, done: float, detail: str) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + _INTERVAL_SECONDS
        left = f" ({(now - self._began) * (1 - done) / done:.0f} s left)" if done > 0.02 else ""
        words = f"{done:.0%} {' '.join(detail.split())}{left}"
        if _in_notebook():
            bar = f'<progress value="{done:.3f}"></progress>'
            self._show_html(f"{self._task} {bar} {html.escape(words)}")
        elif sys.stderr and (self._always or sys.stderr.isatty()):
            self._show_line(f"{self._task} [{'=' * round(done * _WIDTH):{_WIDTH}}] {words}"[:79])

    def close(self) -> None:
        if self._display:
            self._show_html("")
        if self._columns:
            self._show_line("")
            self._columns = 0

    def _show_html(self, markup: str) -> None:
        content = {"text/html": markup, "text/plain": ""}
        if self._display:
            self._display.update(content, raw=True)
        else:
            display = sys.modules["IPython.display"].display
            self._display = display(content, raw=True, display_id=True)

    def _show_line(self, line: str) -> None:
        print(f"\r{line:{self._columns}}\r", end="", file=sys.stderr, flush=True)
        self._columns = len(line)
