"""Presses Abort with the real pointer, or Escape, once ParaView has logged that a frame is long.

Usage: press_abort.py LOG WARNINGS click|escape SCREENSHOT
ParaView's own test player cannot do this, since it waits for each command to end.
"""

import subprocess
import sys
import time
from pathlib import Path

from PIL import ImageGrab

log, warnings, way, screenshot = sys.argv[1:]
while Path(log).read_text().count("This frame will take") < int(warnings):
    time.sleep(0.1)
time.sleep(1)
ImageGrab.grab((0, 0, 1200, 960)).save(screenshot)
# The other clicks along the status bar do nothing, and find the button in any version of ParaView.
clicks = [word for x in range(200, 700, 10) for word in f"mousemove {x} 948 click 1".split()]
escape = "mousemove 600 150 key Escape".split()
subprocess.run(["xdotool", *(clicks if way == "click" else escape)], check=True)
