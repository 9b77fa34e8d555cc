"""Clicks Abort, or presses Escape, once ParaView has logged some words COUNT times.

Usage: press_abort.py LOG WORDS COUNT click|escape SCREENSHOT
ParaView's own test player cannot do this, since it waits for each command to end.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

from PIL import ImageGrab

log, words, count, way, screenshot = sys.argv[1:]
paraview = os.getppid()
while Path(log).read_text().count(words) < int(count):
    if os.getppid() != paraview:
        sys.exit("ParaView has ended without that message.")
    time.sleep(0.1)
time.sleep(1)
ImageGrab.grab((0, 0, 1200, 960)).save(screenshot)
# The other clicks along the status bar do nothing, and find the button in any version of ParaView.
clicks = " ".join(f"mousemove {x} 948 click --delay 0 1" for x in range(200, 700, 10))
actions = clicks if way == "click" else "mousemove 600 150 key Escape"
subprocess.run(["xdotool", *actions.split()], check=True)
