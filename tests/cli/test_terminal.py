"""Progress and Ctrl-C, on a pseudo-terminal."""
import contextlib
import os
import pty
import signal


def test_progress_is_shown_and_erased_by_ctrl_c(tmp_path):
    child, terminal = pty.fork()
    if child == 0:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.execvpe("polycert", ["polycert", "prove", "--time-limit", "60", "-o", tmp_path / "cert",
                                "tests/cli/endless.poly"], {**os.environ, "TERM": "xterm"})
    screen = b""
    while b": eliminate" not in screen:
        screen += os.read(terminal, 4096)
    os.write(terminal, b"\x03")
    with contextlib.suppress(OSError):  # Linux ends a terminal's output with EIO
        while chunk := os.read(terminal, 4096):
            screen += chunk
    os.close(terminal)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGINT
    assert screen.endswith(b"\r\x1b[K")
    assert list(tmp_path.iterdir()) == []
