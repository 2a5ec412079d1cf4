"""pexpect stays in step with the plain console while a preview prints. The arguments are the command."""

import os
import sys

import pexpect

board = pexpect.spawn(sys.argv[1], sys.argv[2:], env={**os.environ, "TERM": "dumb"}, timeout=60)


def run(line):
    board.sendline(line)
    board.expect_exact("msh />")
    assert b"\x1b" not in board.before
    return board.before.decode()


board.expect_exact("msh />")
run("vicap_test dev_set --stream-mode=preview")
run("vicap_test dev_streamon")
board.expect_exact("fps:20")

for number in range(5):
    assert "fps:20" in run("msleep 1500")
    assert "command not found" in run("nonsense")
    assert run(f"echo step{number}").count(f"step{number}") == 2

board.sendline("exit")
board.expect(pexpect.EOF)
board.close()
assert board.exitstatus == 0
print("in step")
