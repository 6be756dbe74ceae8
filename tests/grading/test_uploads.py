import io
import zipfile

import pytest

from douglas_kit.grading import uploads
from douglas_kit.grading.uploads import open_uploads, unpacked


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_entries_stay_inside_and_nothing_is_unpacked(tmp_path):
    source = tmp_path / "in" / "class.zip"
    source.parent.mkdir()
    source.write_bytes(zipped({"../up.json": "1", "/root.json": "2", "a\\..\\b.json": "3", "__MACOSX/._a": ""}))
    with open_uploads(source) as found:
        assert {upload.path: upload.read() for upload in found} == {
            "up.json": b"1",
            "root.json": b"2",
            "a/b.json": b"3",
        }
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "class.zip"]


def test_a_file_past_the_limit_is_refused_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_FILE_BYTES", 2_000_000)
    inner = zipped({"zeros": bytes(3_000_000)})
    (tmp_path / "class.zip").write_bytes(zipped({"big": bytes(3_000_000), "inner.zip": inner, "small": "x"}))
    with open_uploads(tmp_path / "class.zip") as (big, nested, small):
        with pytest.raises(ValueError, match="limit of 2 MB"):
            big.read()
        with pytest.raises(ValueError, match="unpacks to more than 2 MB"):
            unpacked(nested, nested.read())
        assert small.read() == b"x"


@pytest.mark.parametrize("limit", ["MAX_ENTRIES", "MAX_TOTAL_BYTES"])
def test_a_download_past_the_limit_is_refused(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(uploads, limit, 1)
    (tmp_path / "class.zip").write_bytes(zipped({"a": "x", "b": "x"}))
    with pytest.raises(ValueError, match="the limit"), open_uploads(tmp_path / "class.zip"):
        pass


def test_damage(tmp_path):
    data = zipped({"a": "some text " * 50})
    (tmp_path / "cut.zip").write_bytes(data[:40])
    with pytest.raises(ValueError, match="download it again"), open_uploads(tmp_path / "cut.zip"):
        pass
    (tmp_path / "bad.zip").write_bytes(data[:35] + b"\xff\xff\xff" + data[38:])
    with open_uploads(tmp_path / "bad.zip") as (upload,), pytest.raises(ValueError, match="damaged"):
        upload.read()
