"""A JupyterHub for a class, on one Linux machine whose accounts are the students' logins.

Run it as root, from an environment that students can read: ``jupyterhub -f deploy/jupyterhub_config.py``.
docs/class-server.md has the whole set-up.
"""

import shlex
import sys

c = get_config()  # noqa: F821

# Serve this address through a web server that adds HTTPS: passwords cross it.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Members of this Unix group log in with their own passwords. Nobody else does.
c.JupyterHub.authenticator_class = "pam"
c.PAMAuthenticator.allowed_groups = {"douglas"}

# The copy is made by the student's own process, so the files are theirs and the hub never writes in a home folder.
# Later logins refresh untouched files only. A failed copy must not keep a student from their work, hence the ";".
python = shlex.quote(sys.executable)
copy_course = f'{python} -m douglas_kit start "$HOME/douglas-course" --no-lab'
c.Spawner.cmd = ["/bin/sh", "-c", f'{copy_course}; exec {python} -m jupyterhub.singleuser "$@"', "sh"]
c.Spawner.default_url = "/lab/tree/douglas-course/notebooks/00_start_here.ipynb"
c.Spawner.http_timeout = 120

# Idle kernels hold most of the memory. Answers are on disk, so stopping a kernel loses none.
c.Spawner.args = ["--MappingKernelManager.cull_idle_timeout=3600", "--ServerApp.shutdown_no_activity_timeout=3600"]
c.Spawner.environment = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
