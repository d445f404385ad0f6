import base64
import json
import re
import shutil
import subprocess
import textwrap
from dataclasses import replace

import pytest
from signed_lab import EDITS, LABEL, QM, add_spec, allow, editing, make_key
from support import ROOT, cli, write_spec

import specengine
from specengine.library.approval import Approval, now
from specengine.library.lock import Lock, Release
from specengine.library.search import BUILT_IN, Library
from specengine.library.signing import Signed, sign
from specengine.library.trust import entry_faults


@pytest.fixture
def key(tmp_path):
    return make_key(tmp_path / "key")


@pytest.fixture
def signers(tmp_path, key):
    return allow(tmp_path / "allowed_signers", QM, key)


@pytest.fixture
def specs(tmp_path):
    add_spec(tmp_path / "specs")
    return tmp_path / "specs"


@pytest.fixture
def signed(specs, key):
    specengine.release(specs, by=QM, reason='At 105 °C, "煤"\n\x7f\x01\\', sign=key)
    specengine.withdraw(LABEL, by=QM, reason="End", effective="2999-01-01", sign=key, specs=specs)
    return specs


def codes(*arguments):
    found = cli("check", *arguments, "--json").json["diagnostics"]
    return {each["code"] for each in found if each["severity"] == "error"}


def test_a_signed_method_passes_everywhere(signed, signers, tmp_path):
    data, out = write_spec(tmp_path, "x\n1\n", "data.csv"), tmp_path / "out.csv"
    asked = ("--specs", signed, "--signers", signers)
    assert codes(signed, "--signers", signers) == set()
    assert cli("run", LABEL, data, "-o", out, *asked).code == cli("verify", out, *asked).code == 0
    assert cli("history", LABEL, *asked).out.count(f"signed by {QM}") == 2
    (version,) = cli("history", LABEL, *asked, "--json").json["versions"]
    assert version["signatures"]["release"]["fault"] is None
    assert f"signed by {QM}" in specengine.dossier(LABEL, specs=signed, signers=signers)
    assert "has not been checked" in cli("history", LABEL, "--specs", signed).out


@pytest.mark.parametrize("edit", EDITS)
def test_every_edit_of_a_signed_entry_is_found(signed, signers, tmp_path, edit):
    data, out = write_spec(tmp_path, "x\n1\n", "data.csv"), tmp_path / "out.csv"
    specengine.run(LABEL, data, out, specs=signed)
    with editing(signed) as lock:
        EDITS[edit](lock)
    assert codes(signed) == codes(signed, "--signers", signers) == {"bad-signature"}
    assert not specengine.verify(out, specs=signed, signers=signers).ok
    done = cli(
        "run", LABEL, data, "-o", tmp_path / "b.csv", "--specs", signed, "--signers", signers
    )
    assert (done.code, (tmp_path / "b.csv").exists()) == (2, False)


def test_a_key_that_the_engine_does_not_read_is_an_edit_too(signed):
    with editing(signed) as lock:
        lock["approvals"][LABEL]["witness"] = "Director"
    assert codes(signed) == {"bad-signature"}


def test_only_the_person_named_adds_a_signature(specs, key, signers):
    assert codes(specs, "--signers", signers) == set()  # a draft
    specengine.release(specs, by=QM, reason="First", effective="2025-01-01")
    specengine.withdraw(LABEL, by=QM, reason="End", specs=specs)
    before = json.loads((specs / "specengine.lock").read_text())
    assert (before["format"], codes(specs, "--signers", signers)) == (2, {"unsigned"})
    for command, refused in (("release", 1), ("withdraw", 2)):
        signing = (command, LABEL, "--specs", specs, "--sign", key)
        assert "--by NAME" in cli(*signing).err
        assert cli(*signing, "--by", "Analyst").code == refused
        assert cli(*signing, "--by", QM).code == 0
    after = json.loads((specs / "specengine.lock").read_text())
    assert after | before == after | {"format": 2} != after
    assert codes(specs, "--signers", signers) == set()
    cli("release", LABEL, "--specs", specs, "--by", QM, "--sign", make_key(key.with_name("new")))
    assert json.loads((specs / "specengine.lock").read_text()) == after


def test_whose_key_it_is(key, tmp_path):
    entry = Signed(b"entry", sign(b"entry", key), "-QM", now())
    assert entry.fault(allow(tmp_path / "a", "-QM", key)) == ""
    assert entry.fault(allow(tmp_path / "b", QM, key)) == f"is signed by {QM}, and names -QM"
    assert "does not allow" in entry.fault(allow(tmp_path / "c", "-QM", make_key(tmp_path / "k")))
    retired = allow(tmp_path / "d", "-QM", key, 'valid-before="20200101"')
    assert "does not allow" in entry.fault(retired)
    assert replace(entry, time=now().replace(2019, 1, 1)).fault(retired) == ""


def test_a_header_that_ssh_keygen_overlooks_is_held_too(key):
    first, *lines, last = sign(b"entry", key).splitlines()
    blob = base64.b64decode("".join(lines)).replace(b"SSHSIG\0\0\0\1", b"SSHSIG\0\0\0\0")
    text = "\n".join([first, *textwrap.wrap(base64.b64encode(blob).decode(), 70), last, ""])
    assert "altered" in Signed(b"entry", text, QM, now()).fault(None)


def test_a_passphrase_is_asked_for(tmp_path, monkeypatch):
    asker = write_spec(tmp_path, "#!/bin/sh\necho secret\n", "ask")
    asker.chmod(0o755)
    monkeypatch.setenv("SSH_ASKPASS", str(asker))
    monkeypatch.setenv("SSH_ASKPASS_REQUIRE", "force")
    monkeypatch.delenv("SSH_AUTH_SOCK", raising=False)
    assert "SSH SIGNATURE" in sign(b"entry", make_key(tmp_path / "key", "secret"))


def test_what_is_missing_is_named(signed, signers, tmp_path, monkeypatch):
    assert "cannot read the signers file" in cli("check", signed, "--signers", tmp_path / "no").err
    assert "cannot read the key" in cli("release", signed, "--by", QM, "--sign", tmp_path).err
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "need ssh-keygen" in cli("check", signed, "--signers", signers).err
    assert cli("check", signed).code == cli("history", LABEL, "--specs", signed).code == 0


def test_a_method_that_is_used_has_to_be_signed_too(specs, key, signers, tmp_path):
    specengine.release(specs, by=QM)
    uses = {"inner": {"spec": LABEL, "with": {"x": "x"}}}
    add_spec(specs, "outer", uses=uses, outputs={"y": {"expr": "inner.y"}})
    with pytest.raises(specengine.UsageError, match="is a draft"):
        specengine.load("lab.outer", specs=specs, signers=signers)
    specengine.release(specs, by=QM, sign=key)
    assert codes("lab.outer", "--specs", specs, "--signers", signers) == {"unsigned"}
    write_spec(tmp_path, "sample,x\nA,1\n", "data.csv")
    steps = {"one": {"method": "lab.outer@1.0.0", "files": "data.csv"}}
    day = {
        "format": 1,
        "title": "Day",
        "steps": steps,
        "results": {"key": "sample", "columns": ["one.y"]},
    }
    path, out = write_spec(tmp_path, json.dumps(day), "day.yaml"), tmp_path / "out"
    done = cli("procedure", path, "-o", out, "--specs", specs, "--signers", signers)
    assert (f"{LABEL} is not signed" in done.err, out.exists()) == (True, False), done.err


def test_a_built_in_method_needs_no_signature(signers, tmp_path):
    assert not specengine.load("coal.parr", signers=signers).draft
    label = "coal.parr@2.0.0"
    assert entry_faults(label, Library().lock_of(label), signers) == []
    shutil.copy(BUILT_IN / "specengine.lock", tmp_path)
    assert entry_faults(label, Lock.of(tmp_path), signers) == []
    with editing(tmp_path) as lock:
        lock["aliases"].setdefault(label, []).append("ash=sulfur")
    assert entry_faults(label, Lock.of(tmp_path), signers)


def test_an_excerpt_keeps_its_signatures(signed, signers, tmp_path):
    excerpt = Lock(tmp_path / "part", {LABEL: Lock.of(signed).released[LABEL]})
    assert entry_faults(LABEL, Lock.decode(excerpt.encode(), excerpt.path), signers) == []
    bare = Lock(tmp_path, {LABEL: Release("0", (), (), Approval())})
    assert entry_faults(LABEL, bare, signers) == [f"the release of {LABEL} is not signed"]


@pytest.mark.runtimes
def test_the_manuals_recipe_needs_no_specengine(signed, signers, tmp_path):
    blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/releasing.md").read_text("utf-8"), re.S)
    script = "".join(block for block in blocks if "jq" in block)
    script = script.replace("lab.ash@0.1.0", LABEL).replace("-I QM", f"-I '{QM}'")

    def good():
        done = subprocess.run(["sh", "-c", script], cwd=tmp_path, capture_output=True, check=False)
        return done.stdout.count(b'Good "specengine" signature')

    assert good() == 2
    with editing(signed) as lock:
        EDITS["backdated"](lock)
    assert good() == 1
