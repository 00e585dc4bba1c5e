"""The `spreaders` command. The package imports pandas only where it is used, so that this starts quickly."""

import os
import signal
import subprocess
import sys

from ._program import PROGRAM


def main() -> None:
    words = [str(PROGRAM), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows cannot replace a process. The console sends Ctrl-C to the program too, which decides when to end.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(words))
    else:
        # Python ignores these two, and the program would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execv(PROGRAM, words)


if __name__ == "__main__":
    main()
