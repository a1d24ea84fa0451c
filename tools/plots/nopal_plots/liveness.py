"""Whether a run that is recorded as running still has a job. A job that is killed cannot record its end."""

import errno
import fcntl
import re
import socket
import time
from pathlib import Path

# A job rewrites the heartbeat in its lock file every five seconds.
HEARTBEAT_TIMEOUT_SECONDS = 30


def is_alive(folder: Path) -> bool | None:
    """A job holds a lock on the folder's lock file. The answer is None if that file cannot be read."""
    try:
        with (folder / ".nopal-lock").open("rb") as file:
            record = dict(
                re.findall(r"^(\w+): *(\S+)", file.read(4096).decode(errors="replace"), re.MULTILINE)
            )
            has_locks = True
            # Jobs of earlier versions hold only the second kind of lock.
            for lock in (fcntl.lockf, fcntl.flock):
                try:
                    lock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
                except OSError as error:
                    if error.errno in (errno.EAGAIN, errno.EACCES):
                        return True
                    has_locks = False
    except FileNotFoundError:
        return False
    except OSError:
        return None
    # Some cluster file systems have no locks, or keep them to one node. Then the heartbeat decides.
    if has_locks and record.get("host") == socket.gethostname():
        return False
    heartbeat = record.get("heartbeat", "")
    return heartbeat.isdecimal() and abs(time.time() - float(heartbeat)) < HEARTBEAT_TIMEOUT_SECONDS
