"""When this process started, which is where the command's time limit counts from."""

import time

# The package imports this before any library. So far the command has only computed, so its
# processor time is its age. The system's own record would also count a shell that lived in the
# process before exec.
STARTED = time.monotonic() - time.thread_time()
