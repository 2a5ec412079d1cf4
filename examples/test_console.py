"""Drives camboard from pytest, as a harness drives a board on a serial line.

It needs pytest and pyserial. Set CAMBOARD to the command if it is not `npx camboard`.
For a real board, the only change is the URL that the port is opened with.
"""

import json
import os
import shlex
import subprocess

import pytest
import serial

PROMPT = b"msh />"


class Console:
    def __init__(self, url):
        self.port = serial.serial_for_url(url, timeout=30)

        # Whether the first prompt was seen depends on when the port opened, so get in step.
        self.port.write(b"echo ready\r")
        self.read_until(b"\nready\r\n" + PROMPT)

    def read_until(self, end):
        text = self.port.read_until(end)
        assert text.endswith(end), f"timed out after {text!r}"
        return text[: -len(end)].decode()

    def run(self, line):
        """Types a line, and returns what the board prints before its next prompt."""
        self.port.write(line.encode() + b"\r")
        return self.read_until(PROMPT).replace(line + "\r\n", "", 1)

    def ask(self, line):
        """Runs a command with --json. A preview's lines may come before the answer."""
        lines = self.run(line + " --json").splitlines()
        return json.loads(next(each for each in lines if each.startswith(("{", "[{"))))


@pytest.fixture
def board(tmp_path):
    command = shlex.split(os.environ.get("CAMBOARD", "npx camboard"))
    options = ["--listen", "0", "--dir", str(tmp_path)]

    with subprocess.Popen(command + options, stdout=subprocess.PIPE, text=True) as process:
        console = Console(process.stdout.readline().split()[-1])
        yield console

        # Ctrl-C ends a command that a failed test may have left running.
        console.port.write(b"\x03exit\r")
        process.wait(timeout=30)
        console.port.close()


def test_a_photo_is_saved(board, tmp_path):
    board.run("vicap_test dev_set --stream-to=shot.yuv")

    assert "saved 1 frame" in board.run("vicap_test dev_streamon")
    assert (tmp_path / "shot.yuv").stat().st_size == 640 * 480 * 3 // 2


def test_a_preview_survives_a_short_line(board):
    board.run("vicap_test dev_set --set-workmode=pingpong --stream-mode=preview")
    board.run("vicap_test dev_streamon")
    board.run("fault short-line")
    board.run("msleep 3000")

    counts = board.ask("vicap_test dev_stat")
    assert counts["damaged"] == 1
    assert counts["delivered"] > 50


def test_the_doctor_names_a_stopped_clock(board):
    board.run("camera power on")
    board.run("mclk off")

    assert board.ask("doctor")["finding"]["code"] == "mclk-off"
