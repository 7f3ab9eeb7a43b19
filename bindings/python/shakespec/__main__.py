"""The `shakespec` command."""

import signal
import sys

from . import _core


def main() -> int:
    # The program sees to Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command_line(["shakespec", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
