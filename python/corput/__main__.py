"""The ``corput`` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command, and return its exit code."""
    # Python's own handler would keep Ctrl-C waiting until the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["corput", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
