"""launch.py GULDIN [--gui [--large]] SCRIPT: runs the script's `main()`, or else its tests, inside the real FreeCAD.

FreeCAD gets a new home folder, in which GULDIN installs the workbench. With --gui it runs under Xvfb.
GULDIN_TEST_FREECAD names the folder of `freecad` and `freecadcmd`, if that is not /usr/bin.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAMS = os.environ.get("GULDIN_TEST_FREECAD", "/usr/bin")
# Without this FreeCAD opens its Start page, whose web engine refuses to run as root.
SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def main(guldin, *arguments):
    with tempfile.TemporaryDirectory(prefix="guldin test ") as home:
        inherited = {name: value for name, value in os.environ.items()
                     if not name.startswith(("XDG_", "FREECAD_", "GULDIN_ENGINE", "PYTHON", "WAYLAND_", "QT_"))}
        environment = {**inherited, "HOME": home, "FREECAD_USER_HOME": home, "XDG_RUNTIME_DIR": home,
                       "PATH": f"{PROGRAMS}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8", "PYTHONDONTWRITEBYTECODE": "1",
                       "GULDIN_SCRIPT": os.path.abspath(arguments[-1]), "GULDIN_VERDICT": f"{home}/passed"}
        Path(home, "user.cfg").write_text(SETTINGS)
        subprocess.run([guldin, "addon", "install"], env=environment, check=True, stdout=subprocess.DEVNULL)
        command = ["timeout", "240", "freecad" if "--gui" in arguments else "freecadcmd", HERE / "inside.py"]
        if "--gui" in arguments:
            screen = "1600x1000" if "--large" in arguments else "1440x900"
            command = ["xvfb-run", "-a", "-s", f"-screen 0 {screen}x24 -dpi 96", *command]
        subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        # FreeCAD's exit status is 0 after many a failure.
        return 0 if Path(home, "passed").exists() else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
