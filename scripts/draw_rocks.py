"""Draws docs/images/rock_curves.png: the published curves of two rocks, beside other people's."""

from pathlib import Path

from matplotlib.figure import Figure

from latticegas import Table
from latticegas.analysis.curve_plots import draw_curves
from latticegas.analysis.fluid_pictures import OIL_COLOR, WATER_COLOR

DOCS = Path(__file__).resolve().parents[1] / "docs"
CURVES = {
    "berea_block": "Berea, a block of 128³, quasi-static",
    "berea_spheres": "Berea, all 400³, morphological",
    "bentheimer_halved": "Bentheimer, halved to 120³, quasi-static",
    "bentheimer_whole": "Bentheimer, all 240³, quasi-static",
}


def main() -> None:
    references = Table.load(DOCS / "results" / "rock_references.csv")
    figure = Figure(figsize=(17, 8), constrained_layout=True)
    for (name, title), panels in zip(CURVES.items(), figure.subplots(2, len(CURVES)).T):
        table = Table.load(DOCS / "results" / f"{name}.csv").where(Branch="Drainage")
        of_rock = references.where(Rock=title.split(",")[0])
        for marker, source in zip("^vx", dict.fromkeys(row["Source"] for row in of_rock)):
            if rows := of_rock.where(Source=source).having("CapillaryPressureSI"):
                pressures = rows.values("CapillaryPressureSI") / 1000
                panels[0].plot(rows.values("Saturation"), pressures, f"C3{marker}:", label=source)
            if rows := of_rock.where(Source=source).having("Krw"):
                for column, color in (("Krw", WATER_COLOR), ("Kro", OIL_COLOR)):
                    style = {"color": color, "label": f"{source}, {column.lower()}"}
                    panels[1].plot(rows.values("Saturation"), rows.values(column), "X", **style)
        draw_curves(panels, Table(row | {"Settled": row["Settled"] == "True"} for row in table))
        panels[0].set(title=title, ylim=(0, 10))
    figure.savefig(DOCS / "images" / "rock_curves.png", dpi=85)


if __name__ == "__main__":
    main()
