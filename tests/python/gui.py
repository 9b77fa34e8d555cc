"""Writes and plays the XML scripts with which ParaView tests its own GUI."""

from xml.etree import ElementTree

from support import plugin_folder, run_program

PANEL = "propertiesDock/propertiesPanel"
PROPERTIES = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame"


class Script:
    def __init__(self):
        self.root = ElementTree.Element("pqevents")

    def add(self, tag, widget, **attributes):
        ElementTree.SubElement(self.root, tag, object=f"pqClientMainWindow/{widget}", **attributes)

    def do(self, widget, command="activate", arguments=""):
        self.add("pqevent", widget, command=command, arguments=str(arguments))

    def create(self, menu, proxy):
        self.do(f"menubar/{menu}/Lattice Gas", arguments=proxy)

    def type(self, name, value, element=0):
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/LineEdit{element}", "set_string", value)

    def choose(self, name, entry):
        self.do(f"{PROPERTIES}/ProxyPanel/{name}/ComboBox", "activated", entry)

    def expect_shown(self, **shown):
        for name, is_shown in shown.items():
            widget = f"{PROPERTIES}/ProxyPanel/{name}"
            self.add("pqcheck", widget, property="visible", arguments=str(is_shown).lower())

    def apply(self):
        self.do(f"{PANEL}/Accept")

    def press(self, button):
        self.do(f"VCRToolbar/actionVCR{button}")

    def save_data(self, path):
        self.do("menubar/menu_File", arguments="actionFileSaveData")
        self.do("FileSaveDialog", "filesSelected", path)
        self.do("WriterSettingsDialog/widget/OKButton")

    def play(self, folder):
        path = folder / "script.xml"
        ElementTree.ElementTree(self.root).write(path)
        options = [f"--test-script={path}", "--exit"]
        environment = {"PV_PLUGIN_PATH": plugin_folder(), "XDG_RUNTIME_DIR": str(folder)}
        return run_program("paraview", *options, display=True, **environment)
