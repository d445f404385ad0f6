"""A folder of specs with keys to sign them, and ways to edit its lock."""

import json
import subprocess
from contextlib import contextmanager

from support import spec_text, write_spec

LABEL = "lab.test@1.0.0"
QM = "Quality manager"


def make_key(path, passphrase=""):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", passphrase, "-f", path], check=True)
    return path


def allow(path, name, key, options=""):
    with path.open("a") as file:
        file.write(f'"{name}" {options} {key.with_suffix(".pub").read_text()}')
    return path


def add_spec(folder, name="test", **sections):
    sections = {"inputs": {"x": {"range": [0, 9]}}, "outputs": {"y": {"expr": "2 * x"}}} | sections
    text = spec_text(**sections).replace("lab.test", f"lab.{name}", 1)
    return write_spec(folder, text, f"lab/{name}/1.0.0.yaml")


@contextmanager
def editing(folder):
    path = folder / "specengine.lock"
    lock = json.loads(path.read_bytes())
    yield lock
    path.write_text(json.dumps(lock))


EDITS = {
    "approver": lambda lock: lock["approvals"][LABEL].update(by="Analyst"),
    "reason": lambda lock: lock["approvals"][LABEL].update(reason="Other"),
    "backdated": lambda lock: lock["approvals"][LABEL].update(effective="2020-01-01"),
    "time": lambda lock: lock["approvals"][LABEL].update(time="2020-01-01T00:00:00+00:00"),
    "no approval": lambda lock: lock["approvals"].clear(),
    "no gap": lambda lock: lock["gaps"].clear(),
    "no units": lambda lock: lock["units"].clear(),
    "later withdrawal": lambda lock: lock["withdrawals"][LABEL].update(effective="2999-02-02"),
    "no withdrawal": lambda lock: lock["withdrawals"].clear(),
    "no release": lambda lock: lock["released"].clear(),
    "longer signature": lambda lock: lock["release_signatures"].update(
        {LABEL: lock["release_signatures"][LABEL] + "x"}
    ),
}
