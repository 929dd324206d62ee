import os
import stat

import pytest

from planemap.errors import InputError
from planemap.formats.atomic import replace_atomically


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.json"
    path.write_bytes(b"old")
    return path


def test_the_old_content_stays_until_the_end_and_the_permissions_after_it(old):
    old.chmod(0o640)
    with replace_atomically(old) as file:
        file.write(b"new")
        file.flush()
        assert old.read_bytes() == b"old"
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", 0o640)


def test_an_interruption_or_an_empty_block_leaves_no_trace(old):
    with pytest.raises(KeyboardInterrupt), replace_atomically(old) as file:
        file.write(b"new")
        raise KeyboardInterrupt
    with replace_atomically(old), replace_atomically(old.with_name("absent")):
        pass
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


def test_a_link_stays_a_link(old):
    link = old.with_name("link")
    link.symlink_to(old)
    with replace_atomically(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), old.read_bytes()) == (True, b"new")


def test_a_descriptor_is_written_and_not_replaced(old):
    link = old.with_name("link")
    with old.open("ab") as held:
        link.symlink_to(f"/dev/fd/{held.fileno()}")
        for path in (link, link.readlink()):
            with replace_atomically(path) as file:
                file.write(b"+")
        assert os.path.samestat(os.fstat(held.fileno()), old.stat())
    assert old.read_bytes() == b"old++"


@pytest.mark.parametrize("name", ["absent/new.json", "old.json/new.json", "."])
def test_a_place_that_cannot_be_written_is_refused_on_entry(old, name):
    with pytest.raises(InputError, match="cannot write"):
        replace_atomically(old.parent / name).__enter__()
