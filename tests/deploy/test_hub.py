"""Starts a real JupyterHub on loopback with the deployed configuration, and logs two students in."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from pathlib import Path

import pytest
import requests

ROOT = Path(__file__).parents[2]
CONFIG = ROOT / "deploy" / "jupyterhub_config.py"
LESSON = "douglas-course/notebooks/00_start_here.ipynb"
PASSWORD = "only-for-this-test"

pytestmark = pytest.mark.skipif(
    sys.platform == "win32"
    or not (os.environ.get("CI") or (find_spec("jupyterhub") and shutil.which("configurable-http-proxy"))),
    reason="needs the hub extra, and configurable-http-proxy from npm",
)


def free_ports(count):
    with ExitStack() as stack:
        listeners = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [listener.getsockname()[1] for listener in listeners]


def wait_for(condition, what, seconds=180):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(requests.ConnectionError):
            if condition():
                return
        time.sleep(0.3)
    pytest.fail(f"timed out waiting for {what}")


def browser():
    session = requests.Session()
    session.trust_env = False
    return session


@pytest.fixture
def hub(tmp_path):
    public, internal, proxy = free_ports(3)
    # Only who may log in, and under which account their server runs, differ from the deployed hub.
    (tmp_path / "config.py").write_text(
        f"""
load_subconfig({str(CONFIG)!r})
c.JupyterHub.bind_url = "http://127.0.0.1:{public}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{internal}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = {PASSWORD!r}
c.DummyAuthenticator.allowed_users = {{"ana", "ben"}}
c.DummyAuthenticator.allow_all = False
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {str(tmp_path / "{username}")!r}
c.Spawner.environment["PYTHONPATH"] = {str(ROOT)!r}
c.Spawner.args += ["--allow-root", "--LabApp.extension_manager=readonly"]
""",
        encoding="utf-8",
    )
    url = f"http://127.0.0.1:{public}"
    process = subprocess.Popen([sys.executable, "-m", "jupyterhub", "-f", "config.py"], cwd=tmp_path)
    try:
        wait_for(lambda: process.poll() is not None or browser().get(f"{url}/hub/health", timeout=30).ok, "the hub")
        assert process.poll() is None
        yield url
    finally:
        process.terminate()
        process.wait(60)


def log_in(url, user):
    session = browser()
    session.get(f"{url}/hub/login", timeout=60)
    form = {"username": user, "password": PASSWORD, "_xsrf": session.cookies["_xsrf"]}
    session.post(f"{url}/hub/login", data=form, timeout=60).raise_for_status()
    open_lab(url, session, user)
    return session


def open_lab(url, session, user):
    def landed():
        page = session.get(f"{url}/hub/spawn", timeout=60)
        return page.ok and f"/user/{user}/lab/tree/{LESSON}" in page.url

    wait_for(landed, f"{user}'s server")


def call(session, method, url, path, cookie_path, **options):
    token = session.cookies.get("_xsrf", path=cookie_path)
    return session.request(method, url + path, headers={"X-XSRFToken": token}, timeout=60, **options)


def test_each_student_gets_and_keeps_a_copy_of_their_own(hub, tmp_path):
    ana, ben = log_in(hub, "ana"), log_in(hub, "ben")

    def lesson(session, user, owner=None, method="GET", **options):
        return call(session, method, hub, f"/user/{owner or user}/api/contents/{LESSON}", f"/user/{user}/", **options)

    notebook = lesson(ana, "ana").json()["content"]
    original = notebook["cells"][0]["source"]
    notebook["cells"][0]["source"] = "Ana's notes"
    lesson(ana, "ana", method="PUT", json={"type": "notebook", "content": notebook}).raise_for_status()
    assert lesson(ben, "ben").json()["content"]["cells"][0]["source"] == original
    assert lesson(ben, "ben", owner="ana").status_code == 403
    assert list((tmp_path / "ben" / "douglas-course" / "exercises").glob("*.ipynb"))

    call(ana, "DELETE", hub, "/hub/api/users/ana/server", "/hub/").raise_for_status()
    open_lab(hub, ana, "ana")
    assert lesson(ana, "ana").json()["content"]["cells"][0]["source"] == "Ana's notes"


def test_the_deployed_hub_admits_one_group_by_password():
    from traitlets.config.loader import PyFileConfigLoader

    config = PyFileConfigLoader(str(CONFIG)).load_config()
    assert config.JupyterHub.authenticator_class == "pam"
    assert config.PAMAuthenticator == {"allowed_groups": {"douglas"}}
    assert "Authenticator" not in config
