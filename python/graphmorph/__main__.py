"""The `graphmorph` command."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's own handler would never get to run, and so would swallow Ctrl-C.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["graphmorph", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
